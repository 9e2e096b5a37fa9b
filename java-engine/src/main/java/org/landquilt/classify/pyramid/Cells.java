package org.landquilt.classify.pyramid;

import java.util.Arrays;
import org.landquilt.classify.contextual.ArrayPool;
import org.landquilt.raster.Window;

/**
 * The labels of one level, inside a frame of absent cells so that every cell has eight neighbours.
 * Positions count in the framed array.
 */
final class Cells {
  /** Outside the window, or without data. It never votes. */
  static final int ABSENT = -1;

  /** Left to the level below. */
  static final int OPEN = 0;

  /** The most classes that {@link #packedCounts} can tell apart. */
  static final int MOST_PACKED = 14;

  final int width;
  final int height;
  final int[] labels;

  /** The level at which each cell's label was given; empty if that is not wanted. */
  final byte[] decidedAt;

  /** From a position to its eight neighbours. */
  final int[] steps;

  private final int stride;

  /** Cells whose labels are yet to be set. */
  Cells(int width, int height, boolean notesLevels, ArrayPool arrays) {
    this.width = width;
    this.height = height;
    stride = width + 2;
    labels = arrays.takeAtLeast(stride * (height + 2));
    Arrays.fill(labels, 0, stride + 1, ABSENT);
    Arrays.fill(labels, position(0, height), labels.length, ABSENT);
    decidedAt = new byte[notesLevels ? labels.length : 0];
    steps = new int[] {-stride - 1, -stride, -stride + 1, -1, 1, stride - 1, stride, stride + 1};
  }

  int position(int x, int y) {
    return (y + 1) * stride + x + 1;
  }

  /** The bits of the cells that exist in the run of 64 that starts at this column. */
  long run(int x) {
    return width - x >= Long.SIZE ? -1 : (1L << (width - x)) - 1;
  }

  void decide(int position, int label, int level) {
    labels[position] = label;
    if (decidedAt.length > 0) {
      decidedAt[position] = (byte) level;
    }
  }

  /** Gives each cell of a row its parent's label. The rows must be set from the top down. */
  void inherit(Cells parents, int y) {
    int row = position(0, y);
    int parentRow = parents.position(0, y / 2);
    if (y % 2 == 1) {
      System.arraycopy(labels, row - stride, labels, row, width);
    } else {
      for (int x = 0; x < parents.width; x++) {
        int label = parents.labels[parentRow + x];
        labels[row + 2 * x] = label;
        labels[row + 2 * x + 1] = label;
      }
    }
    labels[row + width] = ABSENT;
    labels[row + width + 1] = ABSENT;
    for (int x = 0; x < width && decidedAt.length > 0; x++) {
      decidedAt[row + x] = parents.decidedAt[parentRow + x / 2];
    }
  }

  /** The number of neighbours with each label, in the four bits from four times that label on. */
  long packedCounts(int at) {
    return three(at - stride) + three(at + stride) + one(at - 1) + one(at + 1);
  }

  private long three(int middle) {
    return one(middle - 1) + one(middle) + one(middle + 1);
  }

  private long one(int at) {
    return 1L << (4 * labels[at]);
  }

  /** The neighbours that have this label. */
  int count(int at, int label) {
    return PyramidSettings.NEIGHBOURS - countOthers(at, label);
  }

  /** The neighbours that have not this label. */
  int countOthers(int at, int label) {
    return threeOthers(at - stride, label)
        + threeOthers(at + stride, label)
        + differs(at - 1, label)
        + differs(at + 1, label);
  }

  private int threeOthers(int middle, int label) {
    return differs(middle - 1, label) + differs(middle, label) + differs(middle + 1, label);
  }

  /** A bit for each neighbour, in the order of {@link #steps}, that has not this label. */
  int others(int at, int label) {
    int above = at - stride;
    int under = at + stride;
    return differs(above - 1, label)
        | (differs(above, label) << 1)
        | (differs(above + 1, label) << 2)
        | (differs(at - 1, label) << 3)
        | (differs(at + 1, label) << 4)
        | (differs(under - 1, label) << 5)
        | (differs(under, label) << 6)
        | (differs(under + 1, label) << 7);
  }

  /** The number of neighbours that are not among these {@link #others}. */
  static int rest(int others) {
    return PyramidSettings.NEIGHBOURS - Integer.bitCount(others);
  }

  /** Whether so many neighbours are {@code needed} out of eight, in proportion to those present. */
  boolean areEnough(int at, int neighbours, int needed) {
    return neighbours * PyramidSettings.NEIGHBOURS
        >= needed * (PyramidSettings.NEIGHBOURS - count(at, ABSENT));
  }

  /** The class that alone has the most neighbours, if they are enough; otherwise {@link #OPEN}. */
  int majority(int at, int needed) {
    int best = OPEN;
    int most = 0;
    boolean tied = false;
    // Each class is counted once, at its first neighbour.
    for (int untried = (1 << steps.length) - 1; untried != 0; ) {
      int label = labels[at + steps[Integer.numberOfTrailingZeros(untried)]];
      int others = others(at, label);
      untried &= others;
      if (label > 0) {
        int count = rest(others);
        tied = count == most || (tied && count < most);
        if (count > most) {
          best = label;
          most = count;
        }
      }
    }
    return !tied && areEnough(at, most, needed) ? best : OPEN;
  }

  /** Fills in and returns the labels of a part, in this level's coordinates; 0 for no-data. */
  int[] labels(Window part, int[] result) {
    for (int y = 0; y < part.height(); y++) {
      int row = position(part.x(), part.y() + y);
      System.arraycopy(labels, row, result, y * part.width(), part.width());
    }
    for (int i = 0; i < result.length; i++) {
      result[i] &= ~(result[i] >> 31);
    }
    return result;
  }

  /** The levels at which the cells of a part were decided; 0 for no-data. */
  int[] levels(Window part) {
    int[] result = new int[part.size()];
    for (int y = 0, i = 0; y < part.height(); y++) {
      int row = position(part.x(), part.y() + y);
      for (int at = row; at < row + part.width(); at++) {
        result[i++] = labels[at] == ABSENT ? 0 : decidedAt[at];
      }
    }
    return result;
  }

  /** 1 or 0, without a branch that noisy maps would make unpredictable. */
  private int differs(int position, int label) {
    return -((labels[position] ^ label) & Integer.MAX_VALUE) >>> 31;
  }
}
