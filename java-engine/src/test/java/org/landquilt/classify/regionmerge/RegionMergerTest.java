package org.landquilt.classify.regionmerge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.landquilt.InputException;
import org.landquilt.classify.contextual.ArrayPool;
import org.landquilt.classify.contextual.ClassRanker;
import org.landquilt.classify.contextual.ClassStatistics;
import org.landquilt.classify.contextual.Rules;
import org.landquilt.classify.contextual.Scenes;
import org.landquilt.raster.Grid;
import org.landquilt.raster.MemoryLabels;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Progress;
import org.landquilt.raster.Scheduler;
import org.landquilt.spectral.Signature;
import org.landquilt.spectral.Signatures;
import org.landquilt.testing.TextGrids;

/**
 * The classes' means are 10, 20 and 99. With k = 0.9, values from 12.8 to 17.2 are ambiguous, and
 * at a contrast of 1.5 a step of up to 4.7 is weak.
 */
class RegionMergerTest {
  private static final Signatures CLASSES = Scenes.oneBand(10, 20, 99);
  private static final MergeSettings PAPER = paper(0.25, 1.5);
  private static final Scheduler ONE = Scheduler.of(1);

  private static MergeSettings paper(double commonShare, double contrast) {
    return new MergeSettings(Rules.PAPER, 0.9, commonShare, 0.5, contrast, 0);
  }

  private static MergeSettings improved(double absorption) {
    return new MergeSettings(Rules.IMPROVED, 0.9, 0.25, 0.5, 1.5, absorption);
  }

  private static String map(String image, MergeSettings settings) {
    RegionMerger merger = new RegionMerger(CLASSES, settings);
    return TextGrids.text(Scenes.map(merger, TextGrids.raster(image), ONE)).strip();
  }

  /** The labels after one pass alone; 4 is the pair of classes 1 and 2. */
  private static String afterPass(int pass, String text) {
    MemoryRaster image = TextGrids.raster(text);
    ClassStatistics statistics = ClassStatistics.of(CLASSES);
    ClassRanker ranker = new ClassRanker(statistics, Rules.PAPER);
    Pixels pixels = new Pixels(image.read(image.grid().bounds()), statistics, ranker);
    Regions regions = new Regions(pixels, pixels.categories(ranker, 0.9), PAPER, new ArrayPool());
    new Passes(regions, new Interpretation(regions, ranker, 3, 0.9), ranker, PAPER).grow(pass == 2);
    return TextGrids.text(new MemoryLabels(image.grid(), regions.map(new int[pixels.size()])))
        .strip();
  }

  @Test
  void ambiguityIsTheUnorderedPairOfTheTwoLikeliestClasses() {
    MemoryRaster image = TextGrids.raster("12 13 17 18 . 59.5 99");
    MemoryLabels categories = MemoryLabels.allocate(image.grid());
    new RegionMerger(CLASSES, PAPER).classify(image, (window, labels) -> {}, null, categories, ONE);
    assertEquals("1 4 4 2 . 6 3\n", TextGrids.text(categories));
  }

  @Test
  void passOneMergesOnlyIntoTheLikeliestClass() {
    assertEquals("4 1 1 1 1 1", afterPass(1, "16 12 10 10 12 14"));
  }

  @Test
  void passTwoOverridesTheSpectralFavourite() {
    assertEquals("1 1 1 1", map("10 10 12 16", PAPER));
  }

  @Test
  void theFavouriteHasTheFirstClaim() {
    assertEquals("1 1 1 2 2 2", map("10 10 12 16 20 20", PAPER));
  }

  @Test
  void theMergedRegionMustBeStrong() {
    assertEquals("1 2", map("12 16", PAPER));
  }

  @Test
  void theRegionsMustShareEnoughBoundary() {
    String image = "99 99 99 99 99\n10 10 12 16 99\n99 99 99 99 99";
    assertEquals("3 3 3 3 3\n1 1 1 1 3\n3 3 3 3 3", map(image, paper(0.25, 1.5)));
    assertEquals("3 3 3 3 3\n1 1 1 2 3\n3 3 3 3 3", map(image, paper(0.26, 1.5)));
  }

  @Test
  void theCommonBoundaryMustBeWeak() {
    assertEquals("1 1 1 2", map("10 10 10 16", paper(0.25, 1.8)));
    assertEquals("1 1 1 1", map("10 10 10 16", paper(0.25, 2)));
  }

  @Test
  void rivalsAreRankedByWeakShareAndThenByLikelihood() {
    assertEquals("1 1 1 2 2\n1 1 1 2 2", afterPass(2, "10 12 16 20 20\n10 12 16 22 22"));
    assertEquals("1 1 2 2 2\n1 1 2 2 2", afterPass(2, "10 12 16 20 20\n10 12 16 20 22"));
  }

  @Test
  void aRegionThatCannotTakeBothNeighboursTakesTheBetter() {
    // With one the mean is 12.1 or 12.25, and with both 12.9.
    assertEquals("1 1 1 1 2", map("15.5 11 11 11 16", paper(0.25, 2)));
    assertEquals("2 1 1 1 1", map("16 11 11 11 15.5", paper(0.25, 2)));
  }

  @Test
  void aRefusedRegionIsTakenOnceTheStrongOneHasGrown() {
    // 16 is too much for 12 alone, but not once 13 has joined it to the three pixels of 9.
    assertEquals("1 1 1 1 1 1", afterPass(2, "16 12 13 9 9 9"));
  }

  @Test
  void passThreeGoesByTheRegionsMean() {
    assertEquals("2 2 . 1", map("14 17 . 14", PAPER));
  }

  @Test
  void strongPixelsMakeNoStrongRegionIfTheirMeanIsAmbiguous() {
    // Under a wide class 2, both pixels are surely that class, but their mean suits class 1.
    Signature wide = new Signature(100, new double[] {10}, new double[][] {{400}});
    RegionMerger merger = new RegionMerger(new Signatures(List.of(CLASSES.get(1), wide)), PAPER);
    assertEquals("1 1\n", TextGrids.text(Scenes.map(merger, TextGrids.raster("-20 40"), ONE)));
  }

  @Test
  void absorptionWeighsLikelihoodAgainstBoundary() {
    // Class 1 costs the middle pixel 8, and two sharp elements count for one.
    assertEquals("1 1 2 1 1", map("10 10 19 10 10", improved(7.9)));
    assertEquals("1 1 1 1 1", map("10 10 19 10 10", improved(8.1)));
  }

  @Test
  void ofTwoRegionsThatWouldAbsorbEachOtherTheCheaperMoves() {
    assertEquals("1 1", map("11 18", improved(50)));
    assertEquals("2 2", map("12 19", improved(50)));
  }

  @Test
  void badSettingsAndTooLittleMemoryAreRefused() {
    assertThrows(IllegalArgumentException.class, () -> paper(Double.NaN, 1));
    assertThrows(
        IllegalArgumentException.class, () -> new MergeSettings(Rules.PAPER, 0, 0, 0, 0, 1));
    MemoryRaster image = MemoryRaster.allocate(Grid.of(300, 300), 1);
    Scheduler poor = new Scheduler(1, 1 << 20, Progress.SILENT);
    assertThrows(
        InputException.class, () -> Scenes.map(new RegionMerger(CLASSES, PAPER), image, poor));
  }

  @Property(tries = 80, seed = "1978")
  void scanOrderDoesNotMatterAndNoAmbiguousPixelIsLeft(@ForAll long seed) {
    Random random = new Random(seed);
    MemoryLabels truth = Scenes.truth(1 + random.nextInt(60), 1 + random.nextInt(60), 7, seed);
    MemoryRaster image = Scenes.fields(truth, 12, random.nextInt(2) * 0.1, seed);
    // Few distinct values make many ties.
    int step = 1 + 9 * random.nextInt(2);
    for (float[] band : image.values()) {
      for (int i = 0; i < band.length; i++) {
        band[i] = step * (float) Math.rint(band[i] / step);
      }
    }
    boolean improved = random.nextBoolean();
    MergeSettings settings =
        new MergeSettings(
            improved ? Rules.IMPROVED : Rules.PAPER,
            0.4 + 0.5 * random.nextDouble(),
            0.5 * random.nextDouble(),
            random.nextDouble(),
            3 * random.nextDouble(),
            improved ? random.nextInt(6) : 0,
            improved ? random.nextInt(5) : 0,
            10 * random.nextInt(3));
    int[] map = assertTurnsWithTheImage(image, settings, ONE);
    for (int i = 0; i < map.length; i++) {
      assertEquals(Float.isNaN(image.values()[0][i]), map[i] == 0);
      assertTrue(map[i] <= Scenes.CLASSES);
    }
  }

  @Test
  void aDoubtfulPixelStartsInItsNeighbourhoodsClassAndASureOneInItsOwn() {
    // Class 1 costs 17 only 4 and 20 costs 10. The penalty on class 2 is at most 1.5 times 4.
    MemoryRaster image = TextGrids.raster("10 10 17 10 10 10 20 10 10 . 17");
    ClassStatistics statistics = ClassStatistics.of(CLASSES);
    ClassRanker ranker = new ClassRanker(statistics, Rules.IMPROVED);
    Pixels pixels = new Pixels(image.read(image.grid().bounds()), statistics, ranker);
    MergeSettings settings = new MergeSettings(Rules.IMPROVED, 0.5, 0.25, 0.5, 1.5, 4, 2, 0);
    int[] categories = Neighbourhoods.categories(pixels, ranker, settings, new ArrayPool());
    // The last pixel's square holds one 10, whose cost of 10 less its own 4 gives a penalty of 1.5.
    assertArrayEquals(new int[] {1, 1, 1, 1, 1, 1, 2, 1, 1, 0, 2}, categories);
  }

  @Test
  void aRegionWiderThanTheLimitKeepsItsClass() {
    String image = "10 10 10 10 18 18 18 10 10 10 10";
    assertEquals("1 1 1 1 1 1 1 1 1 1 1", map(image, limited(3)));
    assertEquals("1 1 1 1 2 2 2 1 1 1 1", map(image, limited(2)));
  }

  private static MergeSettings limited(int widest) {
    return new MergeSettings(Rules.IMPROVED, 0.9, 0.25, 0.5, 1.5, 50, 0, widest);
  }

  @Test
  void panelsDependOnNoSchedulerAndLeaveNoSeam() {
    // The noise is so strong that, pixel by pixel, doubtful regions run from panel to panel.
    MemoryRaster image = Scenes.fields(Scenes.truth(1701, 60, 40, 2), 12, 0.01, 2);
    for (float[] band : image.values()) {
      for (int i = 0; i < band.length; i++) {
        band[i] = 110 + (band[i] - 110) / 4;
      }
    }
    Optional<Double> unset = Optional.empty();
    MergeSettings settings =
        new MergeTuning(Rules.IMPROVED, unset, unset, unset, unset, Optional.of(9.0)).untuned();
    assertTrue(agreementWithOnePanel(image, settings) > 0.999);
    MergeSettings released = new MergeSettings(Rules.IMPROVED, 0.7, 0.25, 0.5, 1.5, 9);
    assertTrue(agreementWithOnePanel(image, released) < 0.99);
  }

  @Test
  void aDoubtfulStripAcrossACutIsAbsorbedWholeUpToTheLimitAndElseKeptWhole() {
    Optional<Double> unset = Optional.empty();
    MergeSettings settings =
        new MergeTuning(Rules.IMPROVED, unset, unset, unset, unset, Optional.of(20.0)).untuned();
    Grid grid = Grid.of(1200, 21);
    assertEquals(600, Panels.of(grid, ClassStatistics.of(CLASSES), settings).cores().get(1).x());
    for (int length : new int[] {90, 96, 97, 400}) {
      for (int left : new int[] {601 - length, 600 - length / 2, 599}) {
        MemoryRaster image = MemoryRaster.allocate(grid, 1);
        Arrays.fill(image.values()[0], 10);
        Arrays.fill(image.values()[0], 10 * 1200 + left, 10 * 1200 + left + length, 23);
        int[] map = Scenes.map(new RegionMerger(CLASSES, settings), image, ONE).labels();
        assertEquals(length > 96 ? length : 0, Arrays.stream(map).filter(c -> c == 2).count());
      }
    }
  }

  @Test
  void littleMemoryMakesThePanelsSmallerAndLeavesTheMap() {
    MemoryRaster image = Scenes.fields(Scenes.truth(1000, 60, 20, 3), 12, 0, 3);
    Optional<Double> unset = Optional.empty();
    MergeTuning tuning = new MergeTuning(Rules.IMPROVED, unset, unset, unset, unset, unset);
    RegionMerger merger = new RegionMerger(Scenes.twoBands(), tuning.untuned());
    // The whole image would take 12 MB.
    Scheduler poor = new Scheduler(1, 7 << 20, Progress.SILENT);
    assertArrayEquals(
        Scenes.map(merger, image, ONE).labels(), Scenes.map(merger, image, poor).labels());
  }

  private static double agreementWithOnePanel(MemoryRaster image, MergeSettings settings) {
    ClassStatistics statistics = ClassStatistics.of(Scenes.twoBands());
    assertTrue(Panels.of(image.grid(), statistics, settings).cores().size() >= 3);
    int[] map = assertTurnsWithTheImage(image, settings, Scheduler.of(3).withTileSide(50));
    ClassRanker ranker = new ClassRanker(statistics, Rules.IMPROVED);
    Pixels whole = new Pixels(image.read(image.grid().bounds()), statistics, ranker);
    return Scenes.agreement(map, RegionMerger.merge(whole, ranker, settings));
  }

  /** Turns the image a quarter, which reverses one axis and swaps both. Returns the upright map. */
  private static int[] assertTurnsWithTheImage(
      MemoryRaster image, MergeSettings settings, Scheduler scheduler) {
    int width = image.grid().width();
    int height = image.grid().height();
    IntUnaryOperator source = i -> i % height * width + width - 1 - i / height;
    MemoryRaster turned =
        MemoryRaster.allocate(Grid.of(/* width= */ height, /* height= */ width), image.bandCount());
    for (int band = 0; band < image.bandCount(); band++) {
      for (int i = 0; i < width * height; i++) {
        turned.values()[band][i] = image.values()[band][source.applyAsInt(i)];
      }
    }
    RegionMerger merger = new RegionMerger(Scenes.twoBands(), settings);
    int[] map = Scenes.map(merger, image, ONE).labels();
    int[] expected = new int[map.length];
    Arrays.setAll(expected, i -> map[source.applyAsInt(i)]);
    assertArrayEquals(expected, Scenes.map(merger, turned, scheduler).labels());
    return map;
  }
}
