package org.landquilt.io.tiff;

import static org.landquilt.io.tiff.TilePyramid.SIDE;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import org.landquilt.raster.SampleType;

/**
 * Halves a block for an overview. Of each four pixels, whole numbers give their mode, the first of
 * equals, so that no class is invented. Floats give their mean. No-data counts in neither.
 */
final class Downsampling {
  private static final int HALF = SIDE / 2;

  private final SampleType type;
  private final boolean hasNoData;

  /** As {@link #get} gives it. */
  private final int noData;

  Downsampling(SampleType type, double noData) {
    this.type = type;
    hasNoData = !Double.isNaN(noData);
    this.noData = (int) ((long) noData & ((1L << (8 * type.bytes())) - 1));
  }

  /**
   * Fills a quarter of an overview's block from a block of the level below.
   *
   * @param width the columns of {@code source} that lie in the image; likewise {@code height}
   * @param column 0 or 1, for the left or right half of {@code target}; likewise {@code row}
   */
  void halve(byte[] source, int width, int height, byte[] target, int column, int row) {
    int corner = (row * SIDE + column) * HALF;
    if (!type.isInteger()) {
      means(floats(source), width, height, floats(target), corner);
      return;
    }
    for (int y = 0; y < height; y += 2) {
      int lower = Math.min(y + 1, height - 1);
      modes(source, y * SIDE, lower * SIDE, width, target, corner + y / 2 * SIDE);
    }
  }

  private void modes(byte[] source, int upper, int lower, int width, byte[] target, int to) {
    for (int x = 0; x < width; x += 2) {
      int right = Math.min(x + 1, width - 1);
      int a = get(source, upper + x);
      int b = get(source, upper + right);
      int mode = a;
      if (a != b || isNoData(a)) {
        mode = mode(a, b, get(source, lower + x), get(source, lower + right));
      }
      put(target, to + x / 2, mode);
    }
  }

  private int mode(int a, int b, int c, int d) {
    if (!isNoData(a) && (a == b || a == c || a == d)) {
      return a;
    }
    if (!isNoData(b) && (b == c || b == d)) {
      return b;
    }
    if (!isNoData(c) && c == d) {
      return c;
    }
    return !isNoData(a) ? a : !isNoData(b) ? b : !isNoData(c) ? c : d;
  }

  private static void means(FloatBuffer source, int width, int height, FloatBuffer target, int to) {
    float[] upper = new float[SIDE];
    float[] lower = new float[SIDE];
    float[] means = new float[HALF];
    for (int y = 0; y < height; y += 2) {
      source.get(y * SIDE, upper).get(Math.min(y + 1, height - 1) * SIDE, lower);
      if (width % 2 == 1) {
        upper[width] = upper[width - 1];
        lower[width] = lower[width - 1];
      }
      meansOfRows(upper, lower, means);
      target.put(to + y / 2 * SIDE, means, 0, (width + 1) / 2);
    }
  }

  private static void meansOfRows(float[] upper, float[] lower, float[] means) {
    for (int x = 0; x < SIDE; x += 2) {
      double sum = (double) upper[x] + upper[x + 1] + lower[x] + lower[x + 1];
      means[x / 2] =
          Double.isNaN(sum)
              ? meanOfData(upper[x], upper[x + 1], lower[x], lower[x + 1])
              : (float) (sum / 4);
    }
  }

  private static float meanOfData(float... values) {
    double sum = 0;
    int count = 0;
    for (float value : values) {
      sum += Float.isNaN(value) ? 0 : value;
      count += Float.isNaN(value) ? 0 : 1;
    }
    return count == 0 ? Float.NaN : (float) (sum / count);
  }

  private boolean isNoData(int value) {
    return hasNoData && value == noData;
  }

  private int get(byte[] block, int sample) {
    return switch (type.bytes()) {
      case 1 -> block[sample] & 0xff;
      case 2 -> LittleEndian.getShort(block, 2 * sample) & 0xffff;
      default -> LittleEndian.getInt(block, 4 * sample);
    };
  }

  private void put(byte[] block, int sample, int value) {
    switch (type.bytes()) {
      case 1 -> block[sample] = (byte) value;
      case 2 -> LittleEndian.putShort(block, 2 * sample, value);
      default -> LittleEndian.putInt(block, 4 * sample, value);
    }
  }

  private static FloatBuffer floats(byte[] block) {
    return ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
  }
}
