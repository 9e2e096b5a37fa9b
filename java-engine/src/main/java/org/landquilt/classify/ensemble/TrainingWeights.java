package org.landquilt.classify.ensemble;

import java.util.Arrays;
import org.landquilt.training.Samples;

/**
 * What each sample and class counts for. A patch counts as the square root of its pixels, since
 * they mostly repeat each other; so a line along a road is not drowned by a polygon over a town.
 * Classes are counted from 0.
 *
 * @param inClass each sample's part of its class; the parts of a class sum to 1
 * @param shares each class's part of all training, taken as a guess at its part of the map
 */
record TrainingWeights(double[] inClass, double[] shares) {
  /** In a patch of up to this many pixels, every pixel counts fully. */
  private static final double SMALL_PATCH = 16;

  /** Takes the training pixels of each class, before any sampling. */
  static TrainingWeights of(Samples samples, long[] pixelCounts) {
    int[] labels = samples.labels();
    int[] inClasses = new int[pixelCounts.length];
    int[] inPatches = new int[samples.patchCount()];
    for (int i = 0; i < labels.length; i++) {
      inClasses[labels[i] - 1]++;
      inPatches[samples.patches()[i]]++;
    }
    double[] weights = new double[labels.length];
    double[] totals = new double[pixelCounts.length];
    for (int i = 0; i < labels.length; i++) {
      double pixels = pixelCounts[labels[i] - 1] / (double) inClasses[labels[i] - 1];
      weights[i] =
          pixels / Math.sqrt(Math.max(SMALL_PATCH, pixels * inPatches[samples.patches()[i]]));
      totals[labels[i] - 1] += weights[i];
    }
    Arrays.setAll(weights, i -> weights[i] / totals[labels[i] - 1]);
    return new TrainingWeights(weights, normalised(totals));
  }

  /** The class weights for learning: roots of the shares, so that rare classes are seen enough. */
  double[] balanced() {
    return normalised(Arrays.stream(shares).map(Math::sqrt).toArray());
  }

  private static double[] normalised(double[] values) {
    double total = Arrays.stream(values).sum();
    return Arrays.stream(values).map(value -> value / total).toArray();
  }
}
