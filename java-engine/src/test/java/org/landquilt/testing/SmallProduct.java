package org.landquilt.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.landquilt.io.Workspace;
import org.landquilt.io.raster.RasterOutput;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Grid;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Tile;

/** A Sentinel-2 download of random values: a band, the scene classes and a STAC item. */
public final class SmallProduct {
  private SmallProduct() {}

  /** Writes item.json and its two assets. */
  public static void write(Path folder) throws IOException {
    Grid grid = new Grid(270, 36, new Affine(0, 20, 0, 720, 0, -20), Crs.NONE);
    Random random = new Random(1);
    try (Workspace files = new Workspace(0)) {
      for (String name : List.of("B11", "SCL")) {
        Tile tile = Tile.allocate(grid.bounds(), 1);
        for (int i = 0; i < grid.pixelCount(); i++) {
          tile.band(0)[i] = random.nextInt(name.equals("SCL") ? 12 : 5000);
        }
        Path target = folder.resolve(name + ".tif");
        new RasterOutput(files, target, grid, SampleType.UINT16, List.of(name), 0, () -> "")
            .writer()
            .write(tile);
      }
      files.publish();
    }
    Files.writeString(
        folder.resolve("item.json"),
        """
        {"id": "S2A_TEST", "properties": {},
         "assets": {"swir16": {"href": "B11.tif"}, "scl": {"href": "SCL.tif"}}}""");
  }
}
