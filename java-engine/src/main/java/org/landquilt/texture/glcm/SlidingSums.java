package org.landquilt.texture.glcm;

/**
 * Sums one term over the pairs of every window, a row at a time. The cost does not depend on the
 * window's size.
 */
final class SlidingSums {
  private final int[] levels;
  private final int stride;
  private final int window;
  private final Pairs[] directions;
  private final long[] terms;
  private final int termsPerLevel;

  /** Column sums of vertical pairs, which have a corner in every column of a window. */
  private final long[] upright;

  /** Column sums of the other pairs, which have corners in {@link #slantedColumns} of them. */
  private final long[] slanted;

  private final int slantedColumns;
  private final long[] sums;
  private int row;

  SlidingSums(LevelTile tile, long[] terms) {
    levels = tile.levels();
    stride = tile.stride();
    window = tile.window();
    directions = tile.directions();
    this.terms = terms;
    termsPerLevel = tile.levelCount() + 1;
    upright = new long[stride];
    slanted = new long[stride];
    sums = new long[tile.width()];
    slantedColumns = directions[0].columns();
  }

  /** The sums of the next row of windows, in an array that the next call overwrites. */
  long[] next() {
    for (Pairs pairs : directions) {
      if (row == 0) {
        for (int y = 0; y < pairs.rows(); y++) {
          addRow(pairs, y);
        }
      } else {
        replaceRow(pairs, row - 1, row + pairs.rows() - 1);
      }
    }
    sumAcross();
    row++;
    return sums;
  }

  private void addRow(Pairs pairs, int y) {
    long[] columns = pairs.columns() == window ? upright : slanted;
    int count = stride - window + pairs.columns();
    int first = y * stride + pairs.first();
    int second = y * stride + pairs.second();
    for (int x = 0; x < count; x++) {
      columns[x] += term(first + x, second + x);
    }
  }

  private void replaceRow(Pairs pairs, int leaving, int entering) {
    long[] columns = pairs.columns() == window ? upright : slanted;
    int count = stride - window + pairs.columns();
    int first = leaving * stride + pairs.first();
    int second = leaving * stride + pairs.second();
    int down = (entering - leaving) * stride;
    for (int x = 0; x < count; x++) {
      columns[x] += term(first + down + x, second + down + x) - term(first + x, second + x);
    }
  }

  private long term(int first, int second) {
    return terms[levels[first] * termsPerLevel + levels[second]];
  }

  private void sumAcross() {
    long sum = 0;
    for (int x = 0; x < window - 1; x++) {
      sum += upright[x] + (x < slantedColumns - 1 ? slanted[x] : 0);
    }
    for (int x = 0; x < sums.length; x++) {
      sum += upright[x + window - 1] + slanted[x + slantedColumns - 1];
      sums[x] = sum;
      sum -= upright[x] + slanted[x];
    }
  }
}
