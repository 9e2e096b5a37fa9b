package org.landquilt.io.raster;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.landquilt.InputException;
import org.landquilt.io.crs.CoordinateSystems;
import org.landquilt.io.crs.Transformation;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Regridding;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Warping;

/**
 * Lays a second raster over the grid of the first by nearest neighbour, reprojecting it if it is in
 * another CRS. Where it does not reach, the view is no-data.
 */
public final class Alignment {
  private final Grid target;
  private final @Nullable Warping warping;

  private Alignment(Grid target, @Nullable Warping warping) {
    this.target = target;
    this.warping = warping;
  }

  /**
   * Prepares views of a file's rasters, and logs whether they are resampled or reprojected.
   *
   * @param file what messages name
   * @throws InputException if the source lies outside the target, or a CRS is not supported
   */
  public static Alignment of(Path file, Grid source, Grid target, Scheduler log) {
    return CoordinateSystems.same(source.crs(), target.crs())
        ? resampling(file, source, target, log)
        : reprojecting(file, source, target, log);
  }

  public Raster view(Raster image) {
    return warping == null ? Regridding.onto(target, image) : warping.view(image);
  }

  public LabelRaster view(LabelRaster map) {
    return warping == null ? Regridding.onto(target, map) : warping.view(map);
  }

  private static Alignment resampling(Path file, Grid source, Grid target, Scheduler log) {
    if (!source.alignsWith(target)) {
      if (Regridding.cover(source, target, target.bounds()).isEmpty()) {
        throw outside(file);
      }
      String message =
          "'"
              + file.getFileName()
              + "' has another grid than the input raster, and is"
              + " resampled onto it by nearest neighbour.";
      if (source.crs().equals(Crs.NONE) || target.crs().equals(Crs.NONE)) {
        log.warn(message + " One of them has no CRS, so their coordinates are taken to match.");
      } else {
        log.info(message);
      }
    }
    return new Alignment(target, null);
  }

  private static Alignment reprojecting(Path file, Grid source, Grid target, Scheduler log) {
    String systems =
        CoordinateSystems.describe(source.crs())
            + " to "
            + CoordinateSystems.describe(target.crs());
    Transformation toSource;
    Transformation toTarget;
    try {
      toSource = CoordinateSystems.transformation(target.crs(), source);
      toTarget = CoordinateSystems.transformation(source.crs(), target);
    } catch (InputException e) {
      throw new InputException(
          "'"
              + file
              + "' cannot be reprojected here from "
              + systems
              + ". Reproject it first, with gdalwarp or Warp in QGIS.",
          e);
    }
    Warping warping = new Warping(target, source, toSource::apply);
    if (!warping.meetsSource() && !new Warping(source, target, toTarget::apply).meetsSource()) {
      throw outside(file);
    }
    String message =
        "'" + file.getFileName() + "' is reprojected from " + systems + " by nearest neighbour.";
    if (toSource.isExact()) {
      log.info(message);
    } else {
      log.warn(
          message
              + " No shift is known between their datums, so they may lie some hundred metres"
              + " apart. Reproject it with Warp in QGIS, and check that they overlay.");
    }
    return new Alignment(target, warping);
  }

  private static InputException outside(Path file) {
    return new InputException(
        "'"
            + file
            + "' lies outside the input raster. Check that both show the same"
            + " place and have the right CRS.");
  }
}
