package org.landquilt.io.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.landquilt.testing.TestImages.crop;
import static org.landquilt.testing.TestImages.differences;
import static org.landquilt.testing.TestImages.hiding;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.landquilt.InputException;
import org.landquilt.io.Workspace;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Grid;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Raster;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;
import org.landquilt.testing.Mutations;
import org.landquilt.testing.RecordedLog;
import org.landquilt.testing.TestImages;

class MosaicTest {
  @TempDir Path folder;
  private final Random random = new Random(1);
  private final RecordedLog log = new RecordedLog();

  private int ground(int unusedColumn, int unusedRow) {
    return 60 + random.nextInt(120);
  }

  private Raster read(Path path) {
    return TestImages.read(path, ImageOptions.USUAL, log);
  }

  @Test
  void tilesOfAnImageHaveItsCollarAndKeepItsWhiteRoofs() {
    IntBinaryOperator collar = (x, y) -> x + y < 170 || x > 380 ? 1 : 0;
    IntBinaryOperator roof =
        (x, y) -> Math.abs(x - 200) < 25 && Math.abs(y - 200) < 15 ? 255 : ground(x, y);
    Raster image =
        TestImages.of(400, 300, (x, y) -> collar.applyAsInt(x, y) == 1 ? 0 : roof.applyAsInt(x, y));
    assertThat(
            differences(
                read(TestImages.cut(folder, image, 100, Double.NaN)), hiding(image, collar)))
        .isZero();
  }

  @Test
  void overlappingSheetsFillEachOthersCollarsAndGapsAreNoData() {
    Raster image = TestImages.of(300, 200, this::ground, this::ground);
    List<Window> sheets =
        List.of(
            new Window(0, 0, 170, 120), new Window(130, 0, 170, 120), new Window(0, 90, 170, 110));
    for (Window sheet : sheets) {
      Window inner = new Window(0, 0, sheet.width(), sheet.height()).grow(-6);
      Raster framed =
          hiding(crop(image, sheet), (x, y) -> inner.contains(new Window(x, y, 1, 1)) ? 0 : 1);
      // Without a no-data value, NaN is written as 0.
      TestImages.write(folder.resolve(sheets.indexOf(sheet) + ".tif"), framed);
    }
    IntBinaryOperator uncovered =
        (x, y) ->
            sheets.stream().anyMatch(sheet -> sheet.grow(-6).contains(new Window(x, y, 1, 1)))
                ? 0
                : 1;
    assertThat(differences(read(folder), hiding(image, uncovered))).isZero();
    assertThat(log.text()).containsOnlyOnce("collar of 0");
  }

  @Test
  void theLaterNameLiesOnTop() {
    TestImages.write(
        folder.resolve("b.tif"), crop(TestImages.of(3, 1, (x, y) -> 2), new Window(0, 0, 2, 1)));
    TestImages.write(
        folder.resolve("a.tif"), crop(TestImages.of(3, 1, (x, y) -> 1), new Window(1, 0, 2, 1)));
    assertThat(TestImages.read(folder).values()[0]).containsExactly(2, 2, 1);
  }

  @Test
  void misfitsAreNamedWithTheirRemedies() {
    MemoryRaster image = TestImages.of(90, 60, this::ground, this::ground);
    TestImages.cut(folder, image, 30, Double.NaN);
    Grid coarse = new Grid(90, 60, new Affine(9000, 20, 0, 9000, 0, -20), Crs.NONE);
    TestImages.write(folder.resolve("!coarse.tif"), MemoryRaster.of(coarse, image.values()));
    TestImages.write(
        folder.resolve("grey.tif"),
        crop(TestImages.of(90, 90, this::ground), new Window(0, 60, 30, 30)));
    assertThatThrownBy(() -> read(folder))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "'!coarse.tif' has another pixel size",
            "gdalwarp -tr",
            "'grey.tif' has 1 band of uint8")
        .hasMessageNotContaining("0-0.tif");
  }

  @Test
  void aFolderOfBandFilesIsNoMosaic() {
    for (String band : List.of("B2", "B3", "B4")) {
      TestImages.write(folder.resolve(band + ".TIF"), TestImages.of(20, 20, this::ground));
    }
    assertThatThrownBy(() -> read(folder))
        .hasMessageContainingAll("on top of each other", "loadscene");
  }

  @Test
  void aDamagedSheetIsNamedOrLeftOut() throws IOException {
    Raster image = TestImages.of(90, 60, this::ground);
    TestImages.cut(folder, image, 30, Double.NaN);
    Files.write(folder.resolve("0-30.tif"), new byte[0]);
    assertThatThrownBy(() -> read(folder)).hasMessageContaining("0-30.tif' is damaged");
    List<Path> skipped = new ArrayList<>();
    ImageOptions options =
        ImageOptions.USUAL
            .skippingDamaged((sheet, fault) -> skipped.add(sheet))
            .without(Set.of("30-60.tif"));
    Raster expected = hiding(image, (x, y) -> x / 30 == y / 30 + 1 ? 1 : 0);
    assertThat(differences(TestImages.read(folder, options, log), expected)).isZero();
    assertThat(skipped).containsExactly(folder.resolve("0-30.tif"));
  }

  @Test
  void sheetsAreReadFromAnyFileSystem() throws IOException {
    Raster image = TestImages.of(60, 30, this::ground);
    TestImages.cut(folder, image, 30, Double.NaN);
    try (FileSystem archive =
        FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
      for (String name : List.of("0-0.tif", "0-30.tif")) {
        Files.copy(folder.resolve(name), archive.getPath(name));
      }
      assertThat(differences(read(archive.getPath("/")), image)).isZero();
    }
  }

  @Test
  void fewOfManySheetsAreOpenAtOnce() throws IOException {
    File handles = new File("/proc/self/fd");
    assumeTrue(handles.isDirectory());
    Raster image = TestImages.of(120, 80, this::ground);
    TestImages.cut(folder, image, 8, Double.NaN);
    try (Workspace files = new Workspace(0)) {
      Raster mosaic = new RasterInputs(List.of(folder), files, Scheduler.of(1)).select(List.of(1));
      assertThat(differences(mosaic, image)).isZero();
      assertThat(differences(mosaic, image)).as("once closed sheets are opened again").isZero();
      assertThat(openSheets(handles)).isBetween(1, 8);
    }
    assertThat(openSheets(handles)).isZero();
  }

  private int openSheets(File handles) throws IOException {
    int count = 0;
    for (File handle : Objects.requireNonNull(handles.listFiles())) {
      count += handle.getCanonicalPath().startsWith(folder.toRealPath().toString()) ? 1 : 0;
    }
    return count;
  }

  /** A seam needs ground that changes gradually, as real ground does. The left third is darker. */
  @ParameterizedTest
  @ValueSource(ints = {0, 20})
  void balancingUndoesExposureAndDarkCornersButKeepsDarkGround(int overlap) {
    MemoryRaster image =
        TestImages.of(
            450,
            300,
            (x, y) ->
                (x < 140 ? 60 : 130)
                    + (Math.sin((x + 2 * y) / 23.0) * Math.sin(x / 37.0 + 1) > 0 ? 50 : 0)
                    + random.nextInt(7));
    for (Window tile : Scheduler.tiles(image.grid(), 150)) {
      Window sheet = tile.grow(overlap).intersect(image.grid().bounds());
      float[] values = image.read(sheet).band(0);
      double gain = 0.7 + 0.5 * random.nextDouble();
      double offset = 16 * random.nextDouble() - 8;
      for (int i = 0; i < values.length; i++) {
        double radius =
            Math.hypot(
                    2.0 * (i % sheet.width()) - sheet.width(),
                    2.0 * Math.floorDiv(i, sheet.width()) - sheet.height())
                / Math.hypot(sheet.width(), sheet.height());
        values[i] = (float) (values[i] * gain * (1 - 0.3 * radius * radius) + offset);
      }
      TestImages.write(
          folder.resolve(tile.x() + "-" + tile.y() + ".tif"),
          MemoryRaster.of(image.grid().part(sheet), values));
    }
    assertThat(errorOfBestLine(image, TestImages.read(folder))).isGreaterThan(10);
    assertThat(
            errorOfBestLine(
                image, TestImages.read(folder, ImageOptions.USUAL.withBalancedTones(), log)))
        .isLessThan(3);
  }

  /** The root mean square error of the line that best predicts one image from another. */
  private static double errorOfBestLine(MemoryRaster truth, MemoryRaster read) {
    float[] ys = truth.values()[0];
    float[] xs = read.values()[0];
    double x = 0;
    double y = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int i = 0; i < xs.length; i++) {
      x += (double) xs[i] / xs.length;
      y += (double) ys[i] / xs.length;
      xx += (double) xs[i] * xs[i] / xs.length;
      xy += (double) xs[i] * ys[i] / xs.length;
      yy += (double) ys[i] * ys[i] / xs.length;
    }
    return Math.sqrt(yy - y * y - Math.pow(xy - x * y, 2) / (xx - x * x));
  }

  @Test
  void aDamagedVrtIsReadOrRefused() throws IOException {
    TestImages.write(
        folder.resolve("a.tif"), TestImages.of(20, 20, this::ground), SampleType.UINT8, 0);
    Path vrt =
        Files.writeString(
            folder.resolve("a.vrt"),
            """
            <VRTDataset rasterXSize="30" rasterYSize="20"><GeoTransform>1,2,0,3,0,-2</GeoTransform>
            <VRTRasterBand dataType="Byte" band="1"><NoDataValue>70</NoDataValue><ComplexSource>
            <SourceFilename relativeToVRT="1">a.tif</SourceFilename><SourceBand>1</SourceBand>
            <SrcRect xOff="2" yOff="0" xSize="18" ySize="20"/><NODATA>71</NODATA>
            <DstRect xOff="10" yOff="0" xSize="18" ySize="20"/></ComplexSource></VRTRasterBand></VRTDataset>""");
    Mutations.check(
        vrt,
        1500,
        () -> {
          try (Workspace files = new Workspace(0)) {
            VrtMosaic.read(vrt, ImageOptions.USUAL, files, Scheduler.of(1))
                .ifPresent(layout -> read(vrt));
          }
        });
  }
}
