package org.landquilt.texture.scales;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.landquilt.raster.Grid;
import org.landquilt.raster.PixelHash;
import org.landquilt.raster.Window;

class ScaleFeaturesTest {
  private interface Picture {
    double at(int x, int y);
  }

  private static final Picture NOISE = (x, y) -> 3 * PixelHash.uniform(1, x, y) - 1.5;
  private static final Picture HOLES =
      (x, y) -> y / 70 == 4 || (y > 500 && (x / 9 + y / 7) % 5 == 0) ? 0 : 1;

  private static Plane plane(Window window, Picture picture) {
    Plane plane = Plane.allocate(0, window);
    for (int row = 0; row < window.height(); row++) {
      draw(picture, plane, row);
    }
    return plane;
  }

  private static void draw(Picture picture, Plane plane, int row) {
    Window window = plane.window();
    for (int i = 0; i < window.width(); i++) {
      plane.row(row)[i] = (float) picture.at(window.x() + i, window.y() + row);
    }
  }

  private static List<Feature> features(Window frame, Picture picture, Picture valid) {
    return ScaleFeatures.of(
        List.of(plane(frame, (x, y) -> picture.at(x, y) * valid.at(x, y))), plane(frame, valid));
  }

  private static float[] at(List<Feature> features, int x, int y) {
    float[] values = new float[features.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = features.get(i).plane().at(x, y);
    }
    return values;
  }

  @Test
  void aLevelIsTheWeightedMeanOfSixteenCellsWithTheBorderRepeated() {
    int[] weights = {1, 3, 3, 1};
    Plane coarse =
        ScaleFeatures.of(List.of(plane(new Window(0, 0, 7, 6), NOISE)), null).get(1).plane();
    assertEquals(new Window(0, 0, 4, 3), coarse.window());
    for (int cell = 0; cell < 12; cell++) {
      double sum = 0;
      for (int tap = 0; tap < 16; tap++) {
        int x = Math.max(0, Math.min(6, cell % 4 * 2 - 1 + tap % 4));
        int y = Math.max(0, Math.min(5, cell / 4 * 2 - 1 + tap / 4));
        sum += weights[tap % 4] * weights[tap / 4] * NOISE.at(x, y) / 64;
      }
      assertEquals(sum, coarse.row(cell / 4)[cell % 4], 1e-6);
    }
  }

  @Test
  void theMeansOfARampAreNotShiftedAtAnyLevel() {
    List<Feature> features =
        features(new Window(0, 0, 256, 256), (x, y) -> (x + 2 * y) / 100.0, (x, y) -> 1);
    float[] row = new float[3];
    for (int level = 0; level <= ScaleFeatures.TOP_LEVEL; level++) {
      assertEquals(3.75, features.get(level).plane().at(121, 127), 1e-5);
      new RowSampler(features.get(level).plane(), 2, 30, 3).sample(31, row);
      assertArrayEquals(new float[] {3.725f, 3.765f, 3.805f}, row, 1e-5f);
    }
  }

  @Test
  void noFeatureChangesWhenTheImageIsTurned() {
    Window frame = new Window(0, 0, 96, 96);
    Picture stripes = (x, y) -> NOISE.at(x / 3, y) + Math.sin(x / 5.0 + y / 9.0);
    float[] upright = at(features(frame, stripes, (x, y) -> 1), 40, 51);
    float[] turned = at(features(frame, (x, y) -> stripes.at(95 - y, x), (x, y) -> 1), 51, 55);
    assertArrayEquals(upright, turned, 1e-3f);
    assertNotEquals(upright[20], at(features(frame, NOISE, (x, y) -> 1), 40, 51)[20], 1e-3f);
  }

  @Test
  void aTallFrameGivesWhatAWideOneDoesAcross() {
    List<Feature> tall = features(new Window(0, 0, 40, 750), NOISE, HOLES);
    List<Feature> wide =
        features(new Window(0, 0, 750, 40), (x, y) -> NOISE.at(y, x), (x, y) -> HOLES.at(y, x));
    for (int y = 0; y < 750; y++) {
      assertArrayEquals(at(wide, y, 21), at(tall, 21, y), 5e-3f);
    }
  }

  @Test
  void holdingOnlyTheLatestRowsGivesTheSameBits() {
    Window frame = new Window(32, 64, 40, 750);
    Plane channel = RowSupply.NEW.plane(0, frame, ScaleFeatures.READ_AHEAD);
    Plane valid = RowSupply.NEW.plane(0, frame, ScaleFeatures.READ_AHEAD);
    IntConsumer reader =
        row -> {
          draw(NOISE, channel, row);
          draw(HOLES, valid, row);
        };
    ScaleFeatures held =
        new ScaleFeatures(List.of(channel), valid, reader, ScaleFeatures.READ_AHEAD, RowSupply.NEW);
    List<Feature> whole = features(frame, NOISE, HOLES);
    for (int y = frame.y(); y < frame.bottom(); y++) {
      held.computeTo(y);
      assertArrayEquals(at(whole, 53, y), at(held.features(), 53, y));
    }
  }

  @Test
  void scatteredNoDataLeavesEvenGroundEven() {
    Window frame = new Window(0, 0, 70, 50);
    float[] whole = at(features(frame, (x, y) -> 1.25, (x, y) -> 1), 31, 20);
    Picture valid = (x, y) -> x == 32 || (x / 3 == 9 && y / 3 == 6) ? 0 : 1;
    assertArrayEquals(whole, at(features(frame, (x, y) -> 1.25, valid), 31, 20), 2e-3f);
  }

  @Test
  void aFrameGivesTheSameBitsAsTheWholeImage() {
    Grid grid = Grid.of(451, 40);
    Window window = new Window(192, 0, 64, 40);
    Picture farGap = (x, y) -> x < 20 ? 0 : 1;
    Picture gapsAtTheRim = (x, y) -> Math.abs(x - 224) / 48 == 2 ? 0 : 1;
    for (Picture valid : List.of(farGap, gapsAtTheRim)) {
      List<Feature> whole = features(grid.bounds(), NOISE, valid);
      List<Feature> part = features(ScaleFeatures.frame(window, grid), NOISE, valid);
      for (int x = window.x() - ScaleFeatures.REACH;
          x < window.right() + ScaleFeatures.REACH;
          x++) {
        assertArrayEquals(at(whole, x, 17), at(part, x, 17));
      }
    }
  }
}
