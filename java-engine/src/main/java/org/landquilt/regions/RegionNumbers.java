package org.landquilt.regions;

import java.util.Arrays;
import org.landquilt.raster.DisjointSets;

/**
 * Gives regions lasting numbers as a map is read from the top. A region gets a number wherever it
 * begins, so one shaped like a U has two, which are joined in the sets. Every reading of a map
 * gives the same numbers.
 */
final class RegionNumbers {
  private final DisjointSets sets;
  private Frontier frontier;
  private int[] numberOfRegion = {};
  private int used;

  /** The sets grow to a member for each of the map's {@link RegionCount#beginnings}. */
  RegionNumbers(int width, DisjointSets sets) {
    this.sets = sets;
    frontier = Frontier.start(width);
  }

  /** Takes the next row, and gives a number for each run; {@link Frontier#NONE} if unlabelled. */
  int[] next(Runs row) {
    frontier = frontier.advance(row);
    int[] before = numberOfRegion;
    numberOfRegion = new int[frontier.regions()];
    Arrays.fill(numberOfRegion, Frontier.NONE);
    for (int region = 0; region < before.length; region++) {
      int successor = frontier.successors()[region];
      if (successor != Frontier.NONE) {
        int known = numberOfRegion[successor];
        numberOfRegion[successor] =
            known == Frontier.NONE ? before[region] : sets.union(known, before[region]);
      }
    }
    int[] numbers = frontier.regionOfRun().clone();
    for (int run = 0; run < numbers.length; run++) {
      int region = numbers[run];
      if (region != Frontier.NONE) {
        if (numberOfRegion[region] == Frontier.NONE) {
          numberOfRegion[region] = used < sets.size() ? used : sets.add();
          used++;
        }
        numbers[run] = numberOfRegion[region];
      }
    }
    return numbers;
  }
}
