package org.landquilt.classify.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.landquilt.texture.scales.Rows;

/**
 * How like any pixel each of a set of pixels is: a Gaussian kernel on standardised features. A
 * feature counts less the more others repeat it, or the many measures of texture would drown
 * colour.
 */
final class FeatureLikeness {
  /** The part of a distance that is kept for the pixel's own channels, if it has three or more. */
  private static final double OWN_CHANNELS_SHARE = 0.3;

  private static final double LEAST_DEVIATION = 1e-4;

  private final float[] means;
  private final float[] scalings;

  /** By feature and then pixel, standardised. */
  private final float[][] columns;

  /** They sum to 1. */
  private final float[] weights;

  /** Takes the features of at least one pixel, and the scale of each feature. */
  FeatureLikeness(List<float[]> pixels, int[] scales) {
    means = new float[scales.length];
    scalings = new float[scales.length];
    for (int feature = 0; feature < scales.length; feature++) {
      double sum = 0;
      double squares = 0;
      for (float[] pixel : pixels) {
        sum += pixel[feature];
        squares += (double) pixel[feature] * pixel[feature];
      }
      double mean = sum / pixels.size();
      double variance = Math.max(0, squares / pixels.size() - mean * mean);
      means[feature] = (float) mean;
      scalings[feature] = (float) (1 / (Math.sqrt(variance) + LEAST_DEVIATION));
    }
    float[][] rows = pixels.stream().map(this::standardised).toArray(float[][]::new);
    columns = new float[scales.length][rows.length];
    for (int pixel = 0; pixel < rows.length; pixel++) {
      for (int feature = 0; feature < scales.length; feature++) {
        columns[feature][pixel] = rows[pixel][feature];
      }
    }
    weights = weights(rows, scales);
  }

  private float[] standardised(float[] features) {
    float[] result = new float[features.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = (features[i] - means[i]) * scalings[i];
    }
    return result;
  }

  private float[] weights(float[][] rows, int[] scales) {
    double[] uniqueness = new double[scales.length];
    Arrays.setAll(uniqueness, feature -> 1 / repetitions(feature, rows));
    double total = Arrays.stream(uniqueness).sum();
    long channels = IntStream.of(scales).filter(scale -> scale == 0).count();
    double own = channels < 3 ? 0 : OWN_CHANNELS_SHARE;
    float[] result = new float[scales.length];
    for (int i = 0; i < result.length; i++) {
      result[i] =
          (float)
              ((1 - own) * uniqueness[i] / total + (scales[i] == 0 ? own / (double) channels : 0));
    }
    return result;
  }

  /** The sum of a feature's squared correlations with all features, and at least 1. */
  private double repetitions(int feature, float[][] rows) {
    float[] products = new float[columns.length];
    Rows.addWeighted(columns[feature], rows, rows.length, products);
    double sum = 0;
    for (float product : products) {
      double correlation = product / (double) rows.length;
      sum += correlation * correlation;
    }
    return Math.max(1, sum);
  }

  /** The likeness of each pixel of the set to one with these features, from 0 to 1. */
  float[] to(float[] features) {
    float[] centre = standardised(features);
    float[] result = new float[columns[0].length];
    for (int feature = 0; feature < columns.length; feature++) {
      addSquaredDifference(columns[feature], centre[feature], weights[feature], result);
    }
    for (int i = 0; i < result.length; i++) {
      result[i] = Softmax.exponential(-result[i]);
    }
    return result;
  }

  private static void addSquaredDifference(
      float[] values, float centre, float weight, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += weight * (values[i] - centre) * (values[i] - centre);
    }
  }
}
