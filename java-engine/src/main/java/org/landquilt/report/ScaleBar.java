package org.landquilt.report;

import org.landquilt.io.crs.CoordinateSystems;
import org.landquilt.io.crs.GroundArea;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Grid;

/**
 * A round distance across the middle of a grid.
 *
 * @param share its part of the grid's width, at most two fifths
 * @param aspect the grid's width on the ground over its height
 */
record ScaleBar(String label, double share, double aspect) {
  private static final double LONGEST_SHARE = 0.4;
  private static final double HECTARE = 10_000;

  static ScaleBar of(Grid grid) {
    Affine place = grid.transform();
    double pixelAspect =
        Math.hypot(place.xPerColumn(), place.yPerColumn())
            / Math.hypot(place.xPerRow(), place.yPerRow());
    if (CoordinateSystems.isGeographic(grid.crs())) {
      pixelAspect *= Math.cos(Math.toRadians(place.y(grid.width() / 2.0, grid.height() / 2.0)));
    }
    double pixelArea = GroundArea.of(grid).hectares(grid.height() / 2) * HECTARE;
    double width = grid.width() * Math.sqrt(pixelArea * pixelAspect);
    double power = Math.pow(10, Math.floor(Math.log10(LONGEST_SHARE * width)));
    double steps = LONGEST_SHARE * width / power;
    double length = power * (steps >= 5 ? 5 : steps >= 2 ? 2 : 1);
    return new ScaleBar(
        label(length, grid), length / width, pixelAspect * grid.width() / grid.height());
  }

  private static String label(double length, Grid grid) {
    if (grid.crs().equals(Crs.NONE)) {
      boolean placed = !grid.transform().equals(Affine.UNPLACED);
      return Figures.brief(length) + (placed ? " map units" : " pixels");
    }
    return length >= 1000 ? Figures.brief(length / 1000) + " km" : Figures.brief(length) + " m";
  }
}
