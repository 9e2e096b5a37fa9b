package org.landquilt.io.scatterplot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landquilt.InputException;
import org.landquilt.algorithms.Catalog;
import org.landquilt.io.Workspace;
import org.landquilt.io.raster.ClassRaster;
import org.landquilt.io.raster.ValueRaster;
import org.landquilt.raster.Progress;
import org.landquilt.raster.Raster;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Scheduler;
import org.landquilt.scatterplot.Axis;
import org.landquilt.scatterplot.CrossedCell.Layer;
import org.landquilt.scatterplot.DrawnPartitions;
import org.landquilt.scatterplot.LookupTable;
import org.landquilt.scatterplot.Outline;
import org.landquilt.scatterplot.Plane;
import org.landquilt.scatterplot.SourceBand;
import org.landquilt.testing.TextGrids;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

class StoredBordersTest {
  private final Plane plane = new Plane(axis(1, "x"), axis(2, "y"));
  private final Outline triangle =
      new Outline(
          new GeometryFactory()
              .createPolygon(
                  new Coordinate[] {
                    new Coordinate(0, 0),
                    new Coordinate(0.1 + 0.2 + 2, 1 / 3e9),
                    new Coordinate(0, 2),
                    new Coordinate(0, 0)
                  }));
  private final LookupTable table =
      DrawnPartitions.draw(
          LookupTable.empty(plane),
          TextGrids.legend("a"),
          List.of(new Layer(triangle, 1)),
          Scheduler.of(1));
  private final String axes = PlaneFiles.metadata(PlaneFiles.TABLE, plane);
  private final String borders = PlaneFiles.GSON.toJson(StoredBorders.of(table));

  private static Axis axis(int number, String name) {
    return Axis.over(new SourceBand(number, 2, name, SampleType.FLOAT32), 0, 2, 3);
  }

  @Test
  void outlinesKeepEveryBit() {
    var cells = PlaneFiles.GSON.fromJson(borders, StoredBorders.class).toCells(table.legend());
    assertThat(cells.keySet()).isEqualTo(table.crossed().keySet());
    assertThat(cells.values().iterator().next().layers().get(0).outline().shape().getCoordinates())
        .isEqualTo(triangle.shape().getCoordinates());
  }

  @Test
  void aNewerTableIsRefused(@TempDir Path folder) {
    assertThatThrownBy(
            () -> lookUp(folder, axes.replace("\"version\":1", "\"version\":2"), borders))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("version 2");
  }

  @Test
  void damagedMetadataIsRefusedOrHarmless(@TempDir Path folder) {
    assertThat(lookUp(folder, axes, borders)).containsEntry("CLASSIFIED", 2L);
    Random random = new Random(1984);
    int refused = 0;
    for (int trial = 0; trial < 60; trial++) {
      boolean inAxes = trial % 2 == 0;
      try {
        lookUp(
            folder,
            inAxes ? mutated(axes, random) : axes,
            inAxes ? borders : mutated(borders, random));
      } catch (InputException expected) {
        refused++;
      }
    }
    assertThat(refused).isBetween(30, 59);
  }

  /** Replaces a number, a word or one sign. */
  private static String mutated(String json, Random random) {
    String[] tokens = json.split("(?<=[\\[\\]{}:,])|(?=[\\[\\]{}:,])", -1);
    String[] swaps = {
      "null", "-1", "0", "7", "1e308", "2147483647", "NaN", "[]", "{}", "\"x\"", ""
    };
    tokens[random.nextInt(tokens.length)] = swaps[random.nextInt(swaps.length)];
    return String.join("", tokens);
  }

  private Map<String, Object> lookUp(Path folder, String axesText, String bordersText) {
    Raster pair = TextGrids.raster("0.2 1.1 1.4", "0.2 0.9 1.4");
    try (Workspace files = new Workspace(1 << 20)) {
      ValueRaster.features(files, folder.resolve("image.tif"), pair.grid(), List.of("x", "y"))
          .write(pair.read(pair.grid().bounds()));
      ClassRaster file =
          new ClassRaster(files, folder.resolve("table.tif"), plane.grid(), table.legend());
      file.putMetadata(PlaneFiles.KEY, axesText);
      file.putMetadata("LANDQUILT_BORDERS", bordersText);
      file.write(plane.grid().bounds(), table.labels());
      files.publish();
    }
    return Catalog.run(
        "lookup",
        Map.of(
            "INPUT", List.of(folder.resolve("image.tif").toString()),
            "TABLE", List.of(folder.resolve("table.tif").toString()),
            "OUTPUT", List.of(folder.resolve("map.tif").toString())),
        Progress.SILENT);
  }
}
