package org.landquilt.classify.ensemble;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Weighted sums of features that are first held between {@code lows} and {@code highs}.
 *
 * @param weights by sum and then feature
 */
record LinearLayer(int[] features, float[] lows, float[] highs, float[][] weights, float[] biases) {
  /** The inputs of a network's hidden units, followed by a discriminant's scores if given. */
  static LinearLayer of(Network network, @Nullable Discriminant discriminant) {
    int units = network.unitCount();
    int scores = discriminant == null ? 0 : discriminant.biases().length;
    float[][] weights = Arrays.copyOf(network.hiddenWeights(), units + scores);
    float[] biases = Arrays.copyOf(network.hiddenBiases(), units + scores);
    if (discriminant != null) {
      System.arraycopy(discriminant.weights(), 0, weights, units, scores);
      System.arraycopy(discriminant.biases(), 0, biases, units, scores);
    }
    return new LinearLayer(network.features(), network.lows(), network.highs(), weights, biases);
  }
}
