package org.landquilt.io.raster;

import java.nio.file.Path;
import java.util.List;
import org.landquilt.InputException;
import org.landquilt.io.Workspace;
import org.landquilt.io.tiff.GeoTiff;
import org.landquilt.raster.Band;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Scheduler;

/**
 * What is known of a sheet without its pixels.
 *
 * @param readable the sheet itself, or GDAL's copy of it
 * @param isResult whether it is a map of classes or segments that Landquilt wrote
 */
record SheetHeader(Path path, Path readable, Grid grid, List<Band> bands, boolean isResult) {
  /**
   * Opens a sheet and closes it again.
   *
   * @throws InputException if it cannot be read
   */
  static SheetHeader read(Path path, ImageOptions options, Workspace workspace, Scheduler log) {
    log.checkCancelled();
    GeoTiff file = RasterFiles.openUnowned(path, workspace, log);
    file.closeUntilRead();
    boolean isResult =
        file.metadata().containsKey(StoredLegend.METADATA_KEY)
            || file.metadata().containsKey(SegmentRaster.METADATA_KEY);
    return new SheetHeader(
        path, file.storedAt(), file.grid(), options.imageOf(file).bands(), isResult);
  }
}
