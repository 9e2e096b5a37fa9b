package org.landquilt.regions;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Scheduler;
import org.landquilt.regions.OutlineTracer.Outline;

/**
 * Turns a map into one valid polygon for each 4-connected region. Neighbours share their borders
 * vertex for vertex, so there are no gaps or overlaps. Only the outlines of the regions that cross
 * the current row are held; simplifying and smoothing add up to two bits a pixel.
 *
 * <p>Each method hands over the regions one at a time, in the order in which they end, and returns
 * their number. It throws {@link org.landquilt.InputException} if the outlines outgrow the memory
 * budget.
 */
public final class Vectorizer {
  private static final int CORNERS_PER_BATCH = 60_000;
  private static final int CORNERS_PER_TASK = 4_000;
  private static final double BORDERS_SHARE = 0.1;

  private final LabelRaster map;
  private final Grid grid;

  /** Gives each task its own way to reshape a ring. */
  private final Supplier<Function<int[], double[]>> reshapers;

  /** For smoothing: the borders from the top of the open regions to a margin below the tracer. */
  private final @Nullable Borders nearBorders;

  private final OutlineTracer tracer;
  private final int stripHeight;
  private final Scheduler scheduler;
  private final Queue<Runs> readAhead = new ArrayDeque<>();
  private Runs[] strip = {};
  private int rowsRead;
  private int rowsTraced;

  /** Outlines that have ended, in parts of about equal work. */
  private static final class Batch {
    final List<List<Outline>> parts = new ArrayList<>();
    long corners;

    void add(Outline outline) {
      if (parts.isEmpty() || corners >= (long) parts.size() * CORNERS_PER_TASK) {
        parts.add(new ArrayList<>());
      }
      parts.get(parts.size() - 1).add(outline);
      for (int[] ring : outline.rings()) {
        corners += ring.length / 2;
      }
    }
  }

  private Vectorizer(
      LabelRaster map,
      Supplier<Function<int[], double[]>> reshapers,
      @Nullable Borders nearBorders,
      IntToDoubleFunction pixelArea,
      Scheduler scheduler) {
    this.map = map;
    this.reshapers = reshapers;
    this.nearBorders = nearBorders;
    this.scheduler = scheduler;
    grid = map.grid();
    tracer = new OutlineTracer(grid.width(), pixelArea, scheduler);
    stripHeight = RunRows.stripHeight(grid, 1, scheduler);
  }

  /**
   * Gives polygons along the pixels' edges, or simplified ones.
   *
   * @param tolerance how far, in map units, simplifying may move a border; 0 for not at all
   * @param pixelArea the area of a pixel in each row
   */
  public static long trace(
      LabelRaster map,
      double tolerance,
      IntToDoubleFunction pixelArea,
      Scheduler scheduler,
      Consumer<Region> inOrder) {
    if (tolerance == 0) {
      return new Vectorizer(map, () -> Arcs::unchanged, null, pixelArea, scheduler).run(inOrder);
    }
    Scheduler rest =
        scheduler.reserve(Borders.mostBytes(map.grid()), "Simplifying a map of this size");
    Borders borders = Borders.of(map, rest.stage(0, BORDERS_SHARE));
    Simplifier simplifier = new Simplifier(borders, map.grid().transform(), tolerance, rest);
    Function<int[], double[]> simplify = ring -> Arcs.reshape(ring, borders, simplifier::simplify);
    return new Vectorizer(map, () -> simplify, null, pixelArea, rest.stage(BORDERS_SHARE, 1))
        .run(inOrder);
  }

  /**
   * Gives smooth polygons. Each holds the centres of its own pixels and no others, lies within a
   * pixel of their edges, and has no more vertices than those have corners.
   *
   * @param pixelArea the area of a pixel in each row
   */
  public static long traceSmooth(
      LabelRaster map,
      IntToDoubleFunction pixelArea,
      Scheduler scheduler,
      Consumer<Region> inOrder) {
    Borders borders = new Borders(map.grid());
    Supplier<Function<int[], double[]>> smoothers =
        () -> {
          Function<int[], double[]> smooth = new Smoother(borders, scheduler)::smooth;
          return ring -> Arcs.reshape(ring, borders, smooth);
        };
    return new Vectorizer(map, smoothers, borders, pixelArea, scheduler).run(inOrder);
  }

  /**
   * Tracing and handing over are both serial. So in each round one batch is traced, the one before
   * it is made into polygons, and the one before that is handed over.
   */
  private long run(Consumer<Region> inOrder) {
    long count = 0;
    Batch traced = new Batch();
    Region[][] shaped = {};
    while (rowsTraced <= grid.height() || !traced.parts.isEmpty() || shaped.length > 0) {
      Region[][] ready = shaped;
      List<List<Outline>> parts = traced.parts;
      Batch next = new Batch();
      Region[][] polygons = new Region[parts.size()][];
      int firstRowNeeded = tracer.firstOpenRow() - Smoother.MARGIN;
      double done = rowsTraced / (grid.height() + 1.0);
      scheduler
          .stage(done, done)
          .forEach(
              2 + parts.size(),
              task -> {
                switch (task) {
                  case 0 -> Arrays.stream(ready).flatMap(Arrays::stream).forEach(inOrder);
                  case 1 -> traceBatch(next);
                  default -> polygons[task - 2] = shape(parts.get(task - 2));
                }
              });
      if (nearBorders != null) {
        nearBorders.forgetAbove(firstRowNeeded);
      }
      count += parts.stream().mapToLong(List::size).sum();
      traced = next;
      shaped = polygons;
    }
    return count;
  }

  private Region[] shape(List<Outline> outlines) {
    RegionShaper shaper = new RegionShaper(grid.transform(), reshapers.get());
    Region[] regions = new Region[outlines.size()];
    for (int i = 0; i < regions.length; i++) {
      regions[i] = shaper.toRegion(outlines.get(i));
    }
    return regions;
  }

  private void traceBatch(Batch batch) {
    int lead = nearBorders == null ? 0 : Smoother.MARGIN;
    int limit = Math.min(grid.height(), rowsTraced + Scheduler.BLOCK);
    for (; rowsTraced <= limit && batch.corners < CORNERS_PER_BATCH; rowsTraced++) {
      scheduler.checkCancelled();
      while (rowsRead <= Math.min(grid.height(), rowsTraced + lead)) {
        readRow();
      }
      tracer.add(readAhead.remove(), batch::add);
    }
  }

  private void readRow() {
    int row = rowsRead++;
    if (row < grid.height() && row % stripHeight == 0) {
      strip = RunRows.read(map, row, stripHeight);
    }
    Runs runs = row == grid.height() ? Runs.blank(grid.width()) : strip[row % stripHeight];
    readAhead.add(runs);
    if (nearBorders != null) {
      nearBorders.add(runs);
      // Strips and outlines need the other half. The advice leaves room for the rows to come.
      if (2 * nearBorders.bytes() > scheduler.budget()) {
        scheduler.requireMemory(4 * nearBorders.bytes(), "Smoothing regions this large");
      }
    }
  }
}
