package org.landquilt.io.vector;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landquilt.InputException;
import org.landquilt.io.VectorSource;
import org.landquilt.io.crs.WktCrs;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Progress;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;
import org.landquilt.testing.TextGrids;

class LabelledAreasTest {
  /** Degrees that are also columns and rows. */
  private static final Grid GRID =
      new Grid(5, 3, new Affine(0, 1, 0, 0, 0, 1), new WktCrs("EPSG:4326"));

  @TempDir Path folder;
  private final Warnings log = new Warnings();

  @Test
  void aCentreOnASharedEdgeGoesToOneClass() throws IOException {
    VectorSource layer =
        layer(box("a", 0, 0, 2.5, 1.5), box("b", 2.5, 0, 5, 1.5), box("c", 0, 1.5, 5, 3));

    assertThat(read(layer)).isEqualTo("1 1 1 2 2\n3 3 3 3 3\n3 3 3 3 3\n");
  }

  @Test
  void aSliverGetsAPixelUnlessAnotherPolygonHoldsItsCentre() throws IOException {
    VectorSource layer =
        layer(box("b", 1.1, 1.1, 1.2, 1.2), box("b", 3.1, 0.1, 3.2, 0.2), box("a", 3.3, 0, 5, 1));

    assertThat(read(layer)).isEqualTo(". . . 1 1\n. 2 . . .\n. . . . .\n");
  }

  @Test
  void overlapsBetweenClassesAreLeftOut() throws IOException {
    VectorSource layer =
        layer(
            box("a", 0, 0, 3, 1),
            box("b", 2, 0, 5, 1),
            box("a", 1, 0, 3, 2),
            box("far", 8, 8, 9, 9));

    assertThat(read(layer)).isEqualTo("1 1 . 2 2\n. 1 1 . .\n. . . . .\n");
    assertThat(log.messages()).singleElement().asString().contains("'a' and 'b'", "(1)");
  }

  @Test
  void aLineGetsThePixelsItCrossesAndTheyShareSides() throws IOException {
    VectorSource layer =
        layer(
            feature("a", "LineString", "[[0,0],[2,2]]"),
            feature("b", "LineString", "[[4.5,-7],[4.5,2.5],[3,2.5]]"));

    assertThat(read(layer)).isEqualTo("1 1 . . 2\n. 1 . . 2\n. . . 2 2\n");
    assertThat(log.messages()).isEmpty();
    assertThatThrownBy(() -> LabelledAreas.readFeatures(layer, GRID, log.scheduler()))
        .hasMessageContaining("enclose no area");
  }

  @Test
  void strokesThatTouchRaiseNoAlarm() throws IOException {
    Grid fine = new Grid(50, 30, new Affine(0, 0.1, 0, 0, 0, 0.1), GRID.crs());
    VectorSource layer = layer(box("a", 0, 0, 2.1, 3), box("b", 2, 0, 5, 3));

    LabelRaster labels = LabelledAreas.read(layer, "class", null, fine, log.scheduler()).labels();

    assertThat(labels.read(new Window(19, 0, 3, 1))).containsExactly(1, 0, 2);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void geoJsonMayBeUtf16() throws IOException {
    VectorSource layer = layer(box("forêt", 0, 0, 1, 1));
    Files.writeString(layer.path(), "\uFEFF" + Files.readString(layer.path()), UTF_16LE);

    assertThat(VectorFile.read(layer, log.scheduler()).features().get(0).text(0))
        .isEqualTo("forêt");
  }

  @Test
  void theSmallerOfTwoFeaturesWins() throws IOException {
    VectorSource layer = layer(box("a", 1, 1, 2, 2), box("a", 0, 0, 4, 2), box("a", 3, 1, 5, 2));

    LabelRaster features = LabelledAreas.readFeatures(layer, GRID, log.scheduler());

    assertThat(TextGrids.text(features)).isEqualTo("2 2 2 2 .\n2 1 2 3 3\n. . . . .\n");
    assertThat(features.read(new Window(1, 1, 3, 1))).containsExactly(1, 2, 3);
    assertThat(features.isBlank(new Window(4, 0, 1, 1))).isTrue();
    assertThat(features.isBlank(new Window(0, 2, 5, 1))).isTrue();
    assertThat(features.isBlank(new Window(4, 0, 1, 2))).isFalse();
  }

  @Test
  void pointsInOnePixelStayApart() throws IOException {
    VectorFile layer =
        VectorFile.read(
            layer(point("b", 3.2, 1), point("a", 3.9, 1.5), point("a", 5, 1)), log.scheduler());
    FeatureClasses classes = FeatureClasses.of(layer, "class", null, log.scheduler());

    LabelledPoints points = LabelledAreas.readPoints(layer, classes, GRID, log.scheduler());

    assertThat(LabelledAreas.holdsOnlyPoints(layer)).isTrue();
    assertThat(points.columns()).containsExactly(3, 3);
    assertThat(points.rows()).containsExactly(1, 1);
    assertThat(points.labels()).containsExactly(2, 1);
    assertThat(points.outside()).isEqualTo(1);
  }

  @Test
  void aLayerTooLargeForTheBudgetIsRefusedUnread() throws IOException {
    VectorSource layer = layer(box("a", 0, 0, 2, 1));

    assertThatThrownBy(() -> VectorFile.read(layer, new Scheduler(1, 100, Progress.SILENT)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("MEMORY");
  }

  private String read(VectorSource layer) {
    return TextGrids.text(LabelledAreas.read(layer, "class", null, GRID, log.scheduler()).labels());
  }

  private VectorSource layer(String... features) throws IOException {
    String json = "{'type':'FeatureCollection','features':[" + String.join(",", features) + "]}";
    return new VectorSource(
        Files.writeString(folder.resolve("a.geojson"), json.replace('\'', '"')), null);
  }

  private static String box(String name, double west, double south, double east, double north) {
    StringJoiner ring = new StringJoiner("],[", "[[[", "]]]");
    ring.add(west + "," + south)
        .add(east + "," + south)
        .add(east + "," + north)
        .add(west + "," + north);
    return feature(name, "Polygon", ring.toString());
  }

  private static String point(String name, double x, double y) {
    return feature(name, "Point", "[" + x + "," + y + "]");
  }

  private static String feature(String name, String type, String coordinates) {
    return "{'properties':{'class':'%s'},'geometry':{'type':'%s','coordinates':%s}}"
        .formatted(name, type, coordinates);
  }
}
