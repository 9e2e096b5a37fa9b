package org.landquilt.io.vector;

import java.util.ArrayList;
import java.util.List;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Scheduler;
import org.landquilt.regions.Corrections.Seed;

/**
 * A layer laid over a grid so that each feature covers those before it. Features are numbered from
 * 1, in the layer's order.
 *
 * @param painted for each pixel, the last polygon or line that covers it, or 0
 * @param seeds the points that lie on the grid
 * @param outside the number of features that have a geometry but no pixel of the grid
 */
public record FeatureOverlay(LabelRaster painted, List<Seed> seeds, int outside) {
  /**
   * Reprojects a layer onto a grid. A layer without features covers nothing.
   *
   * @param used for each feature, whether it takes part
   */
  public static FeatureOverlay of(
      VectorFile layer, boolean[] used, Grid grid, Scheduler scheduler) {
    Claims claims = new Claims(grid, scheduler);
    List<Seed> seeds = new ArrayList<>();
    boolean[] onGrid = new boolean[used.length];
    if (layer.features().stream().anyMatch(feature -> !feature.geometry().isEmpty())) {
      PlacedLayer.reprojected(layer, grid, scheduler)
          .forEachPart(
              (feature, part) -> {
                double[] first = part.paths().get(0);
                if (used[feature] && !part.isPoint()) {
                  onGrid[feature] |= claims.add(part, feature + 1) > 0;
                } else if (used[feature] && Scanlines.isInside(first, grid)) {
                  seeds.add(new Seed((int) first[0], (int) first[1], feature + 1));
                  onGrid[feature] = true;
                }
              });
    }
    int outside = 0;
    for (int feature = 0; feature < used.length; feature++) {
      boolean drawn = used[feature] && !layer.features().get(feature).geometry().isEmpty();
      outside += drawn && !onGrid[feature] ? 1 : 0;
    }
    return new FeatureOverlay(claims.settle(Math::max), seeds, outside);
  }
}
