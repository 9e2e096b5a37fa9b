package org.landquilt.classify.pretrained;

import static org.landquilt.classify.pretrained.VisionTransformer.FEATURES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.landquilt.raster.PixelHash;
import org.landquilt.raster.Scheduler;
import org.landquilt.training.Samples;

/** Fits linear heads to the features of training pixels: without each fold in turn, and to all. */
final class HeadTrainer {
  /** Neighbouring pixels share their tokens, so more examples than this add little. */
  private static final int EXAMPLES = 6000;

  private static final int FEWEST_EXAMPLES_PER_CLASS = 50;
  private static final int SCORED_AT_ONCE = 256;
  private static final long SEED = 14;

  /**
   * The head for the map, and how its twins did.
   *
   * @param heldOut by class and then sample: the scores from the head that lacked the sample's fold
   */
  record Fit(Linear head, float[][] heldOut) {}

  private final int[] folds;
  private final int foldCount;
  private final double[] classWeights;
  private final int[] examples;
  private final int[] classes;

  /** Takes folds and class weights as {@link PretrainedLearner#crossValidate} does. */
  HeadTrainer(Samples samples, int[] folds, double[] classWeights) {
    this.folds = folds;
    this.classWeights = classWeights;
    foldCount = Arrays.stream(folds).max().orElse(-1) + 1;
    examples = chooseExamples(samples, classWeights.length);
    classes = Arrays.stream(examples).map(sample -> samples.labels()[sample] - 1).toArray();
  }

  private static int[] chooseExamples(Samples samples, int classCount) {
    double quota = Math.max(FEWEST_EXAMPLES_PER_CLASS, EXAMPLES / classCount);
    int[] counts = new int[classCount + 1];
    Arrays.stream(samples.labels()).forEach(label -> counts[label]++);
    return IntStream.range(0, samples.size())
        .filter(
            i ->
                PixelHash.uniform(SEED, samples.columns()[i], samples.rows()[i])
                    < quota / counts[samples.labels()[i]])
        .toArray();
  }

  /** The memory that {@link #fit} takes, with three of its results. */
  long bytes(int threads) {
    int fitsAtOnce = Math.min(threads, foldCount + 1);
    return LogisticRegression.bytes(FEATURES, examples.length, classWeights.length, fitsAtOnce)
        + 4L * fitsAtOnce * FEATURES * SCORED_AT_ONCE
        + 12L * classWeights.length * folds.length;
  }

  double multiplications() {
    return (foldCount + 1)
        * LogisticRegression.multiplications(FEATURES, examples.length, classWeights.length);
  }

  Fit fit(SampleFeatures features, Scheduler scheduler) {
    LogisticRegression regression =
        new LogisticRegression(features.of(examples), classes, classWeights.length);
    Linear[] heads = new Linear[foldCount + 1];
    float[][] heldOut = new float[classWeights.length][folds.length];
    scheduler.forEach(
        heads.length,
        fold -> {
          heads[fold] = regression.fit(weightsWithout(fold), scheduler::checkCancelled);
          score(fold, heads[fold], features, heldOut);
        });
    return new Fit(heads[foldCount], heldOut);
  }

  private float[] weightsWithout(int fold) {
    int[] counts = new int[classWeights.length];
    for (int i = 0; i < examples.length; i++) {
      counts[classes[i]] += folds[examples[i]] == fold ? 0 : 1;
    }
    double total = 0;
    for (int index = 0; index < counts.length; index++) {
      total += counts[index] > 0 ? classWeights[index] : 0;
    }
    float[] weights = new float[examples.length];
    for (int i = 0; i < examples.length; i++) {
      if (folds[examples[i]] != fold) {
        weights[i] = (float) (classWeights[classes[i]] / total / counts[classes[i]]);
      }
    }
    return weights;
  }

  private void score(int fold, Linear head, SampleFeatures features, float[][] heldOut) {
    int[] members = IntStream.range(0, folds.length).filter(i -> folds[i] == fold).toArray();
    for (int first = 0; first < members.length; first += SCORED_AT_ONCE) {
      int[] some =
          Arrays.copyOfRange(members, first, Math.min(members.length, first + SCORED_AT_ONCE));
      float[][] scores = head.apply(features.of(some), Kernels.fastest());
      for (int index = 0; index < scores.length; index++) {
        for (int i = 0; i < some.length; i++) {
          heldOut[index][some[i]] = scores[index][i];
        }
      }
    }
  }
}
