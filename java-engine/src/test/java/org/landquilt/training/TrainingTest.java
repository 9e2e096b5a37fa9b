package org.landquilt.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.MemoryLabels;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.testing.TextGrids;

class TrainingTest {
  private static Training collect(LabelRaster labels, Raster image) {
    return Training.collect(
        image, new ClassMap(TextGrids.legend("a", "b", "c"), labels), Scheduler.of(2));
  }

  private static Samples samples(String labels) {
    MemoryLabels map = TextGrids.labels(labels);
    return Samples.draw(collect(map, MemoryRaster.allocate(map.grid(), 1)), 100);
  }

  @Test
  void noDataNeverTrains() {
    Training training = collect(TextGrids.labels("1 1 2 3 3"), TextGrids.raster("5 . . 5 5"));
    assertThat(TextGrids.text(training)).isEqualTo("1 . . 3 3\n");
    assertThat(training.withoutEmptyClasses().legend().classes())
        .extracting(LandClass::name)
        .containsExactly("a", "c");
    assertThat(TextGrids.text(training.withoutEmptyClasses())).isEqualTo("1 . . 2 2\n");
  }

  @Test
  void patchesAreEightConnectedAreasOfOneClass() {
    Samples samples =
        samples(
            """
        1 . . 1
        . 1 2 1
        . . . .
        1 1 . 2
        """);
    assertThat(samples.patches()).containsExactly(0, 1, 0, 2, 1, 3, 3, 4);
  }

  @Test
  void aPatchAcrossBlocksIsOnePatchAndIsSampled() {
    MemoryLabels labels = MemoryLabels.allocate(Grid.of(600, 300));
    Arrays.fill(labels.labels(), 1);
    Samples samples = Samples.draw(collect(labels, MemoryRaster.allocate(labels.grid(), 1)), 1000);
    assertThat(samples.patchCount()).isEqualTo(1);
    assertThat(samples.size()).isBetween(900, 1100);
  }

  @Test
  void diagonalsAcrossTheCornerOfFourBlocksStayTwoPatches() {
    int side = 2 * Scheduler.BLOCK;
    MemoryLabels labels = MemoryLabels.allocate(Grid.of(side, side));
    for (int y = 0; y < side; y++) {
      labels.labels()[y * side + y] = 1;
      labels.labels()[y * side + side - 1 - y] = 2;
    }
    Samples samples = Samples.draw(collect(labels, MemoryRaster.allocate(labels.grid(), 1)), side);
    assertThat(samples.size()).isEqualTo(2 * side);
    assertThat(samples.patches())
        .containsExactly(Arrays.stream(samples.labels()).map(label -> label - 1).toArray());
  }

  @Test
  void foldsKeepPatchesWholeAndCutALoneOne() {
    int[] folds = Folds.assign(samples("1 1 1 . 1 1 . 2 2 2 2"), 2);
    assertThat(folds).containsExactly(1, 1, 1, 0, 0, 0, 0, 1, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "43|43",
        "' 43.0 '|43",
        "43,00|43",
        "-2|-2",
        "4.3E+01|43",
        "４３|43",
        "1e3|",
        "1.000|",
        "4.5|",
        "forest|",
        "9999999999|"
      })
  void readsCodesOnlyWhereTheyAreClear(String text, @Nullable Integer code) {
    assertThat(ClassNames.asCode(text)).isEqualTo(Optional.ofNullable(code));
  }
}
