package org.landquilt.classify.ensemble;

import java.util.Arrays;
import org.landquilt.texture.scales.Rows;

/**
 * Turns class scores into probabilities. The exponential is (1 + x / 1024)^1024, which vectorises
 * and gives the same bits on every machine.
 */
final class Softmax {
  /** Scores further behind than this count as this, which keeps slow subnormal numbers away. */
  private static final float LOWEST = -30;

  private Softmax() {}

  /** Works in place, on rows held by class and then column. */
  static void applyToRows(float[][] scores, float[] scratch) {
    Arrays.fill(scratch, -Float.MAX_VALUE);
    for (float[] row : scores) {
      Rows.keepGreatest(row, scratch);
    }
    for (float[] row : scores) {
      toBases(scratch, row);
      raise(row);
      raise(row);
    }
    Arrays.fill(scratch, 0);
    for (float[] row : scores) {
      Rows.addScaled(1, row, scratch);
    }
    for (float[] row : scores) {
      Rows.divide(row, scratch, 0, row);
    }
  }

  private static void toBases(float[] best, float[] scores) {
    for (int i = 0; i < scores.length; i++) {
      scores[i] = 1 + Math.max(LOWEST, scores[i] - best[i]) * (1f / 1024);
    }
  }

  private static void raise(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = NetworkRows.power32(values[i]);
    }
  }
}
