package org.landquilt.io.vector;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.landquilt.InputException;
import org.landquilt.io.VectorSource;
import org.landquilt.io.crs.CoordinateSystems;
import org.landquilt.io.crs.Transformation;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Scheduler;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** A layer laid over a grid: gives its polygons, lines and points in columns and rows. */
final class PlacedLayer {
  @FunctionalInterface
  interface PartVisitor {
    void visit(int feature, Part part);
  }

  private final VectorFile layer;
  private final Grid grid;
  private final Transformation transformation;
  private final Scheduler scheduler;

  private PlacedLayer(
      VectorFile layer, Grid grid, Transformation transformation, Scheduler scheduler) {
    this.layer = layer;
    this.grid = grid;
    this.transformation = transformation;
    this.scheduler = scheduler;
  }

  static PlacedLayer reprojected(VectorFile layer, Grid grid, Scheduler scheduler) {
    return new PlacedLayer(layer, grid, LayerCrs.toGrid(layer, grid, scheduler), scheduler);
  }

  static InputException noFeatures(VectorSource source) {
    return new InputException(
        "'"
            + source
            + "' holds no polygons or points, nor lines. Draw some, and save the edits; in a table,"
            + " head the columns of coordinates x and y.");
  }

  Grid grid() {
    return grid;
  }

  /** Visits every part, and reports the features that have none. */
  void forEachPart(PartVisitor visitor) {
    int empty = 0;
    List<Feature> features = layer.features();
    for (int feature = 0; feature < features.size(); feature++) {
      scheduler.checkCancelled();
      Geometry geometry = features.get(feature).geometry();
      empty += geometry.isEmpty() ? 1 : 0;
      visit(feature, geometry, visitor);
    }
    if (empty == features.size()) {
      throw noFeatures(layer.source());
    }
    warnOf(empty, "no geometry");
  }

  /** The message for a layer that labels no pixel. */
  InputException outside() {
    Envelope drawn = new Envelope();
    layer.features().forEach(each -> drawn.expandToInclude(each.geometry().getEnvelopeInternal()));
    Envelope covered = new Envelope();
    for (int corner = 0; corner < 4; corner++) {
      int column = corner % 2 * grid.width();
      int row = corner / 2 * grid.height();
      covered.expandToInclude(grid.transform().x(column, row), grid.transform().y(column, row));
    }
    return new InputException(
        "'"
            + layer.source()
            + "' lies outside the raster. It covers "
            + describe(drawn, layer.crs())
            + "; the raster covers "
            + describe(covered, grid.crs())
            + ". Check that both have the right CRS and show the same place."
            + (CsvLayer.isTable(layer.source().path()) && !CoordinateSystems.isKnown(layer.crs())
                ? " A table in a third CRS needs it in a .prj file of the same name."
                : ""));
  }

  /** Warns that some features are left out. */
  void warnOf(int count, String fault) {
    if (count > 0) {
      scheduler.warn(
          "'"
              + layer.source()
              + "' has "
              + fault
              + " in "
              + count
              + " of "
              + layer.features().size()
              + " features; they are left out.");
    }
  }

  private void visit(int feature, Geometry geometry, PartVisitor visitor) {
    if (geometry.isEmpty()) {
      return;
    }
    if (geometry instanceof Polygon polygon) {
      visit(feature, Part.Kind.POLYGON, Geometries.rings(polygon), visitor);
    } else if (geometry instanceof LineString line) {
      visit(feature, Part.Kind.LINE, List.of(line.getCoordinateSequence()), visitor);
    } else if (geometry instanceof Point point) {
      visit(feature, Part.Kind.POINT, List.of(point.getCoordinateSequence()), visitor);
    } else {
      for (int part = 0; part < geometry.getNumGeometries(); part++) {
        visit(feature, geometry.getGeometryN(part), visitor);
      }
    }
  }

  private void visit(
      int feature, Part.Kind kind, List<CoordinateSequence> sequences, PartVisitor visitor) {
    List<double[]> paths = new ArrayList<>();
    for (CoordinateSequence sequence : sequences) {
      double[] xy = Geometries.pairs(sequence);
      if (!moveToPixels(xy)) {
        return;
      }
      paths.add(xy);
    }
    visitor.visit(feature, new Part(kind, paths));
  }

  /** Returns false for a path beyond the reach of the grid's projection. */
  private boolean moveToPixels(double[] xy) {
    transformation.apply(xy);
    Affine place = grid.transform();
    for (int i = 0; i < xy.length; i += 2) {
      double column = place.column(xy[i], xy[i + 1]);
      xy[i + 1] = place.row(xy[i], xy[i + 1]);
      xy[i] = column;
      if (!Double.isFinite(xy[i] * xy[i + 1])) {
        return false;
      }
    }
    return true;
  }

  private static String describe(Envelope box, Crs crs) {
    return "x "
        + number(box.getMinX())
        + " to "
        + number(box.getMaxX())
        + ", y "
        + number(box.getMinY())
        + " to "
        + number(box.getMaxY())
        + " ("
        + CoordinateSystems.describe(crs)
        + ")";
  }

  private static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(7)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
