package org.landquilt.regions;

import java.util.function.Consumer;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Scheduler;

/** Reads a map as rows of runs, a strip at a time. */
final class RunRows {
  /** Enough for a block's pixels and two strips of runs, even if each run is one pixel. */
  private static final int BYTES_PER_PIXEL = 20;

  /** Strips take no more than this part of the budget, if one row fits in it. */
  private static final int BUDGET_DIVISOR = 3;

  private RunRows() {}

  /** Reads on all threads, and hands over every row in order and then one blank row. */
  static void scan(LabelRaster map, Scheduler scheduler, Consumer<Runs> inOrder) {
    Grid grid = map.grid();
    int height = stripHeight(grid, scheduler.threads(), scheduler);
    scheduler.map(
        (grid.height() + height - 1) / height,
        strip -> new RunStrip(map).read(strip * height, height),
        strip -> {
          for (int row = 0; row < strip.height(); row++) {
            scheduler.checkCancelled();
            inOrder.accept(strip.row(row));
          }
        });
    inOrder.accept(Runs.blank(grid.width()));
  }

  static int stripHeight(Grid grid, int readers, Scheduler scheduler) {
    long rowBytes = (long) BYTES_PER_PIXEL * grid.width() * readers;
    scheduler.requireMemory(rowBytes, "One row of this map");
    long fitting = scheduler.budget() / BUDGET_DIVISOR / rowBytes;
    return (int) Math.max(1, Math.min(Scheduler.BLOCK, Long.highestOneBit(fitting)));
  }
}
