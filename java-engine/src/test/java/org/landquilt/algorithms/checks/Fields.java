package org.landquilt.algorithms.checks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.landquilt.algorithms.Catalog;
import org.landquilt.io.Workspace;
import org.landquilt.io.raster.RasterOutput;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Progress;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;

/** A small scene of sixteen square fields in four covers, and runs on files made from it. */
final class Fields {
  static final Grid GRID = Grid.of(64, 64);
  static final List<String> COVERS = List.of("water", "forest", "crop", "town");

  private static final int FIELD = 16;

  /** Reflectance times 10,000 in blue, green, red and near infrared. */
  private static final int[][] SPECTRA = {
    {500, 600, 350, 200}, {300, 500, 300, 3000}, {600, 900, 800, 3600}, {1300, 1400, 1500, 2000}
  };

  /** Gives a band's value from the scene's values at that pixel. */
  @FunctionalInterface
  interface Change {
    double value(float[] scene, int band);
  }

  /** What a run returned and warned of. */
  record Outcome(Map<String, Object> results, List<String> warnings) {}

  private final Path folder;

  Fields(Path folder) throws IOException {
    this.folder = folder;
    image("image.tif", SampleType.UINT16, (scene, band) -> scene[band]);
    squares("training.geojson", 5, 6, field -> "'code':" + (1 + cover(field)));
  }

  /** The cover of a field, from 0. Fields are numbered in reading order. */
  static int cover(int field) {
    return (field + field / 4) % 4;
  }

  static int coverAt(int column, int row) {
    return cover(row / FIELD * 4 + column / FIELD);
  }

  Path path(String name) {
    return folder.resolve(name);
  }

  void image(String name, SampleType type, Change change) {
    image(name, type, 4, GRID.bounds(), change);
  }

  void image(String name, SampleType type, int bandCount, Window part, Change change) {
    Random random = new Random(name.hashCode());
    Grid grid = GRID.part(part);
    Tile tile = Tile.allocate(grid.bounds(), bandCount);
    for (int i = 0; i < part.size(); i++) {
      int[] spectrum = SPECTRA[coverAt(part.x() + i % part.width(), part.y() + i / part.width())];
      float[] scene = new float[spectrum.length];
      for (int band = 0; band < scene.length; band++) {
        scene[band] =
            (float) (spectrum[band] + random.nextGaussian() * (20 + spectrum[band] / 20.0));
      }
      for (int band = 0; band < bandCount; band++) {
        tile.band(band)[i] = (float) change.value(scene, band);
      }
    }
    try (Workspace files = new Workspace(0)) {
      List<String> names = new ArrayList<>();
      for (int band = 1; band <= bandCount; band++) {
        names.add("Band " + band);
      }
      new RasterOutput(files, path(name), grid, type, names, 65_535, () -> "").writer().write(tile);
      files.publish();
    }
  }

  /** A square in each field, so far from its corner, with properties in JSON of single quotes. */
  void squares(String name, int inset, int side, IntFunction<String> properties)
      throws IOException {
    StringJoiner json = new StringJoiner(",", "{'features':[", "]}");
    for (int field = 0; field < 16; field++) {
      StringJoiner ring = new StringJoiner(",");
      for (int corner = 0; corner < 4; corner++) {
        int column = field % 4 * FIELD + inset + (corner + 1) / 2 % 2 * side;
        int row = field / 4 * FIELD + inset + corner / 2 * side;
        ring.add(
            "[" + GRID.transform().x(column, row) + "," + GRID.transform().y(column, row) + "]");
      }
      json.add(
          "{'properties':{%s},'geometry':{'type':'Polygon','coordinates':[[%s]]}}"
              .formatted(properties.apply(field), ring));
    }
    String withoutCrs = "{'crs':{'properties':{'name':''}}," + json.toString().substring(1);
    Files.writeString(path(name), withoutCrs.replace('\'', '"'));
  }

  /** Takes arguments such as "INPUT=@image.tif BANDS=1,2", where "@" stands for the folder. */
  Outcome run(String algorithm, String arguments) {
    Map<String, List<String>> texts = new HashMap<>();
    for (String pair : arguments.strip().split(" +", -1)) {
      String[] parts = pair.split("=", 2);
      String value = parts[1].startsWith("@") ? path(parts[1].substring(1)).toString() : parts[1];
      texts.computeIfAbsent(parts[0], key -> new ArrayList<>()).add(value);
    }
    List<String> warnings = Collections.synchronizedList(new ArrayList<>());
    Progress log =
        new Progress() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };
    return new Outcome(Catalog.run(algorithm, texts, log), warnings);
  }
}
