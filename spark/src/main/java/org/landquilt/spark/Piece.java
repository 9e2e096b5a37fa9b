package org.landquilt.spark;

import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import java.io.Serializable;
import java.util.Arrays;
import org.landquilt.raster.Window;

/**
 * The labels of a rectangle of one sheet, packed for the shuffle. The low bytes of all labels come
 * first and then the high ones, which are nearly always 0.
 */
record Piece(int x, int y, int width, int height, byte[] packed) implements Serializable {
  /** Labels must be below 65,536. */
  static Piece of(Window window, int[] labels) {
    byte[] bytes = new byte[2 * labels.length];
    for (int i = 0; i < labels.length; i++) {
      bytes[i] = (byte) labels[i];
      bytes[labels.length + i] = (byte) (labels[i] >> 8);
    }
    Lz4Compressor compressor = new Lz4Compressor();
    byte[] packed = new byte[compressor.maxCompressedLength(bytes.length)];
    int length = compressor.compress(bytes, 0, bytes.length, packed, 0, packed.length);
    return new Piece(
        window.x(), window.y(), window.width(), window.height(), Arrays.copyOf(packed, length));
  }

  Window window() {
    return new Window(x, y, width, height);
  }

  int[] labels() {
    int[] labels = new int[window().size()];
    byte[] bytes = new byte[2 * labels.length];
    new Lz4Decompressor().decompress(packed, 0, packed.length, bytes, 0, bytes.length);
    for (int i = 0; i < labels.length; i++) {
      labels[i] = (bytes[i] & 0xff) | (bytes[labels.length + i] & 0xff) << 8;
    }
    return labels;
  }
}
