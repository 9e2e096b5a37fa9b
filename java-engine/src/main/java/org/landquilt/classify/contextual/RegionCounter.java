package org.landquilt.classify.contextual;

import org.landquilt.raster.DisjointSets;

/** Counts the 4-connected regions of a map that is given run by run. Label 0 is no region. */
final class RegionCounter {
  private final DisjointSets sets = new DisjointSets(0);

  /** Three numbers for each run of a row: its end column, label and set. */
  private int[] row;

  private int[] rowAbove;
  private int next;

  /** The run above the first pixel of the next run. */
  private int above;

  private int count;

  RegionCounter(int width) {
    row = new int[3 * width];
    rowAbove = new int[3 * width];
    // The first row lies under one run of no region.
    row[0] = width;
  }

  void startRow() {
    int[] spent = rowAbove;
    rowAbove = row;
    row = spent;
    next = 0;
    above = 0;
  }

  /** Adds the row's next run, which ends before column {@code end}. The runs must fill the row. */
  void addRun(int end, int label) {
    int set = -1;
    for (int reached = 0; reached < end; ) {
      if (label != 0 && rowAbove[above + 1] == label) {
        set = set < 0 ? rowAbove[above + 2] : join(set, rowAbove[above + 2]);
      }
      reached = rowAbove[above];
      above += reached <= end ? 3 : 0;
    }
    if (label != 0 && set < 0) {
      set = sets.add();
      count++;
    }
    row[next++] = end;
    row[next++] = label;
    row[next++] = set;
  }

  int count() {
    return count;
  }

  private int join(int first, int second) {
    count -= sets.find(first) == sets.find(second) ? 0 : 1;
    return sets.union(first, second);
  }
}
