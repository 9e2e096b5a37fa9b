package org.landquilt.scatterplot;

import org.landquilt.classify.PixelClassifier;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.MemoryLabels;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.training.Legend;

/** The table that a classifier of two bands makes: each cell gets the class of its centre. */
public final class DecisionRegions {
  private DecisionRegions() {}

  /**
   * Classifies every cell of a plane.
   *
   * @param xFirst whether the classifier's first band is the one along x
   */
  public static LookupTable of(
      PixelClassifier classifier, boolean xFirst, Legend legend, Plane plane, Scheduler scheduler) {
    MemoryLabels cells = MemoryLabels.allocate(plane.grid());
    scheduler.forEachTile(
        cells.grid(),
        Footprint.perPixel(32),
        window -> {
          Tile centres = plane.centres(window);
          Tile swapped = new Tile(window, new float[][] {centres.band(1), centres.band(0)});
          cells.write(window, classifier.label(xFirst ? centres : swapped, null));
        });
    return LookupTable.of(plane, legend, cells.labels());
  }
}
