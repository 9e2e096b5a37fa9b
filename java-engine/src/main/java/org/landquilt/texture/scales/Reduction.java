package org.landquilt.texture.scales;

/**
 * Halves a plane that arrives a row at a time, with the weights 1, 3, 3, 1 on both axes. The plane
 * starts on an even row and column, and its outermost cells repeat.
 */
final class Reduction {
  /** A coarse row depends on so many fine ones. A row must stay as it is while they arrive. */
  static final int TAPS = 4;

  private final int height;
  private final float[][] recent = new float[TAPS][];
  private final float[] scratch;
  private int added;
  private int reduced;

  /** Takes the size of the finer plane. */
  Reduction(int width, int height) {
    this.height = height;
    scratch = new float[width];
  }

  void add(float[] row) {
    recent[added++ % TAPS] = row;
  }

  /** Whether the next coarse row can be computed. It must be, before another row is added. */
  boolean hasNext() {
    return 2 * reduced < height && Math.min(2 * reduced + 2, height - 1) < added;
  }

  /** Whether the next coarse row comes from this one array alone. */
  boolean takesOnly(float[] row) {
    return tap(-1) == row && tap(0) == row && tap(1) == row && tap(2) == row;
  }

  void skip() {
    reduced++;
  }

  void next(float[] out) {
    sumDown(tap(-1), tap(0), tap(1), tap(2), scratch);
    sumAcross(scratch, out);
    reduced++;
  }

  private float[] tap(int offset) {
    return recent[Math.max(0, Math.min(height - 1, 2 * reduced + offset)) % TAPS];
  }

  private static void sumDown(float[] a, float[] b, float[] c, float[] d, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = ((a[i] + d[i]) + 3 * (b[i] + c[i])) * (1f / 64);
    }
  }

  private static void sumAcross(float[] values, float[] out) {
    int last = values.length - 1;
    int end = out.length - 1;
    float before = values[0];
    float first = values[0];
    for (int i = 0; i < end; i++) {
      float second = values[2 * i + 1];
      float after = values[2 * i + 2];
      out[i] = (before + after) + 3 * (first + second);
      before = second;
      first = after;
    }
    out[end] = (before + values[last]) + 3 * (first + values[last]);
  }
}
