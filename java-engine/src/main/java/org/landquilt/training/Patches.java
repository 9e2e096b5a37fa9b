package org.landquilt.training;

import java.util.List;
import org.landquilt.raster.DisjointSets;

/** Finds which runs of training form one patch, an 8-connected area of one class. */
final class Patches {
  /** Where each row begins in the lists below, which hold all runs in reading order. */
  private final int[] rowStarts;

  private final int[] starts;
  private final int[] ends;
  private final int[] labels;

  /** The place of each run in those lists, by block and then run. */
  private final int[][] places;

  private final DisjointSets sets;

  /** For each set, 1 more than its patch's number; 0 until it is asked for. */
  private final int[] numbers;

  private int numbered;

  Patches(Training training) {
    List<Training.Block> blocks = training.blocks();
    int height = training.grid().height();
    rowStarts = new int[height + 1];
    for (Training.Block block : blocks) {
      countRows(block);
    }
    for (int y = 0; y < height; y++) {
      rowStarts[y + 1] += rowStarts[y];
    }
    int count = rowStarts[height];
    starts = new int[count];
    ends = new int[count];
    labels = new int[count];
    numbers = new int[count];
    sets = new DisjointSets(count);
    places = new int[blocks.size()][];
    int[] free = rowStarts.clone();
    for (int block = 0; block < places.length; block++) {
      places[block] = place(blocks.get(block), free);
    }
    for (int y = 0; y < height; y++) {
      joinRow(y);
    }
  }

  /** The patch of a run. Patches are numbered from 0 in the order in which they are asked for. */
  int numberOf(int block, int run) {
    int set = sets.find(places[block][run]);
    if (numbers[set] == 0) {
      numbers[set] = ++numbered;
    }
    return numbers[set] - 1;
  }

  private void countRows(Training.Block block) {
    for (int run = 0; run < block.count(); run++) {
      rowStarts[block.row(run) + 1]++;
    }
  }

  /** Puts a block's runs at the next free places of their rows, and returns those places. */
  private int[] place(Training.Block block, int[] free) {
    int[] taken = new int[block.count()];
    for (int run = 0; run < taken.length; run++) {
      int at = free[block.row(run)]++;
      starts[at] = block.start(run);
      ends[at] = block.end(run);
      labels[at] = block.label(run);
      taken[run] = at;
    }
    return taken;
  }

  /** Joins each run of a row to those that touch it from the left or from above. */
  private void joinRow(int y) {
    int row = rowStarts[y];
    int first = rowStarts[Math.max(0, y - 1)];
    for (int run = row; run < rowStarts[y + 1]; run++) {
      if (run > row && ends[run - 1] == starts[run]) {
        joinAlike(run, run - 1);
      }
      while (first < row && ends[first] < starts[run]) {
        first++;
      }
      for (int above = first; above < row && starts[above] <= ends[run]; above++) {
        joinAlike(run, above);
      }
    }
  }

  private void joinAlike(int run, int other) {
    if (labels[run] == labels[other]) {
      sets.union(run, other);
    }
  }
}
