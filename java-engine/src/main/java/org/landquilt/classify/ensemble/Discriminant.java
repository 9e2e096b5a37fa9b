package org.landquilt.classify.ensemble;

import static org.landquilt.classify.ensemble.ModelChecks.LARGEST_WEIGHT;

/**
 * A linear discriminant: a score for each class, whose softmax is the class's probability. Its
 * inputs are those of the main {@link Network}, held to the same range.
 *
 * @param weights by class and then input
 */
public record Discriminant(float[][] weights, float[] biases) {
  /** Throws IllegalArgumentException if the arrays do not fit together. */
  public Discriminant {
    ModelChecks.require(
        weights.length > 0
            && ModelChecks.holds(weights, weights[0].length, LARGEST_WEIGHT)
            && ModelChecks.holds(biases, weights.length, LARGEST_WEIGHT),
        "discriminant");
  }
}
