package org.landquilt.algorithms.regions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landquilt.InputException;
import org.landquilt.algorithms.frame.Run;
import org.landquilt.io.Workspace;
import org.landquilt.io.crs.WktCrs;
import org.landquilt.io.raster.ClassRaster;
import org.landquilt.io.raster.CodedMap;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Progress;
import org.landquilt.raster.Relabelled;
import org.landquilt.raster.Scheduler;
import org.landquilt.testing.TextGrids;
import org.landquilt.training.LandClass;
import org.landquilt.training.Legend;

class CorrectAlgorithmTest {
  private static final String MAP =
      """
      10 10 20 10
      20 10 20 10
      20 . 10 10
      """;
  private static final Legend LEGEND =
      new Legend(List.of(new LandClass(10, "Forest", 0x006600), new LandClass(20, "Water", 0xff)));

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private Map<String, Object> results = Map.of();
  private Legend legend = LEGEND;

  @BeforeEach
  void writeMap() {
    LabelRaster labels = TextGrids.labels(MAP.replace("0", ""));
    Grid grid = new Grid(4, 3, Affine.UNPLACED, new WktCrs("EPSG:4326"));
    try (Workspace files = new Workspace(0)) {
      new ClassRaster(files, folder.resolve("map.tif"), grid, LEGEND)
          .write(grid.bounds(), labels.read(grid.bounds()));
      files.publish();
    }
  }

  @Test
  void aPointRelabelsItsRegionButNotOneThatTouchesAtACorner() throws IOException {
    assertThat(correct("", point("' water'", 0, 0)))
        .isEqualTo("20 20 20 10\n20 20 20 10\n20 . 10 10\n");
    assertThat(results).containsEntry("CHANGED_PIXELS", 3L);
    assertThat(legend.classes()).isEqualTo(LEGEND.classes());
    assertThat(warnings).isEmpty();
  }

  @Test
  void aSecondPointUndoesTheFirstAndSparesTheNeighbours() throws IOException {
    assertThat(correct("", point("20", 0, 0), point("10", 1, 1))).isEqualTo(MAP);
  }

  @Test
  void laterFeaturesWin() throws IOException {
    assertThat(correct("", box("1", 0, 0, 4, 1), point("2", 3, 2), box("3", 2, 0, 4, 1)))
        .isEqualTo("1 1 3 3\n20 10 20 2\n20 . 2 2\n");
  }

  @Test
  void aLinePaintsThePixelsThatItPassesThrough() throws IOException {
    assertThat(correct("", feature("7", "LineString", "[[0.2,-0.5],[3.5,-1.2]]")))
        .isEqualTo("7 7 7 10\n20 10 7 7\n20 . 10 10\n");
  }

  @Test
  void noDataIsPaintedOnlyOnRequest() throws IOException {
    assertThat(correct("", box("20", 0, 2, 4, 3))).endsWith("20 . 20 20\n");
    assertThat(correct("FILL_NODATA=true", box("20", 0, 2, 4, 3))).endsWith("20 20 20 20\n");
    assertThat(correct("", box("'NoData'", 0, 2, 1, 3), box("0", 3, 2, 4, 3)))
        .endsWith(". . 10 .\n");
  }

  @Test
  void newClassesGetFreeCodesAndColoursOfTheirOwn() throws IOException {
    String corrected =
        correct("", point("'Bog'", 0, 0), point("'21'", 2, 0), box("'bog '", 3, 0, 4, 1));

    assertThat(corrected).isEqualTo("22 22 21 22\n20 22 21 10\n20 . 10 10\n");
    assertThat(legend.classes())
        .extracting(LandClass::name)
        .containsExactly("Forest", "Water", "21", "Bog");
    assertThat(legend.classes()).extracting(LandClass::rgb).doesNotHaveDuplicates();
    assertThat(warnings).singleElement().asString().contains("'Bog' as code 22");
  }

  @Test
  void anEmptyLayerChangesNothing() throws IOException {
    assertThat(correct("CLASS_FIELD=class")).isEqualTo(MAP);
    assertThat(warnings).isEmpty();
  }

  @Test
  void correctionsThatCannotApplyAreReported() throws IOException {
    assertThat(correct("", point("20", 9, 9), point("20", 1, 2), point("null", 0, 0)))
        .isEqualTo(MAP);
    assertThat(String.join("\n", warnings))
        .contains("empty in 1 of 3", "1 of 3 corrections", "Points on no-data");
  }

  @Test
  void aFieldOfMeasurementsIsRefused() {
    assertThatThrownBy(() -> correct("", point("0.25", 0, 0)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("holds 0.25");
    assertThat(folder.resolve("corrected.tif")).doesNotExist();
  }

  /** Gives the codes of the corrected map. */
  private String correct(String setting, String... features) throws IOException {
    String json =
        "{'type':'FeatureCollection','features':[%s]}"
            .formatted(String.join(",", features))
            .replace('\'', '"');
    Map<String, List<String>> arguments = new HashMap<>();
    Path layer = Files.writeString(folder.resolve("fixes.geojson"), json);
    arguments.put("INPUT", List.of(folder.resolve("map.tif").toString()));
    arguments.put("CORRECTIONS", List.of(layer.toString()));
    arguments.put("OUTPUT", List.of(folder.resolve("corrected.tif").toString()));
    if (!setting.isEmpty()) {
      arguments.put(setting.split("=", 2)[0], List.of(setting.split("=", 2)[1]));
    }
    Progress log =
        new Progress() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };
    results = Run.execute(new CorrectAlgorithm(), arguments, log);
    try (Workspace files = new Workspace(0)) {
      CodedMap map = CodedMap.open(folder.resolve("corrected.tif"), files, Scheduler.of(1));
      legend = map.asClasses().legend();
      int[] codes = new int[map.count() + 1];
      for (int label = 1; label < codes.length; label++) {
        codes[label] = map.code(label);
      }
      return TextGrids.text(new Relabelled(map, codes));
    }
  }

  private static String point(String value, int column, int row) {
    return feature(value, "Point", "[" + (column + 0.5) + "," + -(row + 0.5) + "]");
  }

  private static String box(String value, int left, int top, int right, int bottom) {
    String ring = "[[[%1$d,%2$d],[%3$d,%2$d],[%3$d,%4$d],[%1$d,%4$d],[%1$d,%2$d]]]";
    return feature(value, "Polygon", ring.formatted(left, -top, right, -bottom));
  }

  private static String feature(String value, String type, String coordinates) {
    return "{'properties':{'class':%s},'geometry':{'type':'%s','coordinates':%s}}"
        .formatted(value, type, coordinates);
  }
}
