package org.landquilt.classify.ensemble;

import java.util.SplittableRandom;
import org.landquilt.raster.Scheduler;
import org.landquilt.texture.scales.Rows;

/**
 * Fits a {@link Discriminant} by linear discriminant analysis. The pooled covariance is shrunk
 * towards its diagonal, and the more so the larger a feature's scale, because a few patches hold
 * few independent values of a large-scale feature.
 */
final class DiscriminantTrainer {
  private static final int DRAWS = 6000;
  private static final int DRAWS_PER_CLASS = 40;
  private static final int BATCH = 64;

  /** The share of a single-pixel feature's variance that is added to it; it doubles by scale. */
  private static final double SHRINKAGE = 1 / 32.0;

  /** Added to each standardised variance, so that a feature that is constant in a class is safe. */
  private static final double LEAST_VARIANCE = 0.01;

  /** Real classes have longer tails than a Gaussian, which would be too sure of itself. */
  private static final double SOFTENING = 0.7;

  /** The score of a class that has no example. */
  private static final float ABSENT = -1e6f;

  private final FeatureStatistics statistics;
  private final int[] scales;
  private final float[][] examples;
  private final int[] classes;
  private final int[] counts;
  private final double[][] means;

  private DiscriminantTrainer(ExampleSampler sampler, FeatureStatistics statistics, long seed) {
    this.statistics = statistics;
    scales = sampler.scales();
    examples = new float[draws(sampler.classCount())][scales.length];
    classes = new int[examples.length];
    counts = new int[sampler.classCount()];
    means = new double[counts.length][scales.length];
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < examples.length; i++) {
      classes[i] = sampler.draw(random, examples[i]);
      statistics.standardise(examples[i]);
      counts[classes[i]]++;
    }
    for (int i = 0; i < examples.length; i++) {
      for (int feature = 0; feature < scales.length; feature++) {
        means[classes[i]][feature] += examples[i][feature] / (double) counts[classes[i]];
      }
    }
  }

  private static int draws(int classCount) {
    return Math.max(DRAWS, DRAWS_PER_CLASS * classCount);
  }

  static Discriminant train(
      ExampleSampler sampler, FeatureStatistics statistics, long seed, Scheduler scheduler) {
    DiscriminantTrainer trainer = new DiscriminantTrainer(sampler, statistics, seed);
    return trainer.solve(new LinearSystem(trainer.covariance(scheduler)));
  }

  /** Replaces the examples with their differences from their class's mean. */
  private double[][] covariance(Scheduler scheduler) {
    float[][] products = new float[scales.length][scales.length];
    float[][] batch = new float[BATCH][];
    float[] column = new float[BATCH];
    for (int start = 0; start < examples.length; start += BATCH) {
      scheduler.checkCancelled();
      int size = Math.min(BATCH, examples.length - start);
      for (int i = 0; i < size; i++) {
        batch[i] = examples[start + i];
        for (int feature = 0; feature < scales.length; feature++) {
          batch[i][feature] -= (float) means[classes[start + i]][feature];
        }
      }
      for (int feature = 0; feature < scales.length; feature++) {
        for (int i = 0; i < size; i++) {
          column[i] = batch[i][feature];
        }
        Rows.addWeighted(column, batch, size, products[feature]);
      }
    }
    double[][] covariance = new double[scales.length][scales.length];
    for (int row = 0; row < scales.length; row++) {
      for (int other = 0; other < scales.length; other++) {
        covariance[row][other] = products[row][other] / (double) examples.length;
      }
      covariance[row][row] +=
          SHRINKAGE * (1 << scales[row]) * (covariance[row][row] + LEAST_VARIANCE);
    }
    return covariance;
  }

  /** Folds the standardisation into the weights. */
  private Discriminant solve(LinearSystem covariance) {
    float[][] weights = new float[counts.length][scales.length];
    float[] biases = new float[counts.length];
    for (int index = 0; index < counts.length; index++) {
      double[] direction = covariance.solve(means[index]);
      double bias = counts[index] == 0 ? ABSENT : StrictMath.log(counts[index]);
      for (int feature = 0; feature < scales.length; feature++) {
        double weight = SOFTENING * direction[feature];
        weights[index][feature] = (float) (weight * statistics.scales()[feature]);
        bias -= weight * means[index][feature] / 2;
        bias -= (double) weights[index][feature] * statistics.means()[feature];
      }
      biases[index] = (float) bias;
    }
    return new Discriminant(weights, biases);
  }
}
