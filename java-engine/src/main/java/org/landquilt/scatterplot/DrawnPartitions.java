package org.landquilt.scatterplot;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import org.landquilt.InputException;
import org.landquilt.raster.Scheduler;
import org.landquilt.scatterplot.CrossedCell.Layer;
import org.landquilt.training.Legend;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Polygons drawn over a table. They label exactly the values that they cover, and no others. */
public final class DrawnPartitions {
  /** An overlap below this share of a cell's area comes from rounding along a shared edge. */
  private static final double SLIVER = 1e-4;

  private DrawnPartitions() {}

  /** Later polygons lie on top. The legend extends the table's, and the polygons' labels use it. */
  public static LookupTable draw(
      LookupTable table, Legend legend, List<Layer> polygons, Scheduler scheduler) {
    Plane plane = table.plane();
    int[] labels = table.labels().clone();
    SortedMap<Integer, CrossedCell> crossed = new TreeMap<>(table.crossed());
    for (Layer polygon : polygons) {
      scheduler.checkCancelled();
      CellCover cover = CellCover.of(polygon.outline(), plane);
      BitSet shared = plane.isExact() ? new BitSet() : cover.crossed();
      crossed.keySet().removeIf(cell -> cover.centres().get(cell) && !shared.get(cell));
      for (int cell = shared.nextSetBit(0); cell >= 0; cell = shared.nextSetBit(cell + 1)) {
        if (labels[cell] != polygon.label() || crossed.containsKey(cell)) {
          CrossedCell whole = new CrossedCell(labels[cell], List.of());
          crossed.put(cell, crossed.getOrDefault(cell, whole).under(polygon));
        }
      }
      cover.centres().stream().forEach(cell -> labels[cell] = polygon.label());
    }
    return new LookupTable(plane, legend, labels, crossed);
  }

  /**
   * Checks that polygons of different classes share at most an edge.
   *
   * @throws InputException naming the first two classes that overlap
   */
  public static void requireDisjoint(
      List<Layer> polygons, Legend legend, Plane plane, Scheduler scheduler) {
    double sliver = SLIVER * plane.x().step() * plane.y().step();
    for (int i = 0; i < polygons.size(); i++) {
      scheduler.checkCancelled();
      Layer later = polygons.get(i);
      for (Layer earlier : polygons.subList(0, i)) {
        Geometry a = earlier.outline().shape();
        Geometry b = later.outline().shape();
        if (earlier.label() != later.label()
            && a.getEnvelopeInternal().intersects(b.getEnvelopeInternal())) {
          Geometry shared = OverlayNGRobust.overlay(a, b, OverlayNG.INTERSECTION);
          if (shared.getArea() > sliver) {
            throw overlap(legend.name(earlier.label()), legend.name(later.label()), shared);
          }
        }
      }
    }
  }

  private static InputException overlap(String first, String second, Geometry shared) {
    Point point = shared.getInteriorPoint();
    return new InputException(
        String.format(
            Locale.ROOT,
            "Polygons of the classes '%s' and '%s' overlap around x = %.6g, y = %.6g. Redraw one"
                + " of them, or set OVERLAP (--overlap) to 'last' so that the later polygon wins.",
            first,
            second,
            point.getX(),
            point.getY()));
  }
}
