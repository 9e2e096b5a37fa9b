package org.landquilt.classify.ensemble;

import static org.landquilt.classify.ensemble.ModelChecks.LARGEST_WEIGHT;

/**
 * A neural network with one hidden layer of rectified units and a softmax output. Features are
 * first held between {@code lows} and {@code highs}, so that it never extrapolates.
 *
 * @param features which features are its inputs, in rising order
 * @param hiddenWeights by unit and then input
 * @param outputWeights by class and then unit
 */
public record Network(
    int[] features,
    float[] lows,
    float[] highs,
    float[][] hiddenWeights,
    float[] hiddenBiases,
    float[][] outputWeights,
    float[] outputBiases) {
  static final int MOST_UNITS = 128;

  public Network {
    ModelChecks.require(
        hiddenWeights.length <= MOST_UNITS
            && ModelChecks.holds(lows, features.length, LARGEST_WEIGHT)
            && ModelChecks.holds(highs, lows.length, LARGEST_WEIGHT)
            && ModelChecks.holds(hiddenWeights, lows.length, LARGEST_WEIGHT)
            && ModelChecks.holds(hiddenBiases, hiddenWeights.length, LARGEST_WEIGHT)
            && ModelChecks.holds(outputWeights, hiddenWeights.length, LARGEST_WEIGHT)
            && ModelChecks.holds(outputBiases, outputWeights.length, LARGEST_WEIGHT),
        "network");
  }

  boolean fits(int featureCount) {
    boolean fits = features.length > 0 && features[features.length - 1] < featureCount;
    for (int i = 0; i < features.length; i++) {
      fits &= features[i] > (i == 0 ? -1 : features[i - 1]);
    }
    return fits;
  }

  int unitCount() {
    return hiddenBiases.length;
  }

  int classCount() {
    return outputBiases.length;
  }
}
