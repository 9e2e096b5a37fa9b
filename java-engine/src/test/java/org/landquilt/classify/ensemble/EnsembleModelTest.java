package org.landquilt.classify.ensemble;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.landquilt.classify.ensemble.Landscapes.SERIAL;
import static org.landquilt.classify.ensemble.Landscapes.noise;

import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.landquilt.raster.Grid;
import org.landquilt.raster.MemoryLabels;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.StudyArea;
import org.landquilt.raster.Window;
import org.landquilt.texture.scales.Plane;
import org.landquilt.texture.scales.ScaleFeatures;

/** The tuned paths against plain ones, for one trained model. */
class EnsembleModelTest {
  private static final Grid GRID = Grid.of(421, 37);
  private static final MemoryRaster IMAGE =
      Landscapes.image(
          GRID,
          2,
          (band, x, y) ->
              x > 395 && y > 9 ? Double.NaN : truth(x, y) * band + 2 * noise(band, x, y));
  private static final EnsembleModel MODEL =
      EnsembleTrainer.train(
              IMAGE,
              Landscapes.training(IMAGE, (x, y) -> x % 23 < 2 && y % 20 == 8 ? truth(x, y) : 0),
              SERIAL)
          .model();
  private static final FeatureStack STACK =
      FeatureStack.read(IMAGE, MODEL.channels(), GRID.bounds(), SERIAL);

  private static int truth(int x, int y) {
    return 1 + (x + y) / 30 % 3;
  }

  @Test
  void theMapAndItsConfidenceDoNotDependOnTilesOrThreads() {
    EnsembleModel widest =
        new EnsembleModel(
            ScaleFeatures.VERSION,
            MODEL.channels(),
            MODEL.learners(),
            new Settings(0.25f, 0.5f, 4),
            MODEL.stacking());
    MemoryLabels whole = MemoryLabels.allocate(GRID);
    MemoryRaster wholeConfidence = MemoryRaster.allocate(GRID, 1);
    widest.classify(IMAGE, whole, wholeConfidence, SERIAL);
    for (int side : new int[] {32, 45}) {
      MemoryLabels tiled = MemoryLabels.allocate(GRID);
      MemoryRaster confidence = MemoryRaster.allocate(GRID, 1);
      widest.classify(IMAGE, tiled, confidence, Scheduler.of(3).withTileSide(side));
      assertArrayEquals(whole.labels(), tiled.labels());
      assertArrayEquals(wholeConfidence.values()[0], confidence.values()[0]);
    }
    for (int i = 0; i < GRID.pixelCount(); i++) {
      float confidence = wholeConfidence.values()[0][i];
      assertEquals(Float.isNaN(IMAGE.values()[0][i]), whole.labels()[i] == 0);
      assertTrue(
          whole.labels()[i] == 0 ? Float.isNaN(confidence) : confidence > 0 && confidence <= 1);
    }
  }

  @Test
  void aTileTallerThanTheRowsHeldIsMappedAsSmallOnesAre() {
    Grid grid = Grid.of(40, 900);
    MemoryRaster image =
        Landscapes.image(
            grid,
            2,
            (band, x, y) ->
                y / 50 == 9 && x > 7 ? Double.NaN : truth(x, y) * band + 2 * noise(band, x, y));
    List<List<?>> results = new ArrayList<>();
    for (int side : new int[] {1024, 50}) {
      MemoryLabels labels = MemoryLabels.allocate(grid);
      MemoryRaster confidence = MemoryRaster.allocate(grid, 1);
      TrainingSuggestions suggestions = new TrainingSuggestions(StudyArea.whole(grid));
      EnsembleModel.Sinks sinks = new EnsembleModel.Sinks(labels, confidence, null, suggestions);
      MODEL.map(image, null, sinks, SERIAL.withTileSide(side));
      results.add(
          List.of(
              IntBuffer.wrap(labels.labels()),
              FloatBuffer.wrap(confidence.values()[0]),
              suggestions.best(10)));
    }
    assertEquals(results.get(0), results.get(1));
  }

  @Test
  void theNetworkByLevelsIsTheNetworkByPixels() {
    Network network = MODEL.learners().network();
    Window window = new Window(413, 0, 8, 3);
    float[][] row = new float[3][window.width()];
    NetworkRows rows = new NetworkRows(network, null, STACK, window);
    for (int y : new int[] {0, 1}) {
      rows.predict(y, row);
      for (int column : new int[] {0, 3, 7}) {
        double[] scores = new double[3];
        for (int unit = 0; unit < network.unitCount(); unit++) {
          double value = Math.max(0, unitInput(network, unit, 0, window.x() + column, y));
          for (int index = 0; index < 3; index++) {
            scores[index] += network.outputWeights()[index][unit] * value;
          }
        }
        Arrays.setAll(scores, index -> Math.exp(scores[index] + network.outputBiases()[index]));
        for (int index = 0; index < 3; index++) {
          // The exponential is approximate, by the same function as in training.
          assertEquals(scores[index] / Arrays.stream(scores).sum(), row[index][column], 0.015);
        }
      }
    }
    float[][] sums =
        new LinearLayerRows(LinearLayer.of(network, null), STACK, 0, new Window(201, 20, 6, 1))
            .row(20, 0);
    for (int column = 0; column < 6; column++) {
      assertEquals(unitInput(network, 5, 0, 201 + column, 20), sums[5][column], 1e-4);
    }
  }

  @Test
  void theDiscriminantGivesClassesThatSumToOneAndMostlyAreRight() {
    Learners learners = MODEL.learners();
    NetworkRows rows =
        new NetworkRows(
            learners.network(), learners.discriminant(), STACK, new Window(0, 8, 390, 1));
    float[][] row = new float[3][390];
    rows.predict(8, row);
    rows.discriminate(row);
    int[] classes = DecisionRule.likeliest(3).choose(row);
    int right = 0;
    for (int x = 0; x < classes.length; x++) {
      assertEquals(1, row[0][x] + row[1][x] + row[2][x], 1e-5);
      right += classes[x] + 1 == truth(x, 8) ? 1 : 0;
    }
    assertTrue(right > 0.75 * classes.length, right + " right");
  }

  @Test
  void suggestionsLieOnDataInsideTheAreaAndDoNotDependOnTiles() {
    Window window = new Window(330, 3, 90, 30);
    List<List<TrainingSuggestions.Place>> found = new ArrayList<>();
    for (int side : new int[] {512, 150}) {
      TrainingSuggestions suggestions = new TrainingSuggestions(StudyArea.of(GRID, window));
      EnsembleModel.Sinks sinks =
          new EnsembleModel.Sinks(MemoryLabels.allocate(GRID), null, null, suggestions);
      MODEL.map(IMAGE, null, sinks, Scheduler.of(2).withTileSide(side));
      found.add(suggestions.best(10));
    }
    assertEquals(found.get(0), found.get(1));
    assertEquals(10, found.get(0).stream().distinct().count());
    for (TrainingSuggestions.Place place : found.get(0)) {
      Window pixel = new Window(place.column(), place.row(), 1, 1);
      assertTrue(window.contains(pixel) && IMAGE.read(pixel).isValid(0), place.toString());
    }
  }

  private static double unitInput(Network network, int unit, int level, int column, int row) {
    if (level > ScaleFeatures.TOP_LEVEL) {
      return network.hiddenBiases()[unit];
    }
    Window cells = Plane.coarser(GRID.bounds(), level);
    int x = Math.max(0, Math.min(cells.width() - 1, column));
    int y = Math.max(0, Math.min(cells.height() - 1, row));
    double sum = 0;
    for (int i = 0; i < STACK.features().size(); i++) {
      Plane plane = STACK.features().get(i).plane();
      if (plane.level() == level) {
        float held = Math.min(network.highs()[i], Math.max(network.lows()[i], plane.row(y)[x]));
        sum += network.hiddenWeights()[unit][i] * held;
      }
    }
    int otherX = x / 2 + (x % 2 == 0 ? -1 : 1);
    int otherY = y / 2 + (y % 2 == 0 ? -1 : 1);
    return sum
        + (9 * unitInput(network, unit, level + 1, x / 2, y / 2)
                + 3 * unitInput(network, unit, level + 1, otherX, y / 2)
                + 3 * unitInput(network, unit, level + 1, x / 2, otherY)
                + unitInput(network, unit, level + 1, otherX, otherY))
            / 16;
  }

  @Test
  void casesGoingDownTogetherReachTheLeavesThatEachWouldAlone() {
    float[][] values = new float[STACK.features().size()][300];
    int[] cases = new int[300];
    for (int x = 0; x < cases.length; x++) {
      cases[x] = x;
      float[] features = STACK.featuresAt(x, 11);
      for (int i = 0; i < features.length; i++) {
        values[i][x] = features[i];
      }
    }
    PackedTree.Batch batch = new PackedTree.Batch(cases.length, values.length, 3);
    for (int i = 0; i < values.length; i++) {
      System.arraycopy(values[i], 0, batch.values, i * cases.length, cases.length);
    }
    float[] alone = new float[3 * cases.length];
    for (Tree tree : MODEL.learners().trees()) {
      new PackedTree(tree).vote(batch, cases);
      for (int x : cases) {
        int node = 0;
        while (tree.features()[node] != Tree.LEAF) {
          node =
              values[tree.features()[node]][x] <= tree.thresholds()[node]
                  ? node + 1
                  : tree.targets()[node];
        }
        alone[tree.targets()[node] * cases.length + x]++;
      }
    }
    assertArrayEquals(alone, batch.votes);
  }

  @Test
  void forestVotesSumToOneRightUpToNoData() {
    Window window = new Window(380, 5, 41, 20);
    ForestRows forest =
        new ForestRows(new PackedForest(MODEL.learners()), 3, STACK, window, SERIAL);
    float[][] row = new float[3][window.width()];
    for (int y = window.y(); y < window.bottom(); y++) {
      forest.predict(y, row);
      for (int x = 0; x < (y > 9 ? 16 : window.width()); x++) {
        assertEquals(1, row[0][x] + row[1][x] + row[2][x], 1e-5);
      }
    }
  }

  @Test
  void brokenPartsAreRefused() {
    Network network = MODEL.learners().network();
    float[] zeros = new float[3];
    Tree stray = new Tree(new int[] {9999, -1, -1}, zeros, new int[] {2, 0, 1});
    List<Runnable> attempts =
        List.of(
            () -> new Tree(new int[] {0, -1, -1}, zeros, new int[] {0, 0, 1}),
            () -> new Tree(new int[] {0, 0, -1}, zeros, new int[] {2, 2, 1}),
            () ->
                new EnsembleModel(
                    1,
                    MODEL.channels(),
                    new Learners(network, List.of(stray, stray), network),
                    MODEL.settings()),
            () -> new Settings(0, Float.NaN, 2),
            () -> new Settings(0, 0.5f, 5),
            () -> new Channels(zeros, new float[][] {{1, 2}}),
            () -> new EnsembleModel(2, MODEL.channels(), MODEL.learners(), MODEL.settings()),
            () ->
                new EnsembleModel(
                    1,
                    new Channels(zeros, new float[][] {zeros}),
                    MODEL.learners(),
                    MODEL.settings()));
    attempts.forEach(attempt -> assertThrows(IllegalArgumentException.class, attempt::run));
  }
}
