package org.landquilt.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;

/** The evenly spaced pixels of a grid that a small picture of it shows, with north at the top. */
final class Thumbnail {
  /** Receives the pixels of one block: their positions in it, ascending, and in the picture. */
  @FunctionalInterface
  interface BlockReader {
    void read(Window block, int[] inBlock, int[] inPicture);
  }

  private final Grid grid;
  private final int[] columns;
  private final int[] rows;

  Thumbnail(Grid grid, int longestSide) {
    this.grid = grid;
    double step = Math.max(1, Math.max(grid.width(), grid.height()) / (double) longestSide);
    columns = spaced(grid.width(), step);
    rows = spaced(grid.height(), step);
  }

  int width() {
    return columns.length;
  }

  int height() {
    return rows.length;
  }

  /** Visits, on all threads, only the blocks that hold a pixel of the picture. */
  void read(BlockReader reader, Scheduler scheduler) {
    List<int[]> across = byBlock(columns);
    List<int[]> down = byBlock(rows);
    boolean southUp = grid.transform().yPerRow() > 0;
    scheduler.forEach(
        across.size() * down.size(),
        index -> {
          int[] xs = across.get(index % across.size());
          int[] ys = down.get(index / across.size());
          int left = columns[xs[0]];
          int top = rows[ys[0]];
          Window block =
              new Window(
                  left,
                  top,
                  columns[xs[xs.length - 1]] + 1 - left,
                  rows[ys[ys.length - 1]] + 1 - top);
          int[] inBlock = new int[xs.length * ys.length];
          int[] inPicture = new int[inBlock.length];
          int next = 0;
          for (int y : ys) {
            for (int x : xs) {
              inBlock[next] = block.index(columns[x], rows[y]);
              inPicture[next++] = (southUp ? height() - 1 - y : y) * width() + x;
            }
          }
          reader.read(block, inBlock, inPicture);
        });
  }

  private static int[] spaced(int length, double step) {
    int count = Math.max(1, (int) Math.round(length / step));
    return IntStream.range(0, count).map(i -> (int) ((i + 0.5) * length / count)).toArray();
  }

  /** The indices of the positions, grouped by the block that they fall in. */
  private static List<int[]> byBlock(int[] positions) {
    List<int[]> groups = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= positions.length; end++) {
      if (end == positions.length
          || positions[end] / Scheduler.BLOCK != positions[start] / Scheduler.BLOCK) {
        groups.add(IntStream.range(start, end).toArray());
        start = end;
      }
    }
    return groups;
  }
}
