package org.landquilt.io.raster;

import java.nio.file.Path;
import java.util.List;
import org.landquilt.raster.Band;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Window;

/**
 * Where the sheets of a mosaic lie. Later ones cover earlier ones.
 *
 * @param sheetBands for each band of the mosaic, its number from 0 in every sheet
 */
record MosaicLayout(Grid grid, List<Band> bands, int[] sheetBands, List<Placement> sheets) {
  /**
   * One sheet in a mosaic.
   *
   * @param readable the sheet itself, or GDAL's copy of it
   * @param whole where all of the sheet would lie
   * @param window the part of that which the mosaic shows
   * @param noData a stored value that the mosaic declares as no-data for this sheet, or NaN
   */
  record Placement(Path path, Path readable, Window whole, Window window, double noData) {
    /** A window of the mosaic in the sheet's own columns and rows. */
    Window onSheet(Window part) {
      return part.shift(-whole.x(), -whole.y());
    }
  }
}
