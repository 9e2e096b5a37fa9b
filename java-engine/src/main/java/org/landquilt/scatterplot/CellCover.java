package org.landquilt.scatterplot;

import java.util.BitSet;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * The cells of a plane that an outline reaches.
 *
 * @param centres those whose centre it covers
 * @param crossed those that its edge touches; any other lies wholly inside or outside
 */
record CellCover(BitSet centres, BitSet crossed) {
  /** An edge this near to a cell, measured in cells, touches it. That absorbs rounding errors. */
  private static final double SLACK = 1e-6;

  static CellCover of(Outline outline, Plane plane) {
    CellCover cover = new CellCover(new BitSet(), new BitSet());
    Geometry rings = outline.shape().getBoundary();
    for (int ring = 0; ring < rings.getNumGeometries(); ring++) {
      Coordinate[] points = rings.getGeometryN(ring).getCoordinates();
      for (int i = 1; i < points.length; i++) {
        cover.cross(points[i - 1], points[i], plane);
      }
    }
    cover.fill(outline, plane);
    return cover;
  }

  private void cross(Coordinate from, Coordinate to, Plane plane) {
    double x0 = plane.x().position(from.x);
    double y0 = plane.y().position(from.y);
    double dx = plane.x().position(to.x) - x0;
    double dy = plane.y().position(to.y) - y0;
    int lastColumn = last(Math.max(x0, x0 + dx), plane.x());
    for (int column = first(Math.min(x0, x0 + dx)); column <= lastColumn; column++) {
      double enters = y0 + dy * (dx == 0 ? 0 : share((column - SLACK - x0) / dx));
      double leaves = y0 + dy * (dx == 0 ? 1 : share((column + 1 + SLACK - x0) / dx));
      int lastLevel = last(Math.max(enters, leaves), plane.y());
      for (int level = first(Math.min(enters, leaves)); level <= lastLevel; level++) {
        crossed.set(plane.cell(column, level));
      }
    }
  }

  /**
   * Finds the covered centres. Along a row, inside and outside can swap only in a crossed cell or
   * just after one, so only those cells are tested.
   */
  private void fill(Outline outline, Plane plane) {
    Envelope box = outline.shape().getEnvelopeInternal();
    int firstColumn = first(plane.x().position(box.getMinX()));
    int lastColumn = last(plane.x().position(box.getMaxX()), plane.x());
    int lastLevel = last(plane.y().position(box.getMaxY()), plane.y());
    for (int level = first(plane.y().position(box.getMinY())); level <= lastLevel; level++) {
      boolean inside = false;
      for (int column = firstColumn; column <= lastColumn; column++) {
        int cell = plane.cell(column, level);
        if (column == firstColumn || crossed.get(cell) || crossed.get(cell - 1)) {
          inside = outline.covers(plane.x().centre(column), plane.y().centre(level));
        }
        if (inside) {
          centres.set(cell);
        }
      }
    }
  }

  private static double share(double along) {
    return Math.max(0, Math.min(1, along));
  }

  private static int first(double position) {
    return (int) Math.max(0, Math.floor(position - SLACK));
  }

  private static int last(double position, Axis axis) {
    return (int) Math.min(axis.cells() - 1, Math.floor(position + SLACK));
  }
}
