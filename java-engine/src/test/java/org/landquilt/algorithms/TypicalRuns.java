package org.landquilt.algorithms;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.landquilt.io.Workspace;
import org.landquilt.io.raster.RasterOutput;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Progress;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Tile;
import org.landquilt.testing.SmallProduct;

/** A typical run of every algorithm on a small scene, with the inputs that each needs. */
final class TypicalRuns {
  private static final String TRAINED = "INPUT=@image.tif TRAINING_RASTER=@training.tif ";
  private static final String MAP =
      "OUTPUT=>map.tif CONFIDENCE=>sure.tif OUTPUT_MODEL=>model.json REPORT=>r.html";

  /** "@" stands for the folder of inputs and ">" for that of outputs. */
  static final Map<String, String> ARGUMENTS =
      Map.ofEntries(
          Map.entry("loadscene", "INPUT=@item.json RESOLUTION=20 OUTPUT=>scene.tif"),
          Map.entry("composite", "INPUT=@image.tif DATES=@image.tif OUTPUT=>median.tif"),
          Map.entry(
              "change",
              "INPUT=@map.tif LATER=@training.tif EARLIER_IMAGE=@image.tif LATER_IMAGE=@image.tif"
                  + " TOLERANCE=1 MINIMUM_AREA=0.0003 OUTPUT=>change.tif IMAGE_CHANGE=>test.tif"),
          Map.entry("classify", TRAINED + MAP),
          Map.entry("maxlikelihood", TRAINED + MAP),
          Map.entry("regionmerge", TRAINED + MAP),
          Map.entry("pyramid", TRAINED + MAP),
          Map.entry("aerialphoto", TRAINED + "BANDS=1 " + MAP),
          Map.entry("objectclassify", TRAINED + "SEGMENTS=@segments.tif " + MAP),
          Map.entry("isodata", "INPUT=@image.tif OUTPUT=>map.tif OUTPUT_MODEL=>model.json"),
          Map.entry("signatures", TRAINED + "OUTPUT_MODEL=>model.json REPORT=>r.html"),
          Map.entry("tasseledcap", "INPUT=@image.tif PRESET=landsat-mss OUTPUT=>axes.tif"),
          Map.entry("components", "INPUT=@image.tif OUTPUT=>axes.tif"),
          Map.entry("scatterplot", TRAINED + "X_BAND=1 Y_BAND=2 OUTPUT=>plot.tif"),
          Map.entry("partition", "SCATTERPLOT=@plot.tif OUTPUT=>table.tif"),
          Map.entry("lookup", "INPUT=@image.tif TABLE=@table.tif OUTPUT=>map.tif"),
          Map.entry(
              "labelpartitions",
              "INPUT=@segments.tif TRAINING_RASTER=@training.tif OUTPUT=>map.tif"),
          Map.entry("smooth", "INPUT=@image.tif OUTPUT=>smooth.tif"),
          Map.entry("glcm", "INPUT=@image.tif BANDS=1 OUTPUT=>texture.tif"),
          Map.entry("hlac", "INPUT=@image.tif BANDS=1 OUTPUT=>texture.tif"),
          Map.entry("linkpyramid", "INPUT=@image.tif BANDS=1 OUTPUT=>segments.tif"),
          Map.entry("multiresolution", "INPUT=@image.tif SCALE=15 OUTPUT=>segments.tif"),
          Map.entry("vectorize", "INPUT=@segments.tif SIMPLIFY=1 REGIONS=>regions.gpkg"),
          Map.entry("correct", "INPUT=@training.tif CORRECTIONS=@fixes.geojson OUTPUT=>map.tif"),
          Map.entry("cleanup", "INPUT=@training.tif OUTPUT=>map.tif"),
          Map.entry("regroup", "INPUT=@training.tif TABLE=@groups.csv OUTPUT=>map.tif"),
          Map.entry("accuracy", "INPUT=@training.tif REFERENCE_RASTER=@training.tif CSV=>a.csv"),
          Map.entry("samplepoints", "INPUT=@training.tif OUTPUT=>points.gpkg"));

  /** Wider than a block, so that several threads have work. */
  private static final Grid GRID = Grid.of(270, 36);

  private final Path inputs;

  TypicalRuns(Path inputs) throws IOException {
    this.inputs = inputs;
    writeScene();
    SmallProduct.write(inputs);
    Files.writeString(inputs.resolve("groups.csv"), "from,to\n2,1\n");
    Files.writeString(
        inputs.resolve("fixes.geojson"),
        """
        {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"class": 2},
         "geometry": {"type": "Point", "coordinates": [15, -3]}}]}""");
    for (String id : List.of("multiresolution", "scatterplot", "partition", "maxlikelihood")) {
      Catalog.run(id, arguments(id, inputs, ""), Progress.SILENT);
    }
  }

  /** An algorithm's arguments, with changes in the same spelling; an empty value unsets one. */
  Map<String, List<String>> arguments(String id, Path outputs, String changes) {
    Map<String, List<String>> arguments = new HashMap<>();
    for (String pair : (ARGUMENTS.get(id) + " " + changes).strip().split(" ", -1)) {
      String value = pair.substring(pair.indexOf('=') + 1);
      if (value.startsWith("@") || value.startsWith(">")) {
        value = (value.startsWith("@") ? inputs : outputs).resolve(value.substring(1)).toString();
      }
      arguments.put(pair.substring(0, pair.indexOf('=')), List.of(value));
    }
    return arguments;
  }

  /** Three noisy stripes in four bands, a hole without data, and training patches. */
  private void writeScene() {
    Random random = new Random(1);
    Tile image = Tile.allocate(GRID.bounds(), 4);
    Tile training = Tile.allocate(GRID.bounds(), 1);
    for (int i = 0; i < GRID.pixelCount(); i++) {
      int x = i % GRID.width();
      int y = i / GRID.width();
      int label = 1 + 3 * x / GRID.width();
      for (int band = 0; band < 4; band++) {
        boolean missing = Math.hypot(x - 100, y - 20) < 5;
        image.band(band)[i] =
            missing ? Float.NaN : 30 + 35 * ((label + band) % 3) + random.nextInt(30 + 20 * label);
      }
      training.band(0)[i] = y % 18 < 8 && x % 30 >= 10 && x % 30 < 20 ? label : 0;
    }
    try (Workspace files = new Workspace(0)) {
      for (Tile tile : List.of(image, training)) {
        Path target = inputs.resolve(tile.bandCount() > 1 ? "image.tif" : "training.tif");
        List<String> names =
            List.of("Green", "Red", "Edge", "Infrared").subList(0, tile.bandCount());
        new RasterOutput(files, target, GRID, SampleType.UINT8, names, 0, () -> "")
            .writer()
            .write(tile);
      }
      files.publish();
    }
  }
}
