package org.landquilt.regions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;

/**
 * Whole rows of a map as runs. They are read a block at a time, so that the pixels stay in the
 * processor's cache and a file's blocks need not be kept.
 */
final class RunStrip {
  private final LabelRaster map;

  /** For each block: the first run of each row, and then the end of its runs. */
  private final List<int[]> blocks = new ArrayList<>();

  private int[] runEnds = new int[0];
  private int[] runLabels = new int[0];
  private int height;

  /** A strip of no rows. */
  RunStrip(LabelRaster map) {
    this.map = map;
  }

  /**
   * Reads so many rows, or as many as the map has from {@code top} on, in place of the present
   * ones.
   */
  RunStrip read(int top, int rows) {
    int width = map.grid().width();
    height = Math.min(rows, map.grid().height() - top);
    blocks.clear();
    for (int x = 0, count = 0; x < width; x += Scheduler.BLOCK) {
      Window window = new Window(x, top, Math.min(Scheduler.BLOCK, width - x), height);
      makeRoom(count + window.size());
      int[] pixels = map.read(window);
      int[] firstRuns = new int[height + 1];
      for (int row = 0; row < height; row++) {
        firstRuns[row] = count;
        count = findRuns(pixels, window, row, count, runEnds, runLabels);
      }
      firstRuns[height] = count;
      blocks.add(firstRuns);
    }
    return this;
  }

  int height() {
    return height;
  }

  /** Takes a row of this strip, counted from 0. */
  Runs row(int row) {
    int total = 0;
    int label = 0;
    for (int[] firstRuns : blocks) {
      int first = firstRuns[row];
      int end = firstRuns[row + 1];
      total += end - first - (total > 0 && runLabels[first] == label ? 1 : 0);
      label = runLabels[end - 1];
    }
    int[] ends = new int[total];
    int[] labels = new int[total];
    int count = 0;
    for (int[] firstRuns : blocks) {
      int first = firstRuns[row];
      int length = firstRuns[row + 1] - first;
      // A run that goes on from the block before takes the place of its first part.
      count -= count > 0 && runLabels[first] == labels[count - 1] ? 1 : 0;
      System.arraycopy(runEnds, first, ends, count, length);
      System.arraycopy(runLabels, first, labels, count, length);
      count += length;
    }
    return new Runs(ends, labels);
  }

  private void makeRoom(int runs) {
    if (runs > runEnds.length) {
      int capacity = (int) Math.min(runs * 3L / 2, (long) map.grid().width() * height);
      runEnds = Arrays.copyOf(runEnds, capacity);
      runLabels = Arrays.copyOf(runLabels, capacity);
    }
  }

  /** Writes the runs of a row from the position {@code first} on, and returns the next position. */
  private static int findRuns(
      int[] pixels, Window window, int row, int first, int[] ends, int[] labels) {
    int left = window.x();
    int end = Runs.findEnds(pixels, row * window.width(), window.width(), ends, first);
    for (int run = first, before = row * window.width() - 1; run < end; run++) {
      labels[run] = pixels[before + ends[run]];
      ends[run] += left;
    }
    return end;
  }
}
