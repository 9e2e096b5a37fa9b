package org.landquilt.bridge;

import java.nio.file.Path;
import java.util.List;
import org.landquilt.InputException;
import org.landquilt.algorithms.frame.Algorithm;
import org.landquilt.algorithms.frame.Declaration;
import org.landquilt.algorithms.frame.Group;
import org.landquilt.algorithms.frame.Parameter;
import org.landquilt.algorithms.frame.Result;
import org.landquilt.algorithms.frame.Run;
import org.landquilt.algorithms.frame.Wording;
import org.landquilt.io.crs.CoordinateSystems;
import org.landquilt.io.tiff.GeoTiff;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Crs;

/**
 * Tells how the engine reads a GeoTIFF, so that the plugin can compare that with GDAL's reading. A
 * file that the engine refuses gives no results.
 */
final class RasterReading implements Algorithm {
  private static final Parameter<Path> INPUT = Parameter.raster("INPUT", "GeoTIFF");
  private static final Result TRANSFORM = Result.text("TRANSFORM", "GDAL's six numbers");
  private static final Result CRS = Result.text("CRS", "The CRS as WKT, if there is one");
  private static final Result NO_DATA = Result.text("NO_DATA", "The first band's no-data value");

  @Override
  public Declaration declaration() {
    return Declaration.of("rasterreading", Group.INTERNAL, "Raster reading")
        .parameters(INPUT)
        .results(TRANSFORM, CRS, NO_DATA)
        .build();
  }

  @Override
  public void run(Run run) {
    GeoTiff file;
    try {
      file = run.files().own(GeoTiff.open(run.get(INPUT), run.files().cache()));
    } catch (InputException refused) {
      return;
    }
    Affine t = file.grid().transform();
    run.put(
        TRANSFORM,
        Wording.value(
            List.of(t.x0(), t.xPerColumn(), t.xPerRow(), t.y0(), t.yPerColumn(), t.yPerRow())));
    run.put(NO_DATA, Double.toString(file.noDataValue()));
    run.put(CRS, wkt(file.grid().crs()));
  }

  /** What the engine measures areas by, and gives to polygons. */
  private static String wkt(Crs crs) {
    return CoordinateSystems.isKnown(crs) ? CoordinateSystems.stored(crs).wkt() : "";
  }
}
