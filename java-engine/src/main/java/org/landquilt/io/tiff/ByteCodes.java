package org.landquilt.io.tiff;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.landquilt.raster.IntList;

/**
 * The codes of a window that are stored in a byte each. Training is mostly blank and a map is
 * mostly short runs, so each method skips one run and then looks at every pixel for a while.
 */
public final class ByteCodes {
  private static final int LOOKED_AT = 48;

  private final byte[] bytes;

  /** The byte that stands for {@link GeoTiff#NO_CODE}, if it is one. */
  private final double noData;

  ByteCodes(byte[] bytes, double noData) {
    this.bytes = bytes;
    this.noData = noData;
  }

  /** The codes that occur, in rising order and without {@link GeoTiff#NO_CODE}. */
  public int[] distinct() {
    boolean[] seen = new boolean[256];
    for (int start = 0, end; start < bytes.length; start = end) {
      int last = lastOfRun(start);
      end = Math.min(bytes.length, last + LOOKED_AT);
      markSeen(last, end, seen);
    }
    IntList codes = new IntList();
    for (int code = 0; code < seen.length; code++) {
      if (seen[code] && code != noData) {
        codes.add(code);
      }
    }
    return codes.toArray();
  }

  /** What a function makes of each pixel's code, which may be {@link GeoTiff#NO_CODE}. */
  public int[] recode(IntUnaryOperator function) {
    int[] table = new int[256];
    Arrays.setAll(table, code -> function.applyAsInt(code == noData ? GeoTiff.NO_CODE : code));
    int[] result = new int[bytes.length];
    for (int start = 0, end; start < bytes.length; start = end) {
      int last = lastOfRun(start);
      int ofRun = table[bytes[start] & 0xff];
      if (ofRun != 0) {
        Arrays.fill(result, start, last, ofRun);
      }
      end = Math.min(bytes.length, last + LOOKED_AT);
      lookUp(last, end, table, result);
    }
    return result;
  }

  private void markSeen(int from, int to, boolean[] seen) {
    for (int i = from; i < to; i++) {
      seen[bytes[i] & 0xff] = true;
    }
  }

  private void lookUp(int from, int to, int[] table, int[] result) {
    for (int i = from; i < to; i++) {
      result[i] = table[bytes[i] & 0xff];
    }
  }

  private int lastOfRun(int start) {
    int change = Arrays.mismatch(bytes, start, bytes.length - 1, bytes, start + 1, bytes.length);
    return change < 0 ? bytes.length - 1 : start + change;
  }
}
