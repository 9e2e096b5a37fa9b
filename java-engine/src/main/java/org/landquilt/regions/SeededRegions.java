package org.landquilt.regions;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.landquilt.raster.DisjointSets;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Scheduler;
import org.landquilt.regions.Corrections.Seed;

/**
 * The regions of a map that hold a seed. One pass down the map numbers the regions, and a second
 * keeps the runs of those that were seeded.
 *
 * @param corrections for each pixel, the last correction whose seed lies in its region, or 0
 */
record SeededRegions(LabelRaster corrections, int seedsOnNoData) {
  /** A member of the disjoint sets, with room for their array to grow. */
  private static final int BYTES_PER_REGION = 10;

  private static final int BYTES_PER_RUN = 8;

  static SeededRegions find(LabelRaster map, List<Seed> seeds, Scheduler scheduler) {
    RunLabels.Builder seeded = new RunLabels.Builder(map.grid());
    if (seeds.isEmpty()) {
      return new SeededRegions(seeded.build(), 0);
    }
    Seed[] byRow = seeds.stream().sorted(Comparator.comparingInt(Seed::row)).toArray(Seed[]::new);
    RepeatedRows rows = new RepeatedRows(map, scheduler.budget() / 4);
    DisjointSets sets = new DisjointSets(0);
    int[] numbers = numbersAt(byRow, rows, map.grid().width(), sets, scheduler.stage(0, 0.5));

    Map<Integer, Integer> correctionOfRegion = new HashMap<>();
    BitSet isSeeded = new BitSet();
    int onNoData = 0;
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] == Frontier.NONE) {
        onNoData++;
      } else {
        correctionOfRegion.merge(sets.find(numbers[i]), byRow[i].correction(), Math::max);
        isSeeded.set(sets.find(numbers[i]));
      }
    }

    RegionNumbers numbering = new RegionNumbers(map.grid().width(), sets);
    rows.scan(
        scheduler.stage(0.5, 1),
        new Consumer<>() {
          private final int[] line = new int[map.grid().width()];
          private long bytes = (long) BYTES_PER_REGION * sets.size();
          private int row;

          @Override
          public void accept(Runs runs) {
            int[] regions = numbering.next(runs);
            int kept = 0;
            for (int run = 0; run < regions.length; run++) {
              if (regions[run] != Frontier.NONE && isSeeded.get(sets.find(regions[run]))) {
                int correction = correctionOfRegion.getOrDefault(sets.find(regions[run]), 0);
                Arrays.fill(line, runs.start(run), runs.end(run), correction);
                kept++;
              }
            }
            if (kept > 0) {
              bytes += 2L * kept * BYTES_PER_RUN;
              requireMemory(bytes, scheduler);
              seeded.setRow(row, line);
              Arrays.fill(line, 0);
            }
            row++;
          }
        });
    return new SeededRegions(seeded.build(), onNoData);
  }

  /** The number of each seed's region, or {@link Frontier#NONE}; the seeds are sorted by row. */
  private static int[] numbersAt(
      Seed[] seeds, RepeatedRows rows, int width, DisjointSets sets, Scheduler scheduler) {
    int[] numbers = new int[seeds.length];
    RegionNumbers numbering = new RegionNumbers(width, sets);
    rows.scan(
        scheduler,
        new Consumer<>() {
          private int row;
          private int seed;

          @Override
          public void accept(Runs runs) {
            int[] regions = numbering.next(runs);
            for (; seed < seeds.length && seeds[seed].row() == row; seed++) {
              numbers[seed] = regions[runs.at(seeds[seed].column())];
            }
            row++;
            requireMemory((long) BYTES_PER_REGION * sets.size(), scheduler);
          }
        });
    return numbers;
  }

  /** Half of the budget is for the rows being read. The advice leaves room for the rows to come. */
  private static void requireMemory(long bytes, Scheduler scheduler) {
    if (2 * bytes > scheduler.budget()) {
      scheduler.requireMemory(4 * bytes, "Finding the regions that the points lie in");
    }
  }
}
