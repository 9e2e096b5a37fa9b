package org.landquilt.regions;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.landquilt.raster.DisjointSets;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.LabelSink;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;

/**
 * Removes the regions below an area. The smallest goes first, to the class with which it shares the
 * longest border; what results is merged again if it is still too small. Only a region with no
 * labelled neighbour stays. Holds a few numbers for each region, and no pixels.
 */
public final class MinimumMappingUnit {
  private static final int BYTES_PER_REGION = 28;
  private static final int STRIP_BYTES_PER_PIXEL = 12;
  private static final int EXPECTED_NEIGHBOURS = 3;

  /** A region of just the minimum area stays, however its sum was rounded. */
  private static final double ROUNDING = 1e-9;

  private final RepeatedRows rows;
  private final Grid grid;
  private final DisjointSets sets;
  private final int[] labels;
  private final double[] areas;
  private final double smallest;

  @FunctionalInterface
  private interface RowVisitor {
    void visit(int row, Runs runs, int[] regions);
  }

  private MinimumMappingUnit(RepeatedRows rows, Grid grid, int regions, double minimumArea) {
    this.rows = rows;
    this.grid = grid;
    sets = new DisjointSets(regions);
    labels = new int[regions];
    areas = new double[regions];
    smallest = minimumArea * (1 - ROUNDING);
  }

  /** As the other {@code apply}, for an area in pixels. */
  public static long apply(LabelRaster map, long pixels, LabelSink sink, Scheduler scheduler) {
    return apply(map, (double) pixels, row -> 1, sink, scheduler);
  }

  /**
   * Writes the cleaned map, and returns how many small regions stay for want of a neighbour.
   *
   * @param pixelArea the area of a pixel in each row, in the unit of {@code minimumArea}
   */
  public static long apply(
      LabelRaster map,
      double minimumArea,
      IntToDoubleFunction pixelArea,
      LabelSink sink,
      Scheduler scheduler) {
    RepeatedRows rows = new RepeatedRows(map, scheduler.budget() / 3);
    long regions = RegionCount.beginnings(rows, map.grid().width(), scheduler.stage(0, 0.15));
    long strips = (long) STRIP_BYTES_PER_PIXEL * Scheduler.BLOCK * map.grid().width();
    long held = regions * BYTES_PER_REGION + strips;
    long expected = regions * EXPECTED_NEIGHBOURS * Neighbours.BYTES_PER_ENTRY;
    String purpose = "Merging the small ones among " + regions + " regions";
    scheduler.requireMemory(held + expected, purpose);
    Scheduler reader = scheduler.reserve(held + expected - strips, purpose);
    rows.limitTo(scheduler.budget() - held - 2 * expected);
    MinimumMappingUnit job =
        new MinimumMappingUnit(rows, map.grid(), Math.toIntExact(regions), minimumArea);
    job.measure(pixelArea, reader.stage(0.15, 0.35));
    Neighbours neighbours = new Neighbours(job.labels.length, held, scheduler);
    job.findNeighbours(neighbours, reader.stage(0.35, 0.6));
    long isolated =
        new SmallRegionMerger(job.sets, job.labels, job.areas, neighbours, job.smallest)
            .run(scheduler);
    job.write(sink, reader.stage(0.75, 1));
    return isolated;
  }

  /** As {@code apply}, but a small region takes the label {@code replacements[its label]}. */
  public static void replace(
      LabelRaster map,
      double minimumArea,
      IntToDoubleFunction pixelArea,
      int[] replacements,
      LabelSink sink,
      Scheduler scheduler) {
    RepeatedRows rows = new RepeatedRows(map, scheduler.budget() / 3);
    long regions = RegionCount.beginnings(rows, map.grid().width(), scheduler.stage(0, 0.3));
    long strips = (long) STRIP_BYTES_PER_PIXEL * Scheduler.BLOCK * map.grid().width();
    String purpose = "Finding the small ones among " + regions + " regions";
    scheduler.requireMemory(regions * BYTES_PER_REGION + strips, purpose);
    Scheduler reader = scheduler.reserve(regions * BYTES_PER_REGION, purpose);
    rows.limitTo(reader.budget() - strips);
    MinimumMappingUnit job =
        new MinimumMappingUnit(rows, map.grid(), Math.toIntExact(regions), minimumArea);
    job.measure(pixelArea, reader.stage(0.3, 0.6));
    for (int region = 0; region < job.labels.length; region++) {
      if (job.areas[region] < job.smallest) {
        job.labels[region] = replacements[job.labels[region]];
      }
    }
    job.write(sink, reader.stage(0.6, 1));
  }

  private void measure(IntToDoubleFunction pixelArea, Scheduler scheduler) {
    forEachRow(
        scheduler,
        (row, runs, regions) -> {
          double area = pixelArea.applyAsDouble(row);
          for (int run = 0; run < regions.length; run++) {
            if (regions[run] != Frontier.NONE) {
              labels[regions[run]] = runs.label(run);
              areas[regions[run]] += area * (runs.end(run) - runs.start(run));
            }
          }
        });
    for (int region = 0; region < areas.length; region++) {
      if (sets.find(region) != region) {
        areas[sets.find(region)] += areas[region];
      }
    }
  }

  private void findNeighbours(Neighbours neighbours, Scheduler scheduler) {
    forEachRow(
        scheduler,
        new RowVisitor() {
          private Runs above = Runs.blank(grid.width());
          private int[] regionsAbove = {Frontier.NONE};

          @Override
          public void visit(int row, Runs runs, int[] regions) {
            for (int run = 1; run < regions.length; run++) {
              touch(neighbours, regions[run - 1], regions[run], 1);
            }
            for (int x = 0, upper = 0, lower = 0; x < grid.width(); ) {
              int end = Math.min(above.end(upper), runs.end(lower));
              touch(neighbours, regionsAbove[upper], regions[lower], end - x);
              upper += above.end(upper) == end ? 1 : 0;
              lower += runs.end(lower) == end ? 1 : 0;
              x = end;
            }
            above = runs;
            regionsAbove = regions;
          }
        });
  }

  private void touch(Neighbours neighbours, int first, int second, int length) {
    if (first == Frontier.NONE || second == Frontier.NONE || labels[first] == labels[second]) {
      return;
    }
    int one = sets.find(first);
    int other = sets.find(second);
    if (areas[one] < smallest) {
      neighbours.add(one, other, length);
    }
    if (areas[other] < smallest) {
      neighbours.add(other, one, length);
    }
  }

  private void write(LabelSink sink, Scheduler scheduler) {
    int width = grid.width();
    int[] strip = new int[width * Math.min(Scheduler.BLOCK, grid.height())];
    forEachRow(
        scheduler,
        (row, runs, regions) -> {
          int line = row % Scheduler.BLOCK;
          for (int run = 0; run < regions.length; run++) {
            int label = regions[run] == Frontier.NONE ? 0 : labels[sets.find(regions[run])];
            Arrays.fill(strip, line * width + runs.start(run), line * width + runs.end(run), label);
          }
          if (line + 1 == Scheduler.BLOCK || row + 1 == grid.height()) {
            Window window = new Window(0, row - line, width, line + 1);
            sink.write(
                window,
                window.size() == strip.length ? strip : Arrays.copyOf(strip, window.size()));
          }
        });
  }

  private void forEachRow(Scheduler scheduler, RowVisitor visitor) {
    RegionNumbers numbers = new RegionNumbers(grid.width(), sets);
    int[] row = {0};
    rows.scan(
        scheduler,
        runs -> {
          if (row[0] < grid.height()) {
            visitor.visit(row[0]++, runs, numbers.next(runs));
          }
        });
  }
}
