package org.landquilt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.landquilt.io.Workspace;
import org.landquilt.io.crs.GeoKeyCrs;
import org.landquilt.io.raster.RasterOutput;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Grid;
import org.landquilt.raster.PixelHash;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Tile;

/**
 * Runs the common jobs on a tiny scene, so that the build can archive the classes that they load.
 * With that archive the launcher starts sooner.
 */
public final class Rehearsal {
  /** The GeoTIFF keys of a national grid, which is looked up in a table. */
  private static final int[] KEYS = {1, 1, 0, 2, 1024, 0, 1, 1, 3072, 0, 1, 27700};

  /** So wide that it has overviews, and tiles for more than one thread. */
  private static final Grid GRID =
      new Grid(
          528,
          24,
          new Affine(400_000, 10, 0, 300_000, 0, -10),
          new GeoKeyCrs(KEYS, new double[0], ""));

  private static final String TRAINED =
      " --input @image.tif --training-raster @training.tif --output @map.tif";
  private static final List<String> COMMANDS =
      List.of(
          "maxlikelihood"
              + TRAINED
              + " --output-model @model.json --report @report.html --confidence @sure.tif",
          "maxlikelihood --input @image.tif --model @model.json --output @map.tif --json",
          "pyramid" + TRAINED,
          "regionmerge" + TRAINED,
          "classify" + TRAINED,
          "vectorize --input @map.tif --regions @map.gpkg",
          "accuracy --input @map.tif --reference @map.gpkg --class-field class_code",
          "scatterplot --input @image.tif --x-band 1 --y-band 2 --output @plot.tif",
          "partition --scatterplot @plot.tif --output @table.tif",
          "lookup --input @image.tif --table @table.tif --output @map.tif",
          "glcm --input @image.tif --output @texture.tif",
          "linkpyramid --input @image.tif --output @segments.tif",
          "multiresolution --input @image.tif --scale 20 --output @segments.tif");

  private Rehearsal() {}

  /** The one argument is a folder to work in. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    writeScene(folder);
    // The jobs' warnings are of no use to whoever builds the engine.
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    PrintStream printer = new PrintStream(log, true, UTF_8);
    Shell shell = new Shell(printer, printer, false);
    for (String command : COMMANDS) {
      List<String> words = new ArrayList<>();
      for (String word : (command + " --quiet").split(" ", -1)) {
        words.add(word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word);
      }
      if (shell.run(words) != Shell.DONE) {
        System.err.print(log.toString(UTF_8));
        System.exit(Shell.BAD_INPUT);
      }
    }
  }

  private static void writeScene(Path folder) {
    Tile image = Tile.allocate(GRID.bounds(), 2);
    Tile training = Tile.allocate(GRID.bounds(), 1);
    for (int i = 0; i < GRID.pixelCount(); i++) {
      int x = i % GRID.width();
      int y = i / GRID.width();
      int label = 1 + 2 * x / GRID.width();
      image.band(0)[i] = 50L * label + (PixelHash.of(0, x, y) & 63);
      image.band(1)[i] = 90L * label + (PixelHash.of(1, x, y) & 63);
      training.band(0)[i] = y % 16 < 8 ? label : 0;
    }
    try (Workspace files = new Workspace(0)) {
      write(
          files, folder.resolve("image.tif"), image, SampleType.UINT16, List.of("Red", "Infrared"));
      write(files, folder.resolve("training.tif"), training, SampleType.UINT8, List.of("Class"));
      files.publish();
    }
  }

  private static void write(
      Workspace files, Path target, Tile tile, SampleType type, List<String> names) {
    new RasterOutput(files, target, GRID, type, names, 0, () -> "").writer().write(tile);
  }
}
