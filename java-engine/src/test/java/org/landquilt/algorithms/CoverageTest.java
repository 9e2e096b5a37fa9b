package org.landquilt.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.landquilt.testing.TestImages.crop;
import static org.landquilt.testing.TestImages.differences;
import static org.landquilt.testing.TestImages.hiding;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.landquilt.InputException;
import org.landquilt.algorithms.frame.Parameter;
import org.landquilt.algorithms.shared.Keys;
import org.landquilt.raster.Grid;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Raster;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Window;
import org.landquilt.testing.RecordedLog;
import org.landquilt.testing.TestImages;

/** Study areas, masks and mosaics under every algorithm that reads an image. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@SuppressWarnings("NullAway.Init")
class CoverageTest {
  /** These look only at the area, so their result there is not that of the whole image. */
  private static final Set<String> FITTED_TO_THE_AREA =
      Set.of("isodata", "components", "linkpyramid", "multiresolution");

  private static final Map<String, String> SIDE_OUTPUTS =
      Map.of(
          "pyramid", " DECISION_LEVEL=>levels.tif",
          "regionmerge", " AMBIGUITY=>doubts.tif",
          "aerialphoto", " OUTPUT_SEGMENTS=>segments.tif");

  /** An L that holds no training of the first class, and crosses a border between blocks. */
  private static final String AREA =
      """
      {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {},
       "geometry": {"type": "Polygon", "coordinates":
        [[[130, -4], [264, -4], [264, -30], [200, -30], [200, -15], [130, -15], [130, -4]]]}}]}""";

  private static final Window BOUNDS = new Window(130, 4, 134, 26);

  private Path folder;
  private Path inputs;
  private TypicalRuns typical;
  private MemoryRaster image;
  private int runs;

  static List<String> readersOfImages() {
    return TypicalRuns.ARGUMENTS.keySet().stream()
        .filter(id -> keys(id).contains("EXTRA"))
        .sorted()
        .toList();
  }

  private static int outside(int x, int y) {
    return x < 70 && y >= 11 ? 1 : 0;
  }

  private static int cloud(int x, int y) {
    return Math.hypot(x - 225, y - 8) < 6 ? 1 : 0;
  }

  private static List<String> keys(String id) {
    return Catalog.find(id).declaration().parameters().stream().map(Parameter::key).toList();
  }

  @BeforeAll
  void writeInputs(@TempDir Path temporary) throws IOException {
    folder = temporary;
    inputs = Files.createDirectory(folder.resolve("inputs"));
    typical = new TypicalRuns(inputs);
    image = TestImages.read(inputs.resolve("image.tif"));
    Files.writeString(inputs.resolve("area.geojson"), AREA);
    writeOnImage("clouds.tif", (x, y) -> cloud(x, y) == 1 ? 9 : 4 + x % 2, Double.NaN);
    TestImages.cut(inputs.resolve("sheets"), image, 29, 0);
  }

  private void writeOnImage(String name, IntBinaryOperator values, double noData) {
    Grid grid = image.grid();
    Raster band =
        MemoryRaster.of(grid, TestImages.of(grid.width(), grid.height(), values).values());
    TestImages.write(inputs.resolve(name), band, SampleType.UINT8, noData);
  }

  private Path run(String id, String changes) throws IOException {
    return run(id, changes, new RecordedLog());
  }

  private Path run(String id, String changes, RecordedLog log) throws IOException {
    Path outputs = Files.createDirectory(folder.resolve(id + runs++));
    Catalog.run(
        id, typical.arguments(id, outputs, changes + SIDE_OUTPUTS.getOrDefault(id, "")), log);
    return outputs;
  }

  private static List<String> names(Path outputs, String ending) throws IOException {
    try (Stream<Path> files = Files.list(outputs)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(ending))
          .toList();
    }
  }

  private static Raster validity(Raster raster) {
    float[] values = raster.read(raster.grid().bounds()).band(0);
    for (int i = 0; i < values.length; i++) {
      values[i] = Float.isNaN(values[i]) ? 0 : 1;
    }
    return MemoryRaster.of(raster.grid(), values);
  }

  @Test
  void polygonsGivenAsAMaskAreSentToTheStudyArea() {
    assertThatThrownBy(() -> run("smooth", "MASK=@area.geojson"))
        .hasMessageContainingAll("takes a raster", "STUDY_AREA");
  }

  @ParameterizedTest
  @MethodSource("readersOfImages")
  void sheetsWithAMaskAndAnAreaGiveThatPartOfTheWholeResult(String id) throws IOException {
    assertThat(keys(id)).containsAll(Keys.COVERAGE.stream().map(Parameter::key).toList());
    String masked = "MASK=@clouds.tif MASK_VALUES=3,9";
    Path whole = run(id, masked);
    Path part = run(id, masked + " STUDY_AREA=@area.geojson INPUT=@sheets");
    assertThat(names(part, "")).containsExactlyInAnyOrderElementsOf(names(whole, ""));
    if (id.equals("signatures")) {
      assertThat(part.resolve("model.json")).hasSameTextualContentAs(whole.resolve("model.json"));
    }
    for (String name : id.equals("scatterplot") ? List.<String>of() : names(whole, ".tif")) {
      Raster result = TestImages.read(part.resolve(name));
      Raster used = hiding(crop(hiding(image, CoverageTest::cloud), BOUNDS), CoverageTest::outside);
      assertThat(differences(validity(result), validity(used))).as(name).isZero();
      if (!FITTED_TO_THE_AREA.contains(id)) {
        Raster expected =
            hiding(crop(TestImages.read(whole.resolve(name)), BOUNDS), CoverageTest::outside);
        assertThat(differences(result, expected)).as(name).isZero();
      }
    }
  }

  @Test
  void aScatterplotCountsOnlyTheArea() throws IOException {
    Path outputs = Files.createDirectory(folder.resolve("plot"));
    var arguments =
        typical.arguments("scatterplot", outputs, "STUDY_AREA=@area.geojson EXTENT=190,210,-100,0");
    assertThat(Catalog.run("scatterplot", arguments, new RecordedLog()))
        .containsEntry("PIXELS", 10L * 11 + 10 * 26);
  }

  @Test
  void zeroAndNoDataHideUnlessValuesAreListedAndHiddenPixelsNeverTrain() throws IOException {
    writeOnImage("mask.tif", (x, y) -> y == 0 ? 0 : y == 1 ? 200 : y == 2 ? 7 : 1, 200);
    for (var rows : Map.of("", Set.of(0, 1), "7", Set.of(2), "7,200", Set.of(1, 2)).entrySet()) {
      RecordedLog log = new RecordedLog();
      Path outputs = run("maxlikelihood", "MASK=@mask.tif MASK_VALUES=" + rows.getKey(), log);
      Raster used = hiding(image, (x, y) -> rows.getValue().contains(y) ? 1 : 0);
      assertThat(differences(validity(TestImages.read(outputs.resolve("map.tif"))), validity(used)))
          .isZero();
      assertThat(log.text()).contains("1 (" + 30 * (16 - rows.getValue().size()) + ")");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "EXTENT=900,950,0,10 | lies outside the image, which covers 0,270,-36,0",
        "EXTENT=0,9,-9,0 STUDY_AREA=@area.geojson | share no pixel",
        "EXTENT=0,9,-9,0[nowhere] | is not known",
        "STUDY_AREA=@fixes.geojson | holds no polygons",
        "MASK_VALUES=3 | Give MASK",
        "NODATA=black | Give one number",
        "BALANCE_TONES=true | Give the folder of its sheets",
        "INPUT=@sheets OUTPUT=@sheets/0-29.tif | is a sheet of the image"
      })
  void badInputIsRefusedWithItsRemedy(String changes, String message) {
    assertThatThrownBy(() -> run("smooth", changes))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
