package org.landquilt.classify.ensemble;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.landquilt.classify.ensemble.Landscapes.SERIAL;
import static org.landquilt.classify.ensemble.Landscapes.agreement;
import static org.landquilt.classify.ensemble.Landscapes.labels;
import static org.landquilt.classify.ensemble.Landscapes.map;
import static org.landquilt.classify.ensemble.Landscapes.noise;
import static org.landquilt.classify.ensemble.Landscapes.training;

import java.util.List;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.landquilt.InputException;
import org.landquilt.classify.ensemble.EnsembleTrainer.Trained;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Progress;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;
import org.landquilt.testing.TextGrids;
import org.landquilt.training.Samples;
import org.landquilt.training.Training;

class EnsembleTrainerTest {
  private static final Grid GRID = Grid.of(96, 96);

  private static IntBinaryOperator points(int spacing, IntBinaryOperator truth) {
    return (x, y) ->
        x % spacing == spacing / 2 && y % spacing == spacing / 2 ? truth.applyAsInt(x, y) : 0;
  }

  @Test
  void pointsOnOneBandTellApartTexturesOfEqualHistograms() {
    IntBinaryOperator truth = (x, y) -> x < 48 ? 1 : 2;
    Raster image =
        Landscapes.image(GRID, 1, (band, x, y) -> x < 48 ? noise(1, x, y) : noise(2, x / 3, y / 3));
    Training training = training(image, points(16, truth));
    Trained trained = EnsembleTrainer.train(image, training, SERIAL);
    int[] map = map(trained.model(), image);
    assertTrue(agreement(map, labels(GRID, truth)) > 0.95);

    Trained again = EnsembleTrainer.train(image, training, Scheduler.of(3).withTileSide(32));
    assertArrayEquals(
        trained.model().learners().network().hiddenWeights(),
        again.model().learners().network().hiddenWeights());
    assertArrayEquals(trained.validation().confusion(), again.validation().confusion());
    assertArrayEquals(map, map(again.model(), image));
  }

  @Test
  void aRareRoadSurvivesAndAMislabelledPointIsNamed() {
    IntBinaryOperator truth = (x, y) -> y / 2 == 20 ? 3 : x < 48 ? 1 : 2;
    Raster image =
        Landscapes.image(
            GRID,
            3,
            (band, x, y) -> (truth.applyAsInt(x, y) == band + 1 ? 2 : 0) + noise(band, x, y));
    IntBinaryOperator drawn =
        (x, y) ->
            y == 40 && x % 24 == 9
                ? 3
                : x == 18 && y == 78 ? 2 : points(12, truth).applyAsInt(x, y);
    Trained trained = EnsembleTrainer.train(image, training(image, drawn), SERIAL);
    int[] map = map(trained.model(), image);
    assertTrue(agreement(map, labels(GRID, (x, y) -> y / 2 == 20 ? 3 : -1)) > 0.85 * 2 / 96);
    assertTrue(agreement(map, labels(GRID, truth)) > 0.95);
    assertEquals(List.of(new Validation.Suspect(18, 78, 2, 1, 1)), trained.validation().suspects());
    assertArrayEquals(new int[] {31, 33, 4}, trained.validation().patchCounts());
  }

  @Test
  void channelsKeepAFaintSignalBesideTwentyNoisierBands() {
    // The last two bands share their noise, so that only their difference shows the classes.
    Raster image =
        Landscapes.image(
            GRID,
            22,
            (band, x, y) -> noise(Math.min(band, 20), x, y) + (band == 21 && x >= 48 ? 0.3 : 0));
    Samples samples = Samples.draw(training(image, points(3, (x, y) -> 1 + x / 48)), 1000);
    Channels channels = Channels.fit(image, samples, SERIAL);
    float[] second =
        FeatureStack.read(image, channels, GRID.bounds(), SERIAL).channels().get(1).row(9);
    for (int x = 0; x < 48; x++) {
      assertEquals(2, Math.abs(second[x] - second[x + 48]), 0.6);
    }
  }

  @Test
  void theEstimateIsNearChanceWhenLabelsMeanNothing() {
    Raster image = Landscapes.image(GRID, 1, (band, x, y) -> noise(1, x / 12, y / 12));
    IntBinaryOperator drawn =
        (x, y) -> x % 12 / 2 == 3 && y % 12 == 6 ? (noise(2, x / 12, y / 12) > 0 ? 1 : 2) : 0;
    double estimate =
        EnsembleTrainer.train(image, training(image, drawn), SERIAL).validation().accuracy();
    assertEquals(0.5, estimate, 0.2);
  }

  @Test
  void trainingTooLargeToTestWhollyStillShowsThatATenthOfItIsWrong() {
    Grid grid = Grid.of(1000, 1000);
    Raster image = Landscapes.image(grid, 1, (band, x, y) -> (y < 500 ? 0 : 9) + noise(1, x, y));
    IntBinaryOperator drawn = (x, y) -> (y < 500) == ((x / 20 + 3 * (y / 20)) % 10 == 0) ? 2 : 1;
    Validation validation =
        EnsembleTrainer.train(image, training(image, points(20, drawn)), Scheduler.of(2))
            .validation();
    double[][] confusion = validation.confusion();
    assertEquals(0.9, (confusion[0][0] + confusion[1][1]) / 2500, 0.04);
    assertArrayEquals(new int[] {1250, 1250}, validation.patchCounts());
  }

  @Test
  void twoPixelsAreEnoughButGiveNoEstimate() {
    Raster image = TextGrids.raster("10 90");
    Trained trained = EnsembleTrainer.train(image, training(image, (x, y) -> x + 1), SERIAL);
    assertArrayEquals(new int[] {1, 2}, map(trained.model(), image));
    assertEquals(Double.NaN, trained.validation().accuracy());
  }

  @Test
  void uniformTrainingAndTooLittleMemoryAreRefused() {
    Raster flat = TextGrids.raster("5 5 5");
    Training alike = training(flat, (x, y) -> 1 + x % 2);
    assertThrows(InputException.class, () -> EnsembleTrainer.train(flat, alike, SERIAL));
    Raster image = TextGrids.raster("1 5 9");
    Scheduler small = new Scheduler(1, 1 << 12, Progress.SILENT);
    InputException refusal =
        assertThrows(InputException.class, () -> EnsembleTrainer.train(image, alike, small));
    assertTrue(String.valueOf(refusal.getMessage()).contains("MEMORY"));
  }

  @Test
  void aChoiceOfBlocksKeepsARareClassHoweverSmallTheBudget() {
    Grid strip = Grid.of(512 * 20, 1);
    Raster image = Landscapes.image(strip, 1, (band, x, y) -> x);
    Training training = training(image, (x, y) -> x == 5000 ? 2 : x % 64 == 0 ? 1 : 0);
    SampleBlocks chosen =
        new SampleBlocks(Samples.draw(training, 1000), strip).choose(inside -> 1, 1, 20);
    Training kept =
        training(image, (x, y) -> chosen.restrict(training).read(new Window(x, y, 1, 1))[0]);
    assertTrue(chosen.count() <= 4);
    assertEquals(8L * chosen.count(), kept.pixelCount(1));
    assertEquals(1, kept.pixelCount(2));
  }
}
