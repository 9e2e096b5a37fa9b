package org.landquilt.classify.pretrained;

/**
 * Resizes planes by cubic convolution as PyTorch does, since the network's position embeddings are
 * defined by that: the kernel's parameter is -0.75, and values at the border repeat.
 */
final class Bicubic {
  private static final double A = -0.75;
  private static final int TAPS = 4;

  private final Axis across;
  private final Axis down;

  /** For each new position, {@link #TAPS} old positions and their weights. */
  private record Axis(int from, int to, int[] positions, float[] weights) {
    static Axis of(int from, int to) {
      Axis axis = new Axis(from, to, new int[TAPS * to], new float[TAPS * to]);
      for (int i = 0; i < to; i++) {
        double centre = (i + 0.5) * from / to - 0.5;
        for (int tap = 0; tap < TAPS; tap++) {
          int position = (int) Math.floor(centre) - 1 + tap;
          axis.positions[TAPS * i + tap] = Math.max(0, Math.min(from - 1, position));
          axis.weights[TAPS * i + tap] = (float) weight(Math.abs(centre - position));
        }
      }
      return axis;
    }

    float sample(float[] values, int start, int stride, int i) {
      float sum = 0;
      for (int tap = TAPS * i; tap < TAPS * (i + 1); tap++) {
        sum += weights[tap] * values[start + stride * positions[tap]];
      }
      return sum;
    }
  }

  Bicubic(int width, int height, int newWidth, int newHeight) {
    across = Axis.of(width, newWidth);
    down = Axis.of(height, newHeight);
  }

  private static double weight(double x) {
    return x <= 1 ? ((A + 2) * x - (A + 3)) * x * x + 1 : A * (((x - 5) * x + 8) * x - 4);
  }

  /** Takes and returns values row after row. */
  float[] resize(float[] plane) {
    float[] widened = new float[down.from * across.to];
    for (int y = 0; y < down.from; y++) {
      for (int x = 0; x < across.to; x++) {
        widened[y * across.to + x] = across.sample(plane, y * across.from, 1, x);
      }
    }
    float[] resized = new float[down.to * across.to];
    for (int y = 0; y < down.to; y++) {
      for (int x = 0; x < across.to; x++) {
        resized[y * across.to + x] = down.sample(widened, x, across.to, y);
      }
    }
    return resized;
  }
}
