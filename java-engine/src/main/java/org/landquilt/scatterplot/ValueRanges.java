package org.landquilt.scatterplot;

import org.landquilt.InputException;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;

/** The lowest and highest value of each band. */
public final class ValueRanges {
  private ValueRanges() {}

  /**
   * For each band, its lowest and its highest value.
   *
   * @throws InputException if no pixel has data
   */
  public static double[][] measure(Raster image, Scheduler scheduler) {
    double[][] ranges = new double[image.bandCount()][];
    for (int band = 0; band < ranges.length; band++) {
      ranges[band] = new double[] {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    }
    scheduler.mapTiles(
        image.grid(),
        Footprint.perPixel(8L * image.bandCount()),
        window -> measure(image.read(window)),
        part -> {
          for (int band = 0; band < ranges.length; band++) {
            ranges[band][0] = Math.min(ranges[band][0], part[band][0]);
            ranges[band][1] = Math.max(ranges[band][1], part[band][1]);
          }
        });
    if (ranges[0][0] > ranges[0][1]) {
      throw new InputException(
          "No pixel has data in both bands. Choose other bands or a denser sample.");
    }
    return ranges;
  }

  private static double[][] measure(Tile tile) {
    double[][] ranges = new double[tile.bandCount()][];
    for (int band = 0; band < ranges.length; band++) {
      float low = Float.POSITIVE_INFINITY;
      float high = Float.NEGATIVE_INFINITY;
      for (float value : tile.band(band)) {
        // Unlike Math.min, comparisons pass over NaN.
        if (value < low) {
          low = value;
        }
        if (value > high) {
          high = value;
        }
      }
      ranges[band] = new double[] {low, high};
    }
    return ranges;
  }
}
