package org.landquilt.classify.contextual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.landquilt.classify.MapClassifier;
import org.landquilt.classify.PixelModel;
import org.landquilt.classify.pyramid.Preset;
import org.landquilt.classify.pyramid.PyramidClassifier;
import org.landquilt.classify.pyramid.PyramidSettings;
import org.landquilt.classify.pyramid.PyramidTuning;
import org.landquilt.classify.regionmerge.MergeSettings;
import org.landquilt.classify.regionmerge.MergeTuning;
import org.landquilt.classify.regionmerge.RegionMerger;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.MemoryLabels;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;
import org.landquilt.spectral.Signatures;
import org.landquilt.testing.TextGrids;
import org.landquilt.training.Training;

class HoldOutTunerTest {
  private static final Scheduler ONE = Scheduler.of(1);
  private static final int SIDE = 96;
  private static final Optional<Double> UNSET = Optional.empty();
  private static final Optional<Integer> ANY = Optional.empty();
  private static final MergeTuning MERGING =
      new MergeTuning(Rules.IMPROVED, UNSET, UNSET, UNSET, UNSET, UNSET);

  private static PyramidTuning pyramid(Preset preset, Optional<Integer> levels) {
    return new PyramidTuning(
        preset, preset.rules(), levels, Optional.empty(), UNSET, ANY, ANY, UNSET);
  }

  private static int[] where(MemoryLabels truth, IntPredicate labelled) {
    int[] labels = new int[truth.labels().length];
    Arrays.setAll(labels, i -> labelled.test(i) ? truth.labels()[i] : 0);
    return labels;
  }

  /** The middles of fields of side 12. */
  private static boolean isInPatch(int pixel) {
    return Math.abs((pixel % SIDE + 1) % 12 - 6) <= 1 && Math.abs((pixel / SIDE + 1) % 12 - 6) <= 1;
  }

  /** The per-pixel, pyramid and region-merging maps. */
  private static List<int[]> maps(Raster image, Training training) {
    Signatures signatures = Signatures.measure(image, training, ONE);
    List<MapClassifier> classifiers =
        List.of(
            PixelModel.of(signatures).classifier(),
            new PyramidClassifier(
                signatures, pyramid(Preset.BALANCED, ANY).tune(image, training, ONE)),
            new RegionMerger(signatures, MERGING.tune(image, training, ONE)));
    return classifiers.stream().map(each -> Scenes.map(each, image, ONE).labels()).toList();
  }

  @Test
  void tunedMapsBeatThePerPixelMapFromPatchesAndFromPoints() {
    MemoryLabels truth = Scenes.truth(SIDE, SIDE, 12, 3);
    MemoryRaster image = Scenes.fields(truth, 10, 0, 3);
    for (IntPredicate labelled :
        List.<IntPredicate>of(HoldOutTunerTest::isInPatch, i -> i % 79 == 0)) {
      List<int[]> maps = maps(image, Scenes.training(image, where(truth, labelled)));
      double baseline = Scenes.agreement(maps.get(0), truth.labels());
      for (int[] map : maps.subList(1, 3)) {
        assertTrue(Scenes.agreement(map, truth.labels()) > baseline + 0.15);
        assertTrue(5 * countRegions(map, SIDE) < countRegions(maps.get(0), SIDE));
      }
    }
  }

  @Test
  void realDetailOutsideThePatchesIsNotSmoothedAway() {
    MemoryLabels truth = Scenes.truth(SIDE, SIDE, 12, 4);
    for (int i = 0; i < SIDE * SIDE; i += 13) {
      truth.labels()[i] = isInPatch(i) ? truth.labels()[i] : truth.labels()[i] % 4 + 1;
    }
    MemoryRaster image = Scenes.fields(truth, 3, 0, 4);
    Training training = Scenes.training(image, where(truth, HoldOutTunerTest::isInPatch));
    for (int[] map : maps(image, training)) {
      assertTrue(Scenes.agreement(map, truth.labels()) > 0.99);
    }
    Signatures signatures = Signatures.measure(image, training, ONE);
    MapClassifier heavy =
        new RegionMerger(signatures, new MergeSettings(Rules.IMPROVED, 0.7, 0.25, 0.5, 1.5, 9));
    assertTrue(Scenes.agreement(Scenes.map(heavy, image, ONE).labels(), truth.labels()) < 0.95);
  }

  @Test
  void undeclaredNoDataAtTheLimitOfAFloatSpoilsOnlyItsOwnPixels() {
    MemoryLabels truth = Scenes.truth(SIDE, SIDE, 12, 8);
    MemoryRaster image = Scenes.fields(truth, 3, 0, 8);
    for (int i = 0; i < SIDE; i++) {
      image.values()[0][i] = i % 3 == 0 ? 1e25f : -Float.MAX_VALUE;
      image.values()[1][i] = i % 2 == 0 ? 100 : -Float.MAX_VALUE;
    }
    Training training = Scenes.training(image, where(truth, HoldOutTunerTest::isInPatch));
    List<int[]> maps = new ArrayList<>(maps(image, training));
    Signatures signatures = Signatures.measure(image, training, ONE);
    MergeSettings paper = new MergeSettings(Rules.PAPER, 0.7, 0.25, 0.5, 1.5, 0);
    maps.add(Scenes.map(new RegionMerger(signatures, paper), image, ONE).labels());
    for (int[] map : maps) {
      assertTrue(Scenes.agreement(map, truth.labels()) > 0.985);
    }
    PyramidSettings quick = pyramid(Preset.QUICK_LOOK, ANY).untuned();
    int[] look = Scenes.map(new PyramidClassifier(signatures, quick), image, ONE).labels();
    assertTrue(Scenes.agreement(look, truth.labels()) > 0.95);
  }

  @Test
  void givenValuesStayAndThreadsDoNotMatter() {
    MemoryLabels truth = Scenes.truth(SIDE, SIDE, 12, 5);
    MemoryRaster image = Scenes.fields(truth, 14, 0.02, 5);
    Training training = Scenes.training(image, where(truth, HoldOutTunerTest::isInPatch));
    PyramidTuning tuning = pyramid(Preset.MOST_READABLE, Optional.of(6));
    PyramidSettings tuned = tuning.tune(image, training, ONE);
    assertEquals(6, tuned.levels());
    assertEquals(tuned, tuning.tune(image, training, Scheduler.of(3).withTileSide(17)));
  }

  @Test
  void withOnePixelPerClassNothingIsTuned() {
    MemoryRaster image = TextGrids.raster("10 11 20 21");
    Training training = Scenes.training(image, new int[] {1, 0, 0, 2});
    assertEquals(MERGING.untuned(), MERGING.tune(image, training, ONE));
  }

  @Test
  void aScoredPatchNeverTrainsTheSignaturesThatClassifyIt() {
    // Each class has a dark patch and a bright one; only one that trained on both would fit both.
    MemoryRaster image = TextGrids.raster("10 11 12 0 50 51 52 0 90 91 92 0 130 131 132");
    int[] labels = TextGrids.labels("1 1 1 . 2 2 2 . 1 1 1 . 2 2 2").labels();
    List<ValidationWindow> windows =
        ValidationWindows.choose(image, Scenes.training(image, labels), ONE);
    assertEquals(12, windows.stream().mapToInt(held -> held.pixels().length).sum());
    for (ValidationWindow held : windows) {
      for (int i = 0; i < held.pixels().length; i++) {
        double[] pixel = {image.values()[0][held.window().x() + held.pixels()[i]]};
        assertTrue(held.statistics().gaussians().cost(held.labels()[i] - 1, pixel) > 1000);
      }
    }
  }

  @Test
  void muchTrainingIsReadAndClassifiedOnlyInPart() {
    MemoryLabels truth = Scenes.truth(1536, 1536, 12, 6);
    MemoryRaster image = Scenes.fields(truth, 10, 0, 6);
    Training training = Scenes.training(image, where(truth, i -> i / 1536 % 4 == 0));
    LongAdder read = new LongAdder();
    List<ValidationWindow> windows =
        ValidationWindows.choose(
            Scenes.watched(image, window -> read.add(window.size())), training, ONE);
    assertFalse(windows.isEmpty());
    assertTrue(windows.stream().mapToInt(held -> held.window().size()).sum() < 420_000);
    assertTrue(read.sum() < image.grid().pixelCount() / 8);
  }

  @Test
  void searchChangesAValueOnlyForARealGain() {
    MemoryLabels truth = Scenes.truth(40, 40, 12, 7);
    MemoryRaster image = Scenes.fields(truth, 10, 0, 7);
    Function<Tile, Function<List<Double>, int[]>> rightAtSeven =
        tile ->
            hyperparameters ->
                hyperparameters.get(0) == 7 ? truth.read(tile.window()) : stripes(tile.window());
    TuningProblem<List<Double>> problem =
        new TuningProblem<>(
            List.of(Hyperparameter.of(1, 3, 7, 9), Hyperparameter.of(5, 4, 6)),
            values -> List.of(values[0], values[1]),
            (tile, statistics) -> rightAtSeven.apply(tile),
            0,
            0);
    Training training = Scenes.training(image, truth.labels());
    assertEquals(List.of(7.0, 5.0), HoldOutTuner.tune(problem, image, training, ONE));
  }

  @Test
  void searchFindsAGainThatNeedsTwoChangesAtOnce() {
    MemoryLabels truth = Scenes.truth(40, 40, 12, 7);
    MemoryRaster image = Scenes.fields(truth, 10, 0, 7);
    List<Double> right = List.of(7.0, 6.0);
    TuningProblem<List<Double>> problem =
        new TuningProblem<>(
            List.of(Hyperparameter.of(1, 1, 7).smoothAt(7), Hyperparameter.of(5, 5, 6).smoothAt(6)),
            values -> List.of(values[0], values[1]),
            (tile, statistics) ->
                values -> values.equals(right) ? truth.read(tile.window()) : stripes(tile.window()),
            0,
            0);
    Training training = Scenes.training(image, truth.labels());
    assertEquals(right, HoldOutTuner.tune(problem, image, training, ONE));
  }

  @Test
  void cleaningThatWinsSomePatchesAndLosesAsManyIsRefused() {
    // Every patch is half dark and half bright, so the plain map gets half of each right.
    MemoryRaster image = MemoryRaster.allocate(Grid.of(256, 128), 1);
    int[] labels = new int[256 * 128];
    for (int i = 0; i < labels.length; i++) {
      int x = i % 256;
      int y = i / 256;
      int label = 1 + (x / 64 + y / 64) % 2;
      image.values()[0][i] = 100 * ((x + y) % 2) + label + (x + 3 * y) % 7;
      labels[i] = x % 64 / 8 == 4 && y % 64 / 8 == 4 ? label : 0;
    }
    // Cleaning leaves one region, which is right in the patches of one class only.
    TuningProblem<Boolean> problem =
        new TuningProblem<>(
            List.of(Hyperparameter.of(0, 0, 1)),
            values -> values[0] == 1,
            (tile, statistics) -> cleaned -> cleaned ? filled(tile) : likeliest(tile, statistics),
            0,
            0.02);
    assertFalse(HoldOutTuner.tune(problem, image, Scenes.training(image, labels), ONE));
  }

  private static int[] filled(Tile tile) {
    int[] labels = new int[tile.window().size()];
    Arrays.fill(labels, 1);
    return labels;
  }

  private static int[] likeliest(Tile tile, ClassStatistics statistics) {
    int[] labels = new int[tile.window().size()];
    for (int i = 0; i < labels.length; i++) {
      double[] pixel = {tile.band(0)[i]};
      labels[i] =
          statistics.gaussians().cost(0, pixel) <= statistics.gaussians().cost(1, pixel) ? 1 : 2;
    }
    return labels;
  }

  @Test
  void aGainInOneWindowIsNoLargerThanItsStandardError() {
    double[] weights = {0, 1};
    TrialCounts total = new TrialCounts(1);
    TrialCounts window = new TrialCounts(1);
    window.scored[1] = 10;
    window.squaredGains[1] = 3 * 3;
    total.add(window);
    assertEquals(0.3, total.standardError(weights), 1e-9);
    for (int more = 0; more < 3; more++) {
      total.add(window);
    }
    assertEquals(0.15, total.standardError(weights), 1e-9);
  }

  private static int countRegions(int[] map, int width) {
    RegionCounter counter = new RegionCounter(width);
    for (int row = 0; row < map.length; row += width) {
      counter.startRow();
      for (int at = row; at < row + width; ) {
        int label = map[at];
        at = LabelRaster.endOfRun(map, at, row + width);
        counter.addRun(at - row, label);
      }
    }
    return counter.count();
  }

  private static int[] stripes(Window window) {
    int[] labels = new int[window.size()];
    Arrays.setAll(labels, i -> 1 + i % 2);
    return labels;
  }

  @Test
  void regionsAreFourConnected() {
    String map =
        """
        1 2 1 2 1
        1 2 1 . 1
        1 1 1 1 1
        2 1 3 1 2
        1 2 1 1 2
        """;
    assertEquals(8, countRegions(TextGrids.labels(map).labels(), 5));
  }
}
