package org.landquilt.objects;

import org.landquilt.Limits;

/**
 * A trained classifier: the segments under training, with one entry for each class in each.
 *
 * @param centres what is subtracted from each feature to standardise it
 * @param gains what it is then multiplied by. The entries' variances then add up to 1, so that a
 *     distance of 1 is one standard deviation in every feature.
 * @param features standardised, by entry and then feature
 * @param weights each entry's weight in a vote
 * @param classWeights what the votes for each class, from the first, are multiplied by
 * @param coefficients by class and then entry under the kernel rule; else empty
 */
public record Exemplars(
    Voting voting,
    float[] centres,
    float[] gains,
    float[][] features,
    int[] labels,
    float[] weights,
    float[] classWeights,
    float[][] coefficients) {
  /** Checks that the parts fit each other. */
  public Exemplars {
    int classes = classWeights.length;
    boolean sound =
        classes <= Limits.TRAINED_CLASSES
            && labels.length > 0
            && centres.length > 0
            && areFinite(new float[][] {centres, gains}, 2, centres.length)
            && areFinite(features, labels.length, centres.length)
            && areFinite(coefficients, voting.rule() == Rule.KERNEL ? classes : 0, labels.length)
            && arePositive(weights, labels.length)
            && arePositive(classWeights, classes);
    for (int label : labels) {
      sound &= label >= 1 && label <= classes;
    }
    if (!sound) {
      throw new IllegalArgumentException("its sample segments are broken");
    }
  }

  public int size() {
    return labels.length;
  }

  /** The number of features. */
  public int width() {
    return centres.length;
  }

  public int classCount() {
    return classWeights.length;
  }

  private static boolean areFinite(float[][] rows, int count, int length) {
    boolean finite = rows.length == count;
    for (float[] row : rows) {
      finite &= row.length == length;
      for (float value : row) {
        finite &= Float.isFinite(value);
      }
    }
    return finite;
  }

  private static boolean arePositive(float[] values, int length) {
    boolean positive = values.length == length;
    for (float value : values) {
      positive &= value > 0 && Float.isFinite(value);
    }
    return positive;
  }
}
