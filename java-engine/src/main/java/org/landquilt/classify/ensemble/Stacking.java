package org.landquilt.classify.ensemble;

import static org.landquilt.classify.ensemble.ModelChecks.LARGEST_WEIGHT;

import org.jspecify.annotations.Nullable;

/**
 * Combines the learners into calibrated class probabilities: a multinomial logistic regression on
 * their <em>evidence</em>, which is the square root of each one's probability. A class's score is
 * its bias plus the weighted evidence for it, both at the pixel and after edge-aware smoothing.
 *
 * @param pixelWeights of the network, the forest, the local network and the discriminant
 * @param smoothedWeights of the same four, and last of an auxiliary learner
 * @param biases by class, counted from 0
 * @param auxiliaryVariant the variant of the {@link AuxiliaryLearner}; null if none has a part
 * @param detail what was asked for; null if cross-validation chose
 */
public record Stacking(
    float[] pixelWeights,
    float[] smoothedWeights,
    float[] biases,
    DecisionRule rule,
    @Nullable Integer auxiliaryVariant,
    @Nullable Detail detail) {
  static final int LEARNERS = 4;

  /** The auxiliary learner's place in {@link #smoothedWeights}. */
  static final int AUXILIARY = LEARNERS;

  /** Added to a probability before its root is taken, which is too steep at 0. */
  private static final float FLOOR = 0.0025f;

  /** Throws IllegalArgumentException if the parts do not fit together. */
  public Stacking {
    ModelChecks.require(
        ModelChecks.holds(pixelWeights, LEARNERS, LARGEST_WEIGHT)
            && ModelChecks.holds(smoothedWeights, LEARNERS + 1, LARGEST_WEIGHT)
            && ModelChecks.holds(biases, rule.gains().length, LARGEST_WEIGHT)
            && (auxiliaryVariant == null
                ? smoothedWeights[AUXILIARY] == 0
                : auxiliaryVariant >= 0 && smoothedWeights[AUXILIARY] > 0),
        "stacking");
  }

  /** Each learner's part in the scores, the auxiliary learner last. A negative part counts as 0. */
  public float[] shares() {
    float[] shares = new float[smoothedWeights.length];
    float total = Float.MIN_NORMAL;
    for (int i = 0; i < shares.length; i++) {
      shares[i] = Math.max(0, smoothedWeights[i] + (i < LEARNERS ? pixelWeights[i] : 0));
      total += shares[i];
    }
    for (int i = 0; i < shares.length; i++) {
      shares[i] /= total;
    }
    return shares;
  }

  /** Replaces probabilities with evidence. */
  static void toEvidence(float[] values) {
    for (int i = 0; i < values.length; i++) {
      // Half of x + |x| is max(0, x), and quicker.
      values[i] = (float) Math.sqrt(0.5f * (values[i] + Math.abs(values[i])) + FLOOR);
    }
  }
}
