package org.landquilt.regions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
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
  /**
   * The tracer finds its outlines gone from the processor's cache after each batch. Much larger
   * batches would outlive a garbage collection.
   */
  private static final int PIXELS_PER_BATCH = 1 << 18;

  /** For the smallest polygon. At worst every pixel is one. */
  private static final int BYTES_PER_POLYGON = 220;

  private static final int MOST_BATCH_ROWS = 32;
  private static final double BORDERS_SHARE = 0.1;

  private final Grid grid;

  /** Gives each task its own way to reshape a ring; null keeps the pixels' edges. */
  private final @Nullable Supplier<Function<int[], double[]>> reshapers;

  /** For smoothing: the borders from the top of the open regions to a margin below the tracer. */
  private final @Nullable Borders nearBorders;

  private final OutlineTracer tracer;
  private final int stripHeight;
  private final int batchHeight;
  private final Scheduler scheduler;
  private final Queue<Frontier> readAhead = new ConcurrentLinkedQueue<>();
  private final Map<Integer, List<Outline>> traced = new HashMap<>();

  /** The top of what smoothing reads, for each batch from the next to be handed over. */
  private final Queue<Integer> firstRowsNeeded = new ConcurrentLinkedQueue<>();

  private final Object reading = new Object();
  private RunStrip strip;
  private volatile NextStrip nextStrip;
  private Frontier lastRead;
  private int rowsRead;
  private int rowsTraced;

  private Vectorizer(
      LabelRaster map,
      @Nullable Supplier<Function<int[], double[]>> reshapers,
      @Nullable Borders nearBorders,
      IntToDoubleFunction pixelArea,
      Scheduler scheduler) {
    this.reshapers = reshapers;
    this.nearBorders = nearBorders;
    this.scheduler = scheduler;
    grid = map.grid();
    tracer = new OutlineTracer(grid.width(), pixelArea, scheduler);
    lastRead = Frontier.start(grid.width());
    firstRowsNeeded.add(-Smoother.MARGIN);
    stripHeight = RunRows.stripHeight(grid, 1, scheduler);
    strip = new RunStrip(map);
    nextStrip = new NextStrip(0, new RunStrip(map));
    // Each thread may have two batches waiting, which together get half of the budget.
    long fitting = scheduler.budget() / 2 / (2L * scheduler.threads()) / BYTES_PER_POLYGON;
    int pixels = (int) Math.min(PIXELS_PER_BATCH, fitting);
    batchHeight = Math.max(1, Math.min(MOST_BATCH_ROWS, pixels / grid.width()));
  }

  /** As {@link #traceCoordinates}, with each polygon as a geometry. */
  public static long trace(
      LabelRaster map,
      double tolerance,
      IntToDoubleFunction pixelArea,
      Scheduler scheduler,
      Consumer<Region> inOrder) {
    return traceCoordinates(
        map, tolerance, pixelArea, scheduler, region -> inOrder.accept(region.toRegion()));
  }

  /**
   * Gives polygons along the pixels' edges, or simplified ones.
   *
   * @param tolerance how far, in map units, simplifying may move a border; 0 for not at all
   * @param pixelArea the area of a pixel in each row
   */
  public static long traceCoordinates(
      LabelRaster map,
      double tolerance,
      IntToDoubleFunction pixelArea,
      Scheduler scheduler,
      Consumer<PlacedRegion> inOrder) {
    if (tolerance == 0) {
      return new Vectorizer(map, null, null, pixelArea, scheduler).run(inOrder);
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
      Consumer<PlacedRegion> inOrder) {
    Borders borders = new Borders(map.grid());
    SmoothedArcs done = new SmoothedArcs(map.grid(), scheduler.budget());
    Supplier<Function<int[], double[]>> smoothers =
        () -> {
          Function<int[], double[]> smooth = new Smoother(borders, done, scheduler)::smooth;
          return ring -> Arcs.reshape(ring, borders, smooth);
        };
    return new Vectorizer(map, smoothers, borders, pixelArea, scheduler).run(inOrder);
  }

  /** Reading, tracing and handing over are each serial, but overlap. Any thread makes polygons. */
  private long run(Consumer<PlacedRegion> inOrder) {
    long[] count = {0};
    scheduler.map(
        grid.height() / batchHeight + 1,
        batch -> {
          read(batch);
          List<Outline> outlines = take(batch);
          nextStrip.readUnlessBegun();
          return shape(outlines);
        },
        regions -> {
          for (PlacedRegion region : regions) {
            inOrder.accept(region);
          }
          count[0] += regions.length;
          firstRowsNeeded.remove();
        });
    return count[0];
  }

  private PlacedRegion[] shape(List<Outline> outlines) {
    RegionShaper shaper =
        new RegionShaper(grid.transform(), reshapers == null ? null : reshapers.get());
    PlacedRegion[] regions = new PlacedRegion[outlines.size()];
    for (int i = 0; i < regions.length; i++) {
      scheduler.checkCancelled();
      regions[i] = shaper.toRegion(outlines.get(i));
    }
    return regions;
  }

  /** The outlines that end in a batch of rows. Threads may ask out of turn. */
  private synchronized List<Outline> take(int batch) {
    while (!traced.containsKey(batch)) {
      List<Outline> ended = new ArrayList<>();
      traced.put(rowsTraced / batchHeight, ended);
      int end = Math.min(grid.height() + 1, rowsTraced + batchHeight);
      for (; rowsTraced < end; rowsTraced++) {
        scheduler.checkCancelled();
        tracer.add(readAhead.remove(), ended::add);
      }
      firstRowsNeeded.add(tracer.firstOpenRow() - Smoother.MARGIN);
    }
    return traced.remove(batch);
  }

  /** Reads on to the end of a batch, and the margin that smoothing needs below it. */
  private void read(int batch) {
    int end = (batch + 1) * batchHeight + (nearBorders == null ? 0 : Smoother.MARGIN);
    synchronized (reading) {
      if (nearBorders != null) {
        nearBorders.forgetAbove(firstRowsNeeded.element());
      }
      while (rowsRead < Math.min(grid.height() + 1, end)) {
        scheduler.checkCancelled();
        readRow();
      }
    }
  }

  private void readRow() {
    int row = rowsRead++;
    Runs runs = row == grid.height() ? Runs.blank(grid.width()) : runsOf(row);
    lastRead = lastRead.advance(runs);
    readAhead.add(lastRead);
    if (nearBorders != null) {
      nearBorders.add(runs);
      // Strips and outlines need the other half. The advice leaves room for the rows to come.
      if (2 * nearBorders.bytes() > scheduler.budget()) {
        scheduler.requireMemory(4 * nearBorders.bytes(), "Smoothing regions this large");
      }
    }
  }

  private Runs runsOf(int row) {
    if (row % stripHeight == 0) {
      RunStrip spent = strip;
      strip = nextStrip.read();
      nextStrip = new NextStrip(row + stripHeight, spent);
    }
    return strip.row(row % stripHeight);
  }

  /**
   * One thread reads a strip before it is due, so that the others need not wait for it. It reuses
   * the strip before last: a new one would live long enough for the garbage collector to copy it.
   */
  private final class NextStrip {
    private final int top;
    private final RunStrip rows;
    private final AtomicBoolean begun = new AtomicBoolean();
    private boolean done;

    NextStrip(int top, RunStrip rows) {
      this.top = top;
      this.rows = rows;
    }

    void readUnlessBegun() {
      if (top < grid.height() && !begun.getAndSet(true)) {
        read();
      }
    }

    synchronized RunStrip read() {
      if (!done) {
        rows.read(top, stripHeight);
        done = true;
      }
      return rows;
    }
  }
}
