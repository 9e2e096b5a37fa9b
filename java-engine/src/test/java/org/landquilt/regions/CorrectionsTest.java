package org.landquilt.regions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.landquilt.raster.Grid;
import org.landquilt.raster.MemoryLabels;
import org.landquilt.raster.Scheduler;
import org.landquilt.regions.Corrections.Seed;

class CorrectionsTest {
  @Test
  void agreesWithApplyingEachCorrectionInTurn() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      MemoryLabels map = RandomMaps.of(seed);
      Grid grid = map.grid();
      int[] before = map.read(grid.bounds());
      int[] regions = RandomMaps.flood(before, grid.width());
      boolean fillNoData = random.nextBoolean();
      int[] labels = random.ints(7, 0, 6).toArray();
      int[] painted = new int[before.length];
      List<Seed> seeds = new ArrayList<>();
      int[] expected = before.clone();
      for (int correction = 1; correction < labels.length; correction++) {
        int at = random.nextInt(before.length);
        boolean isSeed = random.nextBoolean();
        if (isSeed) {
          seeds.add(new Seed(at % grid.width(), at / grid.width(), correction));
        }
        for (int i = 0; i < before.length; i++) {
          boolean covered = isSeed ? regions[i] == regions[at] : random.nextInt(9) == 0;
          painted[i] = covered && !isSeed ? correction : painted[i];
          if (covered && (before[i] != 0 || (fillNoData && !isSeed))) {
            expected[i] = labels[correction];
          }
        }
      }
      MemoryLabels result = new MemoryLabels(grid, new int[before.length]);

      new Corrections(new MemoryLabels(grid, painted), seeds, labels, fillNoData)
          .apply(map, result, Scheduler.of(1 + seed % 2).withTileSide(7));

      assertThat(result.read(grid.bounds())).as("seed %d", seed).isEqualTo(expected);
    }
  }
}
