package org.landquilt.io.vector;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.landquilt.InputException;
import org.landquilt.io.Extent;
import org.landquilt.io.VectorSource;
import org.landquilt.io.crs.CoordinateSystems;
import org.landquilt.io.crs.Transformation;
import org.landquilt.io.crs.WktCrs;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.StudyArea;
import org.landquilt.raster.Window;
import org.landquilt.regions.RunLabels;
import org.locationtech.jts.geom.Envelope;

/** Lays polygons, a rectangle or both over a grid. A pixel is inside if its centre is. */
public final class StudyAreas {
  /** A straight side is curved in another CRS, so it is transformed in this many pieces. */
  private static final int PIECES = 256;

  private StudyAreas() {}

  /**
   * The part of a grid that lies in the polygons and in the rectangle, of which one may be null.
   *
   * @throws InputException if that holds no pixel, or the layer has no polygons
   */
  public static StudyArea read(
      @Nullable VectorSource polygons, @Nullable Extent extent, Grid grid, Scheduler scheduler) {
    LabelRaster inside = polygons == null ? null : polygons(polygons, grid, scheduler);
    if (extent != null) {
      LabelRaster rectangle = rectangle(extent, grid, scheduler);
      inside = inside == null ? rectangle : intersection(inside, rectangle, scheduler);
    }
    if (inside == null) {
      return StudyArea.whole(grid);
    }
    Window bounds = bounds(inside);
    if (bounds.isEmpty()) {
      throw new InputException(
          "The study area '"
              + polygons
              + "' and the extent "
              + extent
              + " share no pixel of the image. Leave one of them out.");
    }
    Affine place = grid.transform();
    boolean isUpright = place.xPerRow() == 0 && place.yPerColumn() == 0;
    return polygons == null && extent != null && extent.crs() == null && isUpright
        ? StudyArea.of(grid, bounds)
        : StudyArea.of(inside, bounds);
  }

  private static LabelRaster polygons(VectorSource source, Grid grid, Scheduler scheduler) {
    VectorFile layer = VectorFile.read(source, scheduler);
    List<Feature> areas =
        layer.features().stream().filter(each -> each.geometry().getDimension() == 2).toList();
    if (areas.isEmpty()) {
      throw new InputException(
          "'"
              + source
              + "' holds no polygons, so it is no study area. Draw one and save the edits, or"
              + " buffer its lines or points.");
    }
    VectorFile kept = new VectorFile(source, layer.crs(), layer.fields(), areas);
    PlacedLayer placed = PlacedLayer.reprojected(kept, grid, scheduler);
    Claims claims = new Claims(grid, scheduler);
    placed.forEachPart((feature, rings) -> claims.add(rings, 1));
    if (claims.isEmpty()) {
      throw placed.outside();
    }
    return claims.settle((holder, claimant) -> holder);
  }

  private static LabelRaster rectangle(Extent extent, Grid grid, Scheduler scheduler) {
    Crs crs = crsOf(extent, grid);
    if (extent.crs() != null && !CoordinateSystems.isKnown(grid.crs())) {
      scheduler.warn(
          "The image has no CRS that can be used, so it is taken to be in that of the extent, "
              + extent.crs()
              + ".");
    }
    Affine unit =
        new Affine(
            extent.minX(),
            extent.maxX() - extent.minX(),
            0,
            extent.minY(),
            0,
            extent.maxY() - extent.minY());
    double[] outline = outline(new Envelope(0, grid.width(), 0, grid.height()));
    toMap(outline, grid.transform());
    CoordinateSystems.transformation(grid.crs(), new Grid(1, 1, unit, crs)).apply(outline);
    Envelope image = envelope(outline);
    Envelope box = new Envelope(extent.minX(), extent.maxX(), extent.minY(), extent.maxY());
    // Far from the image its projection may not hold, so the rest of the rectangle is dropped.
    Envelope near = new Envelope(image);
    near.expandBy(image.getWidth() / 10, image.getHeight() / 10);
    Claims claims = new Claims(grid, scheduler);
    if (box.intersects(image)) {
      double[] ring = outline(box.intersection(near));
      toPixels(ring, CoordinateSystems.transformation(crs, grid), grid.transform());
      claims.add(List.of(ring), 1);
    }
    if (claims.isEmpty()) {
      throw new InputException(
          "The extent "
              + extent
              + " lies outside the image, which covers "
              + new Extent(
                  image.getMinX(), image.getMaxX(), image.getMinY(), image.getMaxY(), extent.crs())
              + ". Give it as xmin,xmax,ymin,ymax, with its CRS in brackets if that is not the"
              + " image's.");
    }
    return claims.settle((holder, claimant) -> holder);
  }

  private static Crs crsOf(Extent extent, Grid grid) {
    if (extent.crs() == null) {
      return grid.crs();
    }
    Crs crs = new WktCrs(extent.crs());
    if (!CoordinateSystems.isKnown(crs)) {
      throw new InputException(
          "The CRS of the extent "
              + extent
              + " is not known. Give an EPSG code, as in [EPSG:4326], or leave the brackets out to"
              + " use the image's CRS.");
    }
    return crs;
  }

  /** A closed ring around a box, as x, y pairs. */
  private static double[] outline(Envelope box) {
    double[] xs = {box.getMinX(), box.getMaxX(), box.getMaxX(), box.getMinX()};
    double[] ys = {box.getMinY(), box.getMinY(), box.getMaxY(), box.getMaxY()};
    double[] ring = new double[2 * (4 * PIECES + 1)];
    for (int i = 0; i <= 4 * PIECES; i++) {
      int from = i / PIECES % 4;
      double share = (double) (i % PIECES) / PIECES;
      ring[2 * i] = xs[from] + (xs[(from + 1) % 4] - xs[from]) * share;
      ring[2 * i + 1] = ys[from] + (ys[(from + 1) % 4] - ys[from]) * share;
    }
    return ring;
  }

  private static void toMap(double[] xy, Affine place) {
    for (int i = 0; i < xy.length; i += 2) {
      double x = place.x(xy[i], xy[i + 1]);
      xy[i + 1] = place.y(xy[i], xy[i + 1]);
      xy[i] = x;
    }
  }

  private static void toPixels(double[] xy, Transformation transformation, Affine place) {
    transformation.apply(xy);
    for (int i = 0; i < xy.length; i += 2) {
      double column = place.column(xy[i], xy[i + 1]);
      xy[i + 1] = place.row(xy[i], xy[i + 1]);
      xy[i] = column;
      if (!Double.isFinite(xy[i] + xy[i + 1])) {
        throw new InputException(
            "The extent cannot be converted to the image's CRS. Give it in that CRS.");
      }
    }
  }

  /** The box of the points that are not NaN. */
  private static Envelope envelope(double[] xy) {
    Envelope box = new Envelope();
    for (int i = 0; i < xy.length; i += 2) {
      if (Double.isFinite(xy[i] + xy[i + 1])) {
        box.expandToInclude(xy[i], xy[i + 1]);
      }
    }
    return box;
  }

  private static LabelRaster intersection(
      LabelRaster first, LabelRaster second, Scheduler scheduler) {
    RunLabels.Builder both = new RunLabels.Builder(first.grid());
    Window shared = bounds(first).intersect(bounds(second));
    for (int y = shared.y(); y < shared.bottom(); y++) {
      scheduler.checkCancelled();
      Window row = new Window(0, y, first.grid().width(), 1);
      int[] labels = first.read(row);
      int[] others = second.read(row);
      Arrays.setAll(labels, x -> labels[x] & others[x]);
      both.setRow(y, labels);
    }
    return both.build();
  }

  /** The smallest window that holds every label of a map whose {@code isBlank} is exact. */
  private static Window bounds(LabelRaster map) {
    int width = map.grid().width();
    int height = map.grid().height();
    int left = blankSpan(width, n -> map.isBlank(new Window(0, 0, n, height)));
    int top = blankSpan(height, n -> map.isBlank(new Window(0, 0, width, n)));
    int right = blankSpan(width, n -> map.isBlank(new Window(width - n, 0, n, height)));
    int bottom = blankSpan(height, n -> map.isBlank(new Window(0, height - n, width, n)));
    return new Window(left, top, width - right - left, height - bottom - top);
  }

  /** The largest number of rows or columns, up to a limit, that are blank; found by bisection. */
  private static int blankSpan(int limit, IntPredicate isBlank) {
    int low = 0;
    for (int high = limit; low < high; ) {
      int middle = (low + high + 1) / 2;
      if (isBlank.test(middle)) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
