package org.landquilt.classify.ensemble;

import java.util.Arrays;
import org.landquilt.raster.Grid;
import org.landquilt.raster.VectorApi;
import org.landquilt.texture.scales.Rows;

/**
 * The arithmetic on rows that takes most of a map's time. Here each step is a loop of its own,
 * which the compiler vectorises. The twin on the Vector API takes all steps in one loop, and gives
 * the same bits.
 *
 * <p>The last array is the result. It sets the width, and must not also be an input.
 */
class RowKernels {
  static final RowKernels PLAIN = new RowKernels();

  /**
   * The Vector API is slow until it is compiled, which only an image of this many pixels repays.
   */
  private static final long LARGE_IMAGE = 16_000_000;

  private static final int WIDEST_VECTOR = 16;

  /** Loaded when first needed. */
  private static final class Twin {
    static final RowKernels OR_PLAIN = VectorApi.twinOf(RowKernels.class).orElse(PLAIN);
  }

  /** For each sum, the row that lies {@code share} of the way from one row to another. */
  record Start(float[][] from, float[][] to, float share) {
    static Start constant(float[] values, int width) {
      float[][] rows = new float[values.length][width];
      for (int i = 0; i < rows.length; i++) {
        Arrays.fill(rows[i], values[i]);
      }
      return new Start(rows, rows, 0);
    }
  }

  static RowKernels fastestFor(Grid image) {
    return image.pixelCount() < LARGE_IMAGE ? PLAIN : Twin.OR_PLAIN;
  }

  /** A width rounded up to whole vectors. */
  static int padded(int width) {
    return (width + WIDEST_VECTOR - 1) / WIDEST_VECTOR * WIDEST_VECTOR;
  }

  /**
   * Sets each sum to its start plus the first rows, as many as it has weights, times those. All are
   * finite, and {@link #padded}.
   *
   * @param rectified so many sums then become twice max(0, x), which is quicker than the maximum
   */
  void weigh(Start start, float[][] weights, float[][] rows, int rectified, float[][] sums) {
    for (int sum = 0; sum < sums.length; sum++) {
      Rows.blend(start.from()[sum], start.to()[sum], start.share(), sums[sum]);
    }
    Rows.addWeighted(weights, rows, weights[0].length, sums);
    for (int sum = 0; sum < rectified; sum++) {
      doubleRectify(sums[sum]);
    }
  }

  private static void doubleRectify(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] += Math.abs(values[i]);
    }
  }

  /** Takes scores by class and then column. */
  void softmax(Softmax kind, float[][] scores, float[] scratch, float[][] probabilities) {
    kind.apply(scores, scratch, probabilities);
  }

  /**
   * Interpolates a row at twice its resolution.
   *
   * @param width the cells of the coarse row, without its padding
   * @param offset where the result starts, in fine cells from the start of the coarse row
   */
  final void enlarge(float[] coarse, int width, int offset, float[] fine) {
    int first = 1 - offset % 2;
    int parent = (offset + first) / 2;
    int pairs = Math.max(0, Math.min((fine.length - first) / 2, width - 1 - parent));
    enlargePairs(coarse, parent, pairs, first, fine);
    fine[0] = between(coarse, width, offset);
    int next = first + 2 * pairs;
    if (next < fine.length) {
      // This is the row's last cell, or else it and all after it lie beyond the last coarse one.
      Arrays.fill(fine, next, fine.length, between(coarse, width, offset + next));
    }
  }

  /** From {@code first} on, puts two fine cells after each coarse one from {@code parent} on. */
  void enlargePairs(float[] coarse, int parent, int pairs, int first, float[] fine) {
    for (int pair = 0; pair < pairs; pair++) {
      float left = coarse[parent + pair];
      float right = coarse[parent + pair + 1];
      float quarter = 0.25f * (right - left);
      fine[first + 2 * pair] = left + quarter;
      fine[first + 2 * pair + 1] = right - quarter;
    }
  }

  private static float between(float[] coarse, int width, int fine) {
    float left = coarse[Math.max(0, Math.min(width - 1, (fine - 1) >> 1))];
    float right = coarse[Math.min(width - 1, (fine + 1) >> 1)];
    float quarter = 0.25f * (right - left);
    return fine % 2 == 1 ? left + quarter : right - quarter;
  }
}
