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
  /**
   * The runs of one block.
   *
   * @param firstRuns the first run of each row, and then their count
   */
  private record Block(int[] firstRuns, int[] ends, int[] labels) {}

  private final List<Block> blocks = new ArrayList<>();
  private final int height;

  /** Reads so many rows, or as many as the map has from {@code top} on. */
  RunStrip(LabelRaster map, int top, int rows) {
    int width = map.grid().width();
    height = Math.min(rows, map.grid().height() - top);
    int[] ends = new int[Math.min(width, Scheduler.BLOCK) * height];
    int[] labels = new int[ends.length];
    for (int x = 0; x < width; x += Scheduler.BLOCK) {
      Window window = new Window(x, top, Math.min(Scheduler.BLOCK, width - x), height);
      int[] pixels = map.read(window);
      int[] firstRuns = new int[height + 1];
      for (int row = 0; row < height; row++) {
        firstRuns[row + 1] = findRuns(pixels, window, row, firstRuns[row], ends, labels);
      }
      int count = firstRuns[height];
      blocks.add(new Block(firstRuns, Arrays.copyOf(ends, count), Arrays.copyOf(labels, count)));
    }
  }

  int height() {
    return height;
  }

  /** Takes a row of this strip, counted from 0. */
  Runs row(int row) {
    int total = 0;
    int label = 0;
    for (Block block : blocks) {
      int first = block.firstRuns[row];
      int end = block.firstRuns[row + 1];
      total += end - first - (total > 0 && block.labels[first] == label ? 1 : 0);
      label = block.labels[end - 1];
    }
    int[] ends = new int[total];
    int[] labels = new int[total];
    int count = 0;
    for (Block block : blocks) {
      int first = block.firstRuns[row];
      int length = block.firstRuns[row + 1] - first;
      // A run that goes on from the block before takes the place of its first part.
      count -= count > 0 && block.labels[first] == labels[count - 1] ? 1 : 0;
      System.arraycopy(block.ends, first, ends, count, length);
      System.arraycopy(block.labels, first, labels, count, length);
      count += length;
    }
    return new Runs(ends, labels);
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
