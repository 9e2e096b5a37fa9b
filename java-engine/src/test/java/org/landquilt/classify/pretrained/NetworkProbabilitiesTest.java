package org.landquilt.classify.pretrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.landquilt.InputException;
import org.landquilt.raster.Grid;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Progress;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;
import org.landquilt.training.LandClass;
import org.landquilt.training.Legend;
import org.landquilt.training.Samples;

class NetworkProbabilitiesTest {
  private static final int WIDTH = 301;
  private static final int HEIGHT = 22;
  private static final int BORDER = 140;

  /** Upright and level stripes with the same grey levels, and no data in the last columns. */
  private static final Raster IMAGE = stripes();

  private static final Samples SAMPLES = samples();
  private static final int[] FOLDS =
      Arrays.stream(SAMPLES.columns()).map(x -> x / 24 % 3).toArray();
  private static final PretrainedLearner LEARNER =
      new PretrainedLearner(RealNetwork.NETWORK, IMAGE, Scheduler.of(2));
  private static final List<float[][]> HELD_OUT =
      LEARNER.crossValidate(SAMPLES, FOLDS, new double[] {0.5, 0.5}, Scheduler.of(2));

  private static Raster stripes() {
    Random random = new Random(1);
    float[] values = new float[WIDTH * HEIGHT];
    for (int i = 0; i < values.length; i++) {
      int x = i % WIDTH;
      int stripe = (x < BORDER ? x : i / WIDTH) / 2 % 2;
      values[i] = x > 295 ? Float.NaN : 1000 + 500 * stripe + random.nextInt(200);
    }
    return MemoryRaster.of(Grid.of(WIDTH, HEIGHT), values);
  }

  private static Samples samples() {
    int[] columns = IntStream.range(0, 290).filter(x -> Math.abs(x - BORDER) > 16).toArray();
    int[] labels = Arrays.stream(columns).map(x -> x < BORDER ? 1 : 2).toArray();
    return new Samples(
        new Legend(List.of(new LandClass(1, "Upright", 0), new LandClass(2, "Level", 0))),
        columns,
        Arrays.stream(columns).map(x -> x * 7 % HEIGHT).toArray(),
        labels,
        Arrays.stream(labels).map(label -> label - 1).toArray());
  }

  @Test
  void everyVariantTellsTexturesApartOnHeldOutPixels() {
    assertThat(HELD_OUT).hasSize(3);
    for (float[][] probabilities : HELD_OUT) {
      for (int sample = 0; sample < SAMPLES.size(); sample++) {
        assertThat(probabilities[sample][SAMPLES.labels()[sample] - 1]).isGreaterThan(0.5f);
        assertThat(probabilities[sample][0] + probabilities[sample][1]).isCloseTo(1, within(1e-5f));
      }
    }
  }

  @Test
  void aFoldsOwnLabelsDoNotReachItsPredictions() {
    int[] swapped = SAMPLES.labels().clone();
    Arrays.setAll(swapped, i -> FOLDS[i] == 1 ? 3 - swapped[i] : swapped[i]);
    Samples other =
        new Samples(
            SAMPLES.legend(), SAMPLES.columns(), SAMPLES.rows(), swapped, SAMPLES.patches());

    List<float[][]> heldOut =
        new PretrainedLearner(RealNetwork.NETWORK, IMAGE, Scheduler.of(1))
            .crossValidate(other, FOLDS, new double[] {0.5, 0.5}, Scheduler.of(1));

    for (int sample = 0; sample < FOLDS.length; sample++) {
      if (FOLDS[sample] == 1) {
        assertThat(heldOut.get(2)[sample]).containsExactly(HELD_OUT.get(2)[sample], within(0.01f));
      }
    }
  }

  @Test
  void aSavedHeadGivesTheSameProbabilitiesInAnyWindows() {
    NetworkProbabilities trained = LEARNER.choose(2);
    Tile whole = trained.read(IMAGE.grid().bounds());
    Raster reloaded =
        NetworkProbabilities.of(RealNetwork.NETWORK, trained.head(), IMAGE, Scheduler.of(1));

    for (Window window : Scheduler.tiles(IMAGE.grid(), 13)) {
      assertThat(reloaded.read(window).bands()).isDeepEqualTo(whole.crop(window).bands());
    }
    assertThat(whole.band(0)[whole.window().index(BORDER - 8, 10)]).isGreaterThan(0.5f);
    assertThat(whole.band(1)[whole.window().index(BORDER + 8, 10)]).isGreaterThan(0.5f);
    assertThat(whole.band(0)[WIDTH - 1]).isBetween(0f, 1f);
  }

  @Test
  void theTimeIsToldBeforeTheWorkWhichCancelStops() {
    List<String> log = new ArrayList<>();
    Progress cancelOnceTold =
        new Progress() {
          @Override
          public void info(String message) {
            log.add(message);
          }

          @Override
          public boolean isCancelled() {
            return !log.isEmpty();
          }
        };
    Scheduler scheduler = new Scheduler(1, 1 << 30, cancelOnceTold);
    NetworkProbabilities probabilities =
        NetworkProbabilities.of(RealNetwork.NETWORK, LEARNER.choose(1).head(), IMAGE, scheduler);

    assertThatThrownBy(() -> probabilities.prepare(scheduler))
        .isInstanceOf(CancellationException.class);
    assertThat(log).singleElement().asString().containsPattern("will take about \\d+ seconds");
    assertThatThrownBy(() -> probabilities.read(new Window(0, 0, 1, 1)))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void tooLittleMemoryIsRefused() {
    Scheduler small = new Scheduler(1, 64 << 20, Progress.SILENT);

    assertThatThrownBy(() -> LEARNER.choose(0).prepare(small))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("pretrained network", "MEMORY");
  }

  @Test
  void aHeadForAnotherNetworkIsRefused() {
    PretrainedHead head = LEARNER.choose(0).head();

    assertThatThrownBy(
            () -> new PretrainedHead("other/net", 1, head.rendering(), head.gain(), head.scales()))
        .hasMessageContaining("another version");
  }

  @Test
  void durationsAreRounded() {
    assertThat(List.of(0.1, 43.0, 150.0, 5000.0, 9000.0).stream().map(NetworkRunner::inWords))
        .containsExactly("5 seconds", "45 seconds", "3 minutes", "83 minutes", "3 hours");
  }
}
