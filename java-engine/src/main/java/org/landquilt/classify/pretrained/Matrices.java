package org.landquilt.classify.pretrained;

/** Small operations on arrays of rows. */
final class Matrices {
  private Matrices() {}

  static void transpose(float[][] from, float[][] to) {
    for (int column = 0; column < to.length; column++) {
      for (int row = 0; row < from.length; row++) {
        to[column][row] = from[row][column];
      }
    }
  }

  /** Turns scores, multiplied by a gain, into probabilities that are all above 0, by column. */
  static void softmax(float[][] scores, float gain) {
    for (float[] row : scores) {
      multiply(row, gain);
    }
    divideColumns(scores, Kernels.fastest().exponentiate(scores));
  }

  static void divideColumns(float[][] matrix, float[] divisors) {
    for (float[] row : matrix) {
      for (int i = 0; i < row.length; i++) {
        row[i] /= divisors[i];
      }
    }
  }

  static void multiply(float[] values, float factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }
}
