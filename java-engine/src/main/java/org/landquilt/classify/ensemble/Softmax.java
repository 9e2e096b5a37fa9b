package org.landquilt.classify.ensemble;

import java.util.Arrays;
import org.landquilt.texture.scales.Rows;

/**
 * Turns class scores into probabilities. The exponential is (1 + x / n)^n, which vectorises and
 * gives the same bits on every machine.
 */
enum Softmax {
  /** With n = 1,024. */
  FINE(-30, 1f / 1024, 2),
  /** With n = 32, for the scores of a network, which are doubled as its units are. */
  OF_NETWORK(-32, 0.5f / 32, 1);

  /** Scores further behind than this count as this, which keeps slow subnormal numbers away. */
  final float lowest;

  final float scale;

  /** How often a base is raised to the 32nd power. */
  final int raisings;

  Softmax(float lowest, float scale, int raisings) {
    this.lowest = lowest;
    this.scale = scale;
    this.raisings = raisings;
  }

  /** Takes rows by class and then column. The result may replace the scores. */
  void apply(float[][] scores, float[] scratch, float[][] probabilities) {
    Arrays.fill(scratch, -Float.MAX_VALUE);
    for (float[] row : scores) {
      Rows.keepGreatest(row, scratch);
    }
    for (int index = 0; index < scores.length; index++) {
      toBases(scores[index], scratch, probabilities[index]);
      for (int raising = 0; raising < raisings; raising++) {
        raise(probabilities[index]);
      }
    }
    Arrays.fill(scratch, 0);
    for (float[] row : probabilities) {
      Rows.addScaled(1, row, scratch);
    }
    for (float[] row : probabilities) {
      Rows.divide(row, scratch, 0, row);
    }
  }

  /** Near to e^x for x up to 0, with n = 32. */
  static float exponential(float x) {
    return power32(Math.max(0.5f, 1 + x / 32));
  }

  private void toBases(float[] scores, float[] best, float[] bases) {
    float floor = lowest;
    float step = scale;
    for (int i = 0; i < bases.length; i++) {
      bases[i] = 1 + Math.max(floor, scores[i] - best[i]) * step;
    }
  }

  private static void raise(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = power32(values[i]);
    }
  }

  private static float power32(float base) {
    float second = base * base;
    float fourth = second * second;
    float eighth = fourth * fourth;
    float sixteenth = eighth * eighth;
    return sixteenth * sixteenth;
  }
}
