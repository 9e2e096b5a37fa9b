package org.landquilt.io.vector;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landquilt.InputException;
import org.landquilt.io.VectorSource;
import org.landquilt.io.Workspace;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Grid;
import org.landquilt.testing.Mutations;

/** Damaged files are read or refused, and nothing but an InputException escapes. */
@Timeout(value = 5, unit = MINUTES, threadMode = SEPARATE_THREAD)
class VectorFuzzTest {
  private static final int TRIES = Integer.getInteger("mutations", 300);
  private static final Grid GRID = new Grid(12, 12, new Affine(0, 1, 0, 0, 0, 1), Crs.NONE);
  private static final double[] SHELL = {0, 0, 0, 9, 9, 9, 9, 0, 0, 0};
  private static final double[] HOLE = {2, 2, 5, 2, 5, 5, 2, 5, 2, 2};

  @TempDir Path folder;

  @Test
  void geoJson() throws IOException {
    Path file = folder.resolve("a.geojson");
    Files.writeString(
        file,
        """
        {"type":"FeatureCollection","crs":{"properties":{"name":"CRS84"}},"features":[
        {"properties":{"class":1,"b":[2]},"geometry":{"type":"GeometryCollection","geometries":[
        {"type":"MultiPolygon","coordinates":[[[[0,0],[9,0],[9,9,1],[0,0]],[[5,1],[8,1],[8,4]]]]},
        {"type":"LineString","coordinates":[[1,2],[3,4]]},{"type":"Point","coordinates":[1,8]}]}},
        {"properties":{"class":null},"geometry":null}]}
        """);

    Mutations.check(file, TRIES, () -> read(file));
  }

  /** The types are a polygon, a line with heights, several points and one point. */
  @ParameterizedTest
  @CsvSource({"5, shp", "5, shx", "5, dbf", "13, shp", "8, shp", "1, shp"})
  void shapefile(int type, String part) throws IOException {
    Path file = writeShapefile(type, 1);

    Mutations.check(folder.resolve("a." + part), TRIES, () -> read(file));
  }

  @Test
  void anIndexThatRepeatsAShapeIsRefused() throws IOException {
    Path file = writeShapefile(5, 3);

    assertThatThrownBy(() -> read(file)).hasMessageContaining("lists more shapes than it holds");
  }

  /** One shape, which the index and the table list {@code rows} times. */
  private Path writeShapefile(int type, int rows) throws IOException {
    ByteBuffer shapes = ByteBuffer.allocate(320).putInt(0, 9994).putInt(104, 106).position(108);
    shapes.order(ByteOrder.LITTLE_ENDIAN).putInt(type).put(new byte[type == 1 ? 0 : 32]);
    if (type == 8) {
      shapes.putInt(10);
    } else if (type != 1) {
      shapes.putInt(2).putInt(10).putInt(0).putInt(5);
    }
    putPoints(putPoints(shapes, SHELL), HOLE);
    ByteBuffer index = ByteBuffer.allocate(100 + 8 * rows);
    ByteBuffer table = ByteBuffer.allocate(65 + 4 * rows).order(ByteOrder.LITTLE_ENDIAN);
    table.putInt(3).putInt(rows).putChar((char) 65).putChar((char) 4);
    table.put(32, "class".getBytes(US_ASCII)).put(43, (byte) 'N').put(48, (byte) 3);
    table.put(64, ("\r" + "  43".repeat(rows)).getBytes(US_ASCII));
    for (int row = 0; row < rows; row++) {
      index.putInt(100 + 8 * row, 50);
    }
    Files.write(folder.resolve("a.shx"), index.array());
    Files.write(folder.resolve("a.dbf"), table.array());
    return Files.write(folder.resolve("a.shp"), shapes.array());
  }

  @Test
  void geoPackage() throws IOException {
    Path file = folder.resolve("a.gpkg");
    try (Workspace files = new Workspace(0)) {
      GeoPackageWriter.points(
              files, new VectorSource(file, null), Crs.NONE, List.of(Field.integer("class")), "")
          .addPoint(1, 2, 43);
      files.publish();
    }

    Mutations.check(file, TRIES / 3, () -> read(file));
  }

  @Test
  void curvedGeometry() throws IOException {
    ByteBuffer blob = ByteBuffer.allocate(224).put("GP".getBytes(US_ASCII)).position(8);
    // A multi-surface of a curve polygon, of a compound curve of arcs and of a straight hole.
    for (int[] typeAndCount : new int[][] {{12, 1}, {10, 2}, {9, 1}, {8, 5}}) {
      blob.put((byte) 0).putInt(typeAndCount[0]).putInt(typeAndCount[1]);
    }
    putPoints(putPoints(blob, SHELL).put((byte) 0).putInt(2).putInt(5), HOLE);
    Path file = Files.write(folder.resolve("geometry"), blob.array());

    Mutations.check(
        file,
        TRIES,
        () -> {
          try {
            GeometryBlobReader.read(Files.readAllBytes(file));
          } catch (IOException | BufferUnderflowException asVectorFileDoes) {
            throw new InputException("Refused.", asVectorFileDoes);
          }
        });
  }

  private static void read(Path file) {
    VectorSource source = new VectorSource(file, null);
    Allocation.bounded(
        () ->
            LabelledAreas.read(source, "class", null, GRID, new Warnings().scheduler())
                .labels()
                .read(GRID.bounds()));
  }

  private static ByteBuffer putPoints(ByteBuffer bytes, double[] xy) {
    for (double coordinate : xy) {
      bytes.putDouble(coordinate);
    }
    return bytes;
  }
}
