package org.landquilt.classify.ensemble;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * How each feature varies over the training examples.
 *
 * @param scales what makes a feature's variance 1; 0 for a constant one
 * @param within the standard deviation inside a class, after scaling
 */
record FeatureStatistics(
    float[] lows, float[] highs, float[] means, float[] scales, float[] within) {
  private static final int DRAWS = 6000;
  private static final double WIDEST = 5;
  private static final double CONSTANT = 1e-4;

  static FeatureStatistics of(ExampleSampler examples, SplittableRandom random) {
    int size = examples.scales().length;
    float[] lows = new float[size];
    float[] highs = new float[size];
    Arrays.fill(lows, Float.MAX_VALUE);
    Arrays.fill(highs, -Float.MAX_VALUE);
    int[] counts = new int[examples.classCount()];
    double[][] sums = new double[size][counts.length];
    double[] squares = new double[size];
    float[] features = new float[size];
    for (int draw = 0; draw < DRAWS; draw++) {
      int index = examples.drawPlain(random, features);
      counts[index]++;
      for (int i = 0; i < size; i++) {
        lows[i] = Math.min(lows[i], features[i]);
        highs[i] = Math.max(highs[i], features[i]);
        sums[i][index] += features[i];
        squares[i] += (double) features[i] * features[i];
      }
    }
    FeatureStatistics spread =
        new FeatureStatistics(lows, highs, new float[size], new float[size], new float[size]);
    for (int i = 0; i < size; i++) {
      spread.complete(i, counts, sums[i], squares[i]);
    }
    return spread;
  }

  private void complete(int feature, int[] counts, double[] sums, double squares) {
    double mean = 0;
    double explained = 0;
    for (int index = 0; index < counts.length; index++) {
      mean += sums[index] / DRAWS;
      explained += sums[index] * sums[index] / Math.max(1, counts[index]);
    }
    double deviation = Math.sqrt(Math.max(0, squares / DRAWS - mean * mean));
    means[feature] = (float) mean;
    scales[feature] = deviation < CONSTANT ? 0 : (float) (1 / deviation);
    within[feature] = (float) Math.sqrt(Math.max(0, squares - explained) / DRAWS) * scales[feature];
    lows[feature] = (float) Math.max(lows[feature], mean - WIDEST * deviation);
    highs[feature] = (float) Math.min(highs[feature], mean + WIDEST * deviation);
  }

  /** Holds features to their range and scales them, in place. */
  void standardise(float[] features) {
    for (int i = 0; i < lows.length; i++) {
      features[i] = (Math.min(highs[i], Math.max(lows[i], features[i])) - means[i]) * scales[i];
    }
  }
}
