package org.landquilt.regions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.landquilt.raster.Grid;
import org.landquilt.raster.MemoryLabels;

class RunStripTest {
  @Test
  void runsAreJoinedAcrossBlocksOnlyWhereTheirLabelsAgree() {
    MemoryLabels map = MemoryLabels.allocate(Grid.of(800, 4));
    Arrays.fill(map.labels(), 800 + 10, 800 + 600, 7);
    Arrays.fill(map.labels(), 1600, 1600 + 256, 1);
    Arrays.fill(map.labels(), 1600 + 256, 1600 + 513, 2);

    RunStrip strip = new RunStrip(map).read(1, 256);

    assertThat(strip.height()).isEqualTo(3);
    assertThat(strip.row(0).ends()).containsExactly(10, 600, 800);
    assertThat(strip.row(0).labels()).containsExactly(0, 7, 0);
    assertThat(strip.row(1).ends()).containsExactly(256, 513, 800);
    assertThat(strip.row(1).labels()).containsExactly(1, 2, 0);
    assertThat(strip.row(2).ends()).containsExactly(800);
  }

  @Test
  void aStripThatIsReadAgainGrowsAndForgetsItsOldRows() {
    MemoryLabels map = MemoryLabels.allocate(Grid.of(700, 3));
    Arrays.setAll(map.labels(), i -> i < 700 ? 5 : i);
    RunStrip strip = new RunStrip(map).read(0, 1);

    assertThat(strip.read(1, 2).row(1).labels())
        .isEqualTo(Arrays.copyOfRange(map.labels(), 1400, 2100));
    assertThat(strip.read(0, 1).row(0).labels()).containsExactly(5);
  }
}
