package org.landquilt.regions;

import java.util.Arrays;

/**
 * One row of a map as runs of equal labels, unlabelled ones included.
 *
 * @param ends for each run, the column after its last
 */
record Runs(int[] ends, int[] labels) {
  static Runs blank(int width) {
    return new Runs(new int[] {width}, new int[] {0});
  }

  /** Overwrites {@code scratch}, which has the width of the row. */
  static Runs of(int[] pixels, int offset, int[] scratch) {
    int[] ends = Arrays.copyOf(scratch, findEnds(pixels, offset, scratch.length, scratch, 0));
    int[] labels = new int[ends.length];
    for (int run = 0; run < labels.length; run++) {
      labels[run] = pixels[offset + ends[run] - 1];
    }
    return new Runs(ends, labels);
  }

  int count() {
    return ends.length;
  }

  int start(int run) {
    return run == 0 ? 0 : ends[run - 1];
  }

  int end(int run) {
    return ends[run];
  }

  int label(int run) {
    return labels[run];
  }

  /** The run that holds a column. */
  int at(int column) {
    return Math.abs(Arrays.binarySearch(ends, column) + 1);
  }

  /** Writes the ends of a row's runs from position {@code first} on, and returns the next one. */
  static int findEnds(int[] pixels, int offset, int width, int[] ends, int first) {
    int run = first;
    // Every column is written and only a change moves on, as a branch would often be mispredicted.
    for (int x = 1; x < width; x++) {
      ends[run] = x;
      run += differs(pixels[offset + x], pixels[offset + x - 1]);
    }
    ends[run] = width;
    return run + 1;
  }

  /** 1 if two labels differ, and 0 otherwise. */
  private static int differs(int first, int second) {
    return -(first ^ second) >>> 31;
  }
}
