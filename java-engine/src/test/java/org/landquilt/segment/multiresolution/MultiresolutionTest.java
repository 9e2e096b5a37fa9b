package org.landquilt.segment.multiresolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landquilt.InputException;
import org.landquilt.raster.Components;
import org.landquilt.raster.Grid;
import org.landquilt.raster.MemoryLabels;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Progress;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;
import org.landquilt.segment.Segmenter;
import org.landquilt.segment.SegmenterContract;
import org.landquilt.segment.multiresolution.Multiresolution.Tiling;
import org.landquilt.testing.TextGrids;

class MultiresolutionTest extends SegmenterContract {
  private static final Scheduler SCHEDULER = Scheduler.of(2);
  private static final Criterion USUAL = Criterion.of(0.2, 0.5, 2);

  /** Tiles so small, and margins so thin, that neighbouring tiles often disagree. */
  private static final Tiling ROUGH = new Tiling(16, 2, 8);

  @Override
  protected Segmenter segmenter() {
    return (image, segments, scheduler) -> {
      Hierarchy levels =
          new Multiresolution(image, null, USUAL, ROUGH).segment(new double[] {15}, scheduler);
      segments.write(image.grid().bounds(), labels(levels, 0));
      return levels.segmentCount(0);
    };
  }

  @Test
  void mergesOnlyBelowTheSquareOfTheScale() {
    // Two flat pairs 10 apart: together they have n = 4 and a deviation of 5, so the cost is 20.
    Hierarchy levels =
        new Multiresolution(TextGrids.raster("10 10 20 20"), null, Criterion.of(0, 0, 1))
            .segment(new double[] {4.47, 4.48}, SCHEDULER);
    assertThat(labels(levels, 0)).containsExactly(1, 1, 2, 2);
    assertThat(labels(levels, 1)).containsExactly(1, 1, 1, 1);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.5, 1", "0.3, 0.5, 1", "0.9, 1, 0.5", "0.7, 0, 0"})
  void equalsPlainMutualBestFitting(double shape, double compactness, double secondWeight) {
    Random random = new Random(3);
    MemoryRaster image = MemoryRaster.allocate(Grid.of(14, 9), 2);
    for (int i = 0; i < 14 * 9; i++) {
      image.values()[0][i] = i % 31 == 30 ? Float.NaN : 50 * random.nextFloat() + i % 14 * 4;
      image.values()[1][i] = image.values()[0][i] * random.nextFloat();
    }
    Criterion criterion = new Criterion(shape, compactness, new double[] {2, secondWeight});
    double[] scales = {4, 8, 13};
    Hierarchy levels =
        new Multiresolution(image, null, criterion, new Tiling(5, 14, 3))
            .segment(scales, SCHEDULER);
    PlainMerging plain = new PlainMerging(image, criterion);
    for (int level = 0; level < scales.length; level++) {
      assertThat(labels(levels, level)).containsExactly(plain.mergeTo(scales[level]));
    }
  }

  @Test
  void levelsAreConnectedNestedAndInsideTheirZones() {
    MemoryRaster image = scene(90, 70, 5);
    MemoryLabels zones = MemoryLabels.allocate(image.grid());
    Arrays.setAll(zones.labels(), i -> (i % 90 + i / 90) / 37 % 3);
    Hierarchy levels =
        new Multiresolution(image, zones, USUAL, ROUGH)
            .segment(new double[] {5, 20, 900}, SCHEDULER);
    for (int level = 0; level < 3; level++) {
      int[] labels = labels(levels, level);
      int[] parts = labels.clone();
      Components.label(parts, 90);
      assertThat(parts).as("connected, in reading order").isEqualTo(labels);
      int[] parents = levels.parents(0, level);
      assertThat(Arrays.stream(labels(levels, 0)).map(label -> parents[label]).toArray())
          .as("nested")
          .isEqualTo(labels);
    }
    int[] zoneParts = new int[90 * 70];
    Arrays.setAll(zoneParts, i -> Float.isNaN(image.values()[0][i]) ? 0 : zones.labels()[i] + 1);
    Components.label(zoneParts, 90);
    assertThat(labels(levels, 2)).isEqualTo(zoneParts);
    assertThat(levels.segmentCount(0)).isGreaterThan(2 * levels.segmentCount(1));
  }

  @Test
  void tilesGiveTheBordersOfTheWholeImage() {
    MemoryRaster image = scene(200, 200, 6);
    double[] scale = {8};
    int[] whole = labels(new Multiresolution(image, null, USUAL).segment(scale, SCHEDULER), 0);
    int[] tiled =
        labels(
            new Multiresolution(image, null, USUAL, new Tiling(64, 24, 12))
                .segment(scale, SCHEDULER),
            0);
    long borders = IntStream.range(1, whole.length).filter(i -> whole[i] != whole[i - 1]).count();
    long differing =
        IntStream.range(1, whole.length)
            .filter(i -> (whole[i] == whole[i - 1]) != (tiled[i] == tiled[i - 1]))
            .count();
    assertThat(differing).isLessThan(borders / 200);
  }

  @Test
  void specksInALakeDoNotTakeARoundEach() {
    Window area = new Window(0, 0, 150, 150);
    Tile lake = Tile.allocate(area, 1);
    int[] pixels = IntStream.rangeClosed(1, area.size()).toArray();
    for (int i = 0; i < area.size(); i++) {
      lake.band(0)[i] = i % 5 == 2 && i / 150 % 5 == 2 ? 50 + i % 97 : 0;
    }
    GraphBuilder builder =
        new GraphBuilder(
            new SegmentGraph(area.size(), 2 * area.size(), Criterion.of(0, 0, 1), SCHEDULER));
    int[] framed = new int[area.grow(1).size()];
    Window.copy(pixels, area, framed, area.grow(1));
    GraphBuilder.Part part = new GraphBuilder.Part(lake, new int[area.size()], framed);
    builder.addInner(part);
    builder.addRest(part);
    SegmentGraph graph = builder.finish();
    int rounds = 0;
    while (graph.mergeRound(1e9)) {
      rounds++;
    }
    assertThat(rounds).as("rounds for 900 specks").isLessThan(100);
    assertThat(IntStream.range(0, area.size()).map(graph::find).distinct()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"16, 3", "32, 9"})
  void theChosenScaleFindsFieldsOfAnySizeAndGrain(int side, double noise) {
    int across = 256 / side;
    Random random = new Random(side);
    MemoryRaster image = MemoryRaster.allocate(Grid.of(256, 256), 2);
    for (float[] band : image.values()) {
      double[] tones = random.doubles((long) across * across, 30, 220).toArray();
      for (int i = 0; i < band.length; i++) {
        int field = i / 256 / side * across + i % 256 / side;
        band[i] = (float) (tones[field] + noise * random.nextGaussian());
      }
    }
    Criterion criterion = Criterion.of(0.1, 0.5, 2);

    double scale = ScaleChoice.best(image, criterion, SCHEDULER).orElseThrow();

    Hierarchy levels =
        new Multiresolution(image, null, criterion).segment(new double[] {scale}, SCHEDULER);
    assertThat(levels.segmentCount(0)).isBetween(across * across / 2, across * across * 11 / 10);
  }

  @Test
  void noScaleIsChosenFromAFewPixels() {
    assertThat(ScaleChoice.best(TextGrids.raster("1 9 1 9"), Criterion.of(0, 0, 1), SCHEDULER))
        .isEmpty();
  }

  @Test
  void theLongRoundsOfLargeImagesLeaveNoSeams() {
    MemoryRaster image = scene(384, 384, 6);
    int[] labels =
        labels(
            new Multiresolution(image, null, USUAL, new Tiling(128, 48, 24))
                .segment(new double[] {25}, SCHEDULER),
            0);
    int[] whole =
        labels(new Multiresolution(image, null, USUAL).segment(new double[] {25}, SCHEDULER), 0);
    IntPredicate onSeam = i -> i % 384 > 0 && i % 128 == 0;
    long differing =
        IntStream.range(1, labels.length)
            .filter(onSeam)
            .filter(i -> (labels[i] == labels[i - 1]) != (whole[i] == whole[i - 1]))
            .count();
    assertThat(differing).isLessThan(8);
  }

  @Test
  void refusesWhatDoesNotFit() {
    Multiresolution segmenter = new Multiresolution(scene(100, 100, 1), null, USUAL);
    Scheduler cramped = new Scheduler(1, 100_000, Progress.SILENT);
    assertThatThrownBy(() -> segmenter.segment(new double[] {10}, cramped))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("MEMORY");
  }

  private static int[] labels(Hierarchy levels, int level) {
    return levels.level(level).read(levels.level(level).grid().bounds());
  }
}
