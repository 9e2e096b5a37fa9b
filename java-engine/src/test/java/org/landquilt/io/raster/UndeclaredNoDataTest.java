package org.landquilt.io.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landquilt.testing.TestImages.differences;
import static org.landquilt.testing.TestImages.hiding;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landquilt.io.Workspace;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Raster;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;
import org.landquilt.testing.RecordedLog;
import org.landquilt.testing.TestImages;

class UndeclaredNoDataTest {
  private static final int WIDTH = 790;
  private static final int HEIGHT = 600;

  /** Each is 1 in the collar. */
  private static final Map<String, IntBinaryOperator> SHAPES =
      Map.of(
          "frame", (x, y) -> x < 9 || y < 5 || x >= WIDTH - 3 || y >= HEIGHT - 20 ? 1 : 0,
          "turned",
              (x, y) ->
                  Math.abs(x - 395 + (y - 300) / 5) > 345 || Math.abs(y - 300 - (x - 395) / 5) > 235
                      ? 1
                      : 0,
          "one side", (x, y) -> x < 256 ? 1 : 0,
          "ragged",
              (x, y) ->
                  Math.hypot(x - 400, y - 300)
                          > 230 + 40 * Math.sin(7 * Math.atan2(x - 400, y - 300))
                      ? 1
                      : 0,
          "gaps", (x, y) -> x < 20 || (y % 40 < 3 && x < 600) ? 1 : 0);

  @TempDir Path folder;
  private final Random random = new Random(1);
  private final RecordedLog log = new RecordedLog();

  private int ground() {
    return 60 + random.nextInt(120);
  }

  private MemoryRaster image(int bands, IntBinaryOperator values) {
    IntBinaryOperator[] all = new IntBinaryOperator[bands];
    Arrays.fill(all, values);
    return TestImages.of(WIDTH, HEIGHT, all);
  }

  private Raster read(Raster image, SampleType type, ImageOptions options) {
    return TestImages.read(
        TestImages.write(folder.resolve("a.tif"), image, type, Double.NaN), options, log);
  }

  private static boolean inPond(int x, int y) {
    return Math.hypot(x - 450, y - 300) < 12;
  }

  @ParameterizedTest
  @CsvSource({
    "frame, 0, UINT8, 1",
    "frame, 255, UINT8, 3",
    "turned, 0, UINT16, 6",
    "turned, 65535, UINT16, 1",
    "one side, 0, UINT8, 3",
    "ragged, 255, UINT8, 1",
    "gaps, 0, UINT8, 2"
  })
  void aCollarIsHiddenAndTheSameValueInsideIsKept(
      String shape, int value, SampleType type, int bands) {
    IntBinaryOperator collar = Objects.requireNonNull(SHAPES.get(shape));
    Raster image =
        image(bands, (x, y) -> collar.applyAsInt(x, y) == 1 || inPond(x, y) ? value : ground());
    assertThat(differences(read(image, type, ImageOptions.USUAL), hiding(image, collar))).isZero();
    assertThat(log.text()).contains("a collar of " + value, "NODATA");
    assertThat(differences(read(image, type, ImageOptions.USUAL.withoutCollars()), image)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"-9999, INT16", "-32768, INT16", "-9999, FLOAT32", "-2147483648, INT32"})
  void anImpossibleValueAtTheEdgeIsHiddenEverywhere(int value, SampleType type) {
    IntBinaryOperator missing = (x, y) -> x + y < 30 || inPond(x, y) ? 1 : 0;
    Raster image = image(2, (x, y) -> missing.applyAsInt(x, y) == 1 ? value : ground());
    assertThat(differences(read(image, type, ImageOptions.USUAL), hiding(image, missing))).isZero();
  }

  @Test
  void waterShadowAndRoofsAtTheEdgeAreKept() {
    List<Raster> images =
        List.of(
            image(
                1,
                (x, y) -> x < 300 ? Math.max(0, (int) (3 * random.nextGaussian()) - 2) : ground()),
            image(3, (x, y) -> x < 300 ? random.nextInt(2) : ground()),
            image(1, (x, y) -> Math.min(Math.max(0, 4 * (x - 200) + y / 9), ground())),
            image(3, (x, y) -> x < 40 && y < 30 ? 255 : ground()),
            image(1, (x, y) -> x / 200));
    for (Raster image : images) {
      assertThat(differences(read(image, SampleType.UINT8, ImageOptions.USUAL), image)).isZero();
    }
    assertThat(log.text()).doesNotContain("collar", "Warning").containsOnlyOnce("so it is kept");
  }

  @Test
  void aFrameIsFoundBesideDarkWater() {
    IntBinaryOperator frame =
        (x, y) ->
            new Window(6, 6, WIDTH - 12, HEIGHT - 12).contains(new Window(x, y, 1, 1)) ? 0 : 1;
    IntBinaryOperator island =
        (x, y) -> x > 60 && y > 60 && y < HEIGHT - 60 ? ground() : 1 + random.nextInt(5);
    Raster image = image(1, (x, y) -> frame.applyAsInt(x, y) == 1 ? 0 : island.applyAsInt(x, y));
    assertThat(differences(read(image, SampleType.UINT8, ImageOptions.USUAL), hiding(image, frame)))
        .isZero();
  }

  @Test
  void aGivenValueIsHiddenEverywhereAndNoCollarIsSought() {
    Raster image = image(2, (x, y) -> x < 50 ? 0 : inPond(x, y) ? 7 : ground());
    Raster read = read(image, SampleType.UINT16, ImageOptions.USUAL.withNoData(7));
    assertThat(differences(read, hiding(image, (x, y) -> inPond(x, y) ? 1 : 0))).isZero();
  }

  @Test
  void aPhotoLosesOnlyPixelsThatAreBlackInAllBands() {
    MemoryRaster photo =
        TestImages.of(
            4, 1, (x, y) -> x < 3 ? 0 : 9, (x, y) -> x < 2 ? 0 : 9, (x, y) -> x < 1 ? 0 : 9);
    Raster expected = hiding(photo, (x, y) -> x == 0 ? 1 : 0);
    Path declared = TestImages.write(folder.resolve("declared.tif"), photo, SampleType.UINT8, 0);
    assertThat(differences(TestImages.read(declared), expected)).isZero();
    assertThat(
            differences(read(photo, SampleType.UINT8, ImageOptions.USUAL.withNoData(0)), expected))
        .isZero();
    try (Workspace files = new Workspace(0)) {
      Raster red = new RasterInputs(List.of(declared), files, Scheduler.of(1)).select(List.of(1));
      assertThat(red.read(red.grid().bounds()).band(0)).containsExactly(Float.NaN, 0, 0, 9);
      assertThat(red.pick(red.grid().bounds(), new int[] {1})[0]).containsExactly(0);
    }
    Path measured = TestImages.write(folder.resolve("wide.tif"), photo, SampleType.UINT16, 0);
    assertThat(differences(TestImages.read(measured), hiding(photo, (x, y) -> x < 3 ? 1 : 0)))
        .isZero();
  }
}
