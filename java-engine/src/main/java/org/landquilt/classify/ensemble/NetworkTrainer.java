package org.landquilt.classify.ensemble;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.landquilt.raster.Scheduler;
import org.landquilt.texture.scales.Rows;

/**
 * Trains a {@link Network} by stochastic gradient descent. A few dozen patches are very little to
 * learn from, so each example gets noise in proportion to its class's spread, and often loses its
 * large scales, by which the network could otherwise recognise the place instead of the class.
 */
final class NetworkTrainer {

  private static final int FEWEST_STEPS = 3000;
  private static final int MOST_STEPS = 24_000;
  private static final int STEPS_PER_SAMPLE = 50;
  private static final int STEPS_PER_CLASS = 200;
  private static final float RATE = 0.008f;
  private static final float DECAY = 0.003f;
  private static final int DECAY_PERIOD = 64;
  private static final float NOISE = 0.6f;
  private static final double FULL_NOISE_FEATURES = 100;
  private static final float LEAST_SPREAD = 0.2f;
  private static final double FINE_ONLY_SHARE = 0.4;
  private static final int NOISE_TABLE = 1 << 14;

  private final ExampleSampler examples;
  private final SplittableRandom random;
  private final FeatureStatistics spread;
  private final int featureCount;

  /** By feature and then unit; the last row is the bias. */
  private final float[][] hiddenWeights;

  private final float[][] outputWeights;
  private final float[] outputBiases;
  private final float[] noise = new float[NOISE_TABLE];
  private final float[] features;
  private final float[] units;
  private final float[] unitErrors;
  private final float[] errors;

  private NetworkTrainer(
      ExampleSampler examples, FeatureStatistics statistics, int fewestUnits, long seed) {
    this.examples = examples;
    random = new SplittableRandom(seed);
    spread = statistics;
    featureCount = examples.scales().length;
    int classes = examples.classCount();
    int unitCount = Math.min(Network.MOST_UNITS, Math.max(fewestUnits, 2 * classes));
    hiddenWeights = new float[featureCount + 1][unitCount];
    outputWeights = new float[classes][unitCount];
    outputBiases = new float[classes];
    features = new float[featureCount + 1];
    features[featureCount] = 1;
    units = new float[unitCount];
    unitErrors = new float[unitCount];
    errors = new float[classes];
    randomise(0.5 / Math.sqrt(featureCount), hiddenWeights);
    randomise(0.1, outputWeights);
    // The noise of n features averages out as the root of n, so few features must get less.
    randomise(NOISE * Math.min(1, Math.sqrt(featureCount / FULL_NOISE_FEATURES)), noise);
  }

  static Network train(
      ExampleSampler examples,
      FeatureStatistics statistics,
      int fewestUnits,
      Effort effort,
      long seed,
      Scheduler scheduler) {
    NetworkTrainer trainer = new NetworkTrainer(examples, statistics, fewestUnits, seed);
    int most = Math.max(effort.examples(MOST_STEPS), STEPS_PER_CLASS * examples.classCount());
    int steps = Math.min(most, FEWEST_STEPS + STEPS_PER_SAMPLE * examples.size());
    for (int step = 0; step < steps; step++) {
      float rate = RATE * (steps - step) / steps;
      trainer.learn(trainer.drawExample(), rate);
      if (step % DECAY_PERIOD == 0) {
        trainer.shrink(DECAY_PERIOD * DECAY * rate);
        scheduler.checkCancelled();
      }
    }
    return trainer.network();
  }

  /** A sum of three uniform numbers is near enough to normal, and the same in every Java. */
  private void randomise(double deviation, float[]... rows) {
    for (float[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        double sum = random.nextDouble() + random.nextDouble() + random.nextDouble();
        row[i] = (float) (deviation * (2 * sum - 3));
      }
    }
  }

  private int drawExample() {
    int index = examples.draw(random, features);
    spread.standardise(features);
    int offset = random.nextInt(NOISE_TABLE - featureCount);
    int largestScale =
        random.nextDouble() < FINE_ONLY_SHARE ? 1 + random.nextInt(4) : Integer.MAX_VALUE;
    int[] scales = examples.scales();
    float[] within = spread.within();
    for (int i = 0; i < featureCount; i++) {
      boolean hidden = scales[i] > largestScale || spread.scales()[i] == 0;
      features[i] =
          hidden ? 0 : features[i] + noise[offset + i] * Math.max(LEAST_SPREAD, within[i]);
    }
    return index;
  }

  private void learn(int truth, float rate) {
    predict();
    errors[truth] -= 1;
    Arrays.fill(unitErrors, 0);
    Rows.addWeighted(errors, outputWeights, errors.length, unitErrors);
    for (int index = 0; index < errors.length; index++) {
      Rows.addScaled(-rate * errors[index], units, outputWeights[index]);
      outputBiases[index] -= rate * errors[index];
    }
    for (int unit = 0; unit < units.length; unit++) {
      unitErrors[unit] = units[unit] > 0 ? unitErrors[unit] : 0;
    }
    for (int i = 0; i < features.length; i++) {
      if (features[i] != 0) {
        Rows.addScaled(-rate * features[i], unitErrors, hiddenWeights[i]);
      }
    }
  }

  /** Sets the units, and leaves the probabilities in {@link #errors}. */
  private void predict() {
    Arrays.fill(units, 0);
    Rows.addWeighted(features, hiddenWeights, features.length, units);
    Rows.clamp(0, Float.MAX_VALUE, units);
    float best = -Float.MAX_VALUE;
    for (int index = 0; index < errors.length; index++) {
      float score = outputBiases[index];
      for (int unit = 0; unit < units.length; unit++) {
        score += outputWeights[index][unit] * units[unit];
      }
      errors[index] = score;
      best = Math.max(best, score);
    }
    float total = 0;
    for (int index = 0; index < errors.length; index++) {
      errors[index] = Softmax.exponential(errors[index] - best);
      total += errors[index];
    }
    for (int index = 0; index < errors.length; index++) {
      errors[index] /= total;
    }
  }

  private void shrink(float share) {
    for (float[][] layer : new float[][][] {hiddenWeights, outputWeights}) {
      for (float[] weights : layer) {
        Rows.addScaled(-share, weights, weights);
      }
    }
  }

  /** Folds the standardisation into the weights. */
  private Network network() {
    float[][] weights = new float[units.length][featureCount];
    float[] biases = hiddenWeights[featureCount].clone();
    for (int unit = 0; unit < units.length; unit++) {
      for (int i = 0; i < featureCount; i++) {
        weights[unit][i] = hiddenWeights[i][unit] * spread.scales()[i];
        biases[unit] -= weights[unit][i] * spread.means()[i];
      }
    }
    return new Network(
        examples.features(),
        spread.lows(),
        spread.highs(),
        weights,
        biases,
        outputWeights,
        outputBiases);
  }
}
