package org.landquilt.classify.ensemble;

import static org.landquilt.classify.ensemble.ModelChecks.LARGEST_WEIGHT;

import java.util.Arrays;
import org.landquilt.texture.scales.Rows;

/**
 * Chooses a pixel's class: the one for which gain × probability − cost is greatest. Always taking
 * the likeliest class would be the most accurate, but would lose a rare class that is seldom the
 * likeliest anywhere. Arrays count classes from 0.
 */
public record DecisionRule(float[] gains, float[] costs) {
  /** A point of mean F1 is worth this many points of accuracy. */
  private static final double F1_WORTH = 0.5;

  private static final int ROUNDS = 8;

  /** A class's gain is raised until it gets this part of its expected area, in so many steps. */
  private static final double LEAST_MAPPED = 0.1;

  private static final int MOST_RAISES = 30;
  private static final float RAISE = 1.1f;

  /** An expected area below this is only the tail of the softmax. */
  private static final double NEGLIGIBLE_AREA = 1e-5;

  /** Throws IllegalArgumentException if the arrays do not fit together. */
  public DecisionRule {
    ModelChecks.require(
        ModelChecks.holds(gains, costs.length, LARGEST_WEIGHT)
            && ModelChecks.holds(costs, gains.length, LARGEST_WEIGHT),
        "decision rule");
  }

  /** The rule that takes the likeliest class. */
  static DecisionRule likeliest(int classCount) {
    float[] gains = new float[classCount];
    Arrays.fill(gains, 1);
    return new DecisionRule(gains, new float[classCount]);
  }

  /**
   * The rule with the best expected sum of accuracy and mean F1. A class's F1 is 2h / (t + m) for
   * its hits h, true area t and mapped area m, so a further pixel of probability p changes it by
   * (2p − F1) / (t + m). That gives the gain and cost, and these in turn a new F1 and m.
   *
   * @param probabilities calibrated, by class and then sample
   * @param weights the part of the map that each sample stands for
   * @param shares each class's part of the training
   */
  static DecisionRule fit(float[][] probabilities, double[] weights, double[] shares) {
    int classCount = probabilities.length;
    double[] areas = new double[classCount];
    for (int index = 0; index < classCount; index++) {
      for (int i = 0; i < weights.length; i++) {
        areas[index] += weights[i] * probabilities[index][i];
      }
      // A class that could not be held out is not among the samples.
      areas[index] = Math.max(areas[index], shares[index] / 2) + 1e-8;
    }
    DecisionRule rule = likeliest(classCount);
    double[] meanMapped = areas.clone();
    double[] meanF1 = new double[classCount];
    for (int round = 0; round < ROUNDS; round++) {
      double[] mapped = new double[classCount];
      double[] hits = new double[classCount];
      int[] chosen = rule.choose(probabilities);
      for (int i = 0; i < chosen.length; i++) {
        mapped[chosen[i]] += weights[i];
        hits[chosen[i]] += weights[i] * probabilities[chosen[i]][i];
      }
      for (int index = 0; index < classCount; index++) {
        // Going half way each round keeps the rule from swinging.
        double f1 = 2 * hits[index] / (areas[index] + mapped[index]);
        meanF1[index] = round == 0 ? f1 : (meanF1[index] + f1) / 2;
        meanMapped[index] = (meanMapped[index] + mapped[index]) / 2;
        double worth = F1_WORTH / classCount / (areas[index] + meanMapped[index]);
        rule.gains[index] = (float) (1 + 2 * worth);
        rule.costs[index] = (float) (worth * meanF1[index]);
      }
    }
    rule.keepEveryClass(probabilities, weights);
    return rule;
  }

  /** A class that is hard to tell apart can have the best F1 of 0, and would vanish. */
  private void keepEveryClass(float[][] probabilities, double[] weights) {
    boolean raised = true;
    for (int step = 0; step < MOST_RAISES && raised; step++) {
      int[] chosen = choose(probabilities);
      raised = false;
      for (int index = 0; index < gains.length; index++) {
        double shortfall = 0;
        for (int i = 0; i < chosen.length; i++) {
          shortfall +=
              weights[i] * (LEAST_MAPPED * probabilities[index][i] - (chosen[i] == index ? 1 : 0));
        }
        if (shortfall > NEGLIGIBLE_AREA) {
          gains[index] *= RAISE;
          raised = true;
        }
      }
    }
  }

  /** The class of each column of probabilities held by class; of equals, the first. */
  int[] choose(float[][] probabilities) {
    float[] classes = new float[probabilities[0].length];
    choose(probabilities, new float[2][classes.length], classes);
    int[] chosen = new int[classes.length];
    Arrays.setAll(chosen, i -> (int) classes[i]);
    return chosen;
  }

  /** As above, with two rows to work in. */
  void choose(float[][] probabilities, float[][] scratch, float[] first) {
    float[] best = scratch[0];
    float[] values = scratch[1];
    Arrays.fill(best, -Float.MAX_VALUE);
    for (int index = 0; index < gains.length; index++) {
      weigh(index, probabilities[index], values);
      Rows.keepGreatest(values, best);
    }
    // Arithmetic instead of a branch, so that it vectorises: any shortfall outweighs any index.
    Arrays.fill(first, gains.length - 1);
    for (int index = 0; index < gains.length - 1; index++) {
      weigh(index, probabilities[index], values);
      keepIndexOfBest(index, values, best, first);
    }
  }

  private void weigh(int index, float[] probabilities, float[] values) {
    float gain = gains[index];
    float cost = costs[index];
    for (int i = 0; i < values.length; i++) {
      values[i] = gain * probabilities[i] - cost;
    }
  }

  private static void keepIndexOfBest(float index, float[] values, float[] best, float[] first) {
    for (int i = 0; i < first.length; i++) {
      first[i] = Math.min(first[i], index + (best[i] - values[i]) * Float.MAX_VALUE);
    }
  }
}
