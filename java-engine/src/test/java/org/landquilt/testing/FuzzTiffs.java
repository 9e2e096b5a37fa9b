package org.landquilt.testing;

import java.io.IOException;
import java.nio.file.Path;
import org.landquilt.io.Workspace;
import org.landquilt.io.tiff.GeoTiff;
import org.landquilt.raster.Window;

/** For tests that make TIFFs with GDAL: reads damaged versions of each, and fails on a crash. */
public final class FuzzTiffs {
  private static final int MUTATIONS = 400;

  private FuzzTiffs() {}

  public static void main(String[] files) throws IOException {
    for (String file : files) {
      Mutations.check(Path.of(file), MUTATIONS, () -> readCorner(Path.of(file)));
    }
  }

  private static void readCorner(Path file) {
    try (Workspace workspace = new Workspace(1 << 20)) {
      GeoTiff tiff = workspace.own(GeoTiff.open(file, workspace.cache()));
      Window corner = new Window(0, 0, 20, 20).intersect(tiff.grid().bounds());
      tiff.read(corner);
      tiff.pick(corner, new int[] {corner.size() - 1}, new int[] {0});
      tiff.colourTable();
      tiff.readCodes(corner);
    }
  }
}
