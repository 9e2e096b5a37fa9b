package org.landquilt.regions;

import org.landquilt.raster.Affine;
import org.landquilt.raster.IntList;
import org.landquilt.raster.Scheduler;

/**
 * Simplifies arcs by the method of Douglas and Peucker, taking only {@link Shortcut safe
 * shortcuts}.
 */
final class Simplifier {
  private final Borders borders;
  private final Affine place;
  private final double squaredTolerance;
  private final Scheduler scheduler;

  /** Takes a tolerance in map units. */
  Simplifier(Borders borders, Affine place, double tolerance, Scheduler scheduler) {
    this.borders = borders;
    this.place = place;
    this.scheduler = scheduler;
    squaredTolerance = tolerance * tolerance;
  }

  /** Takes the corners of an {@linkplain Arcs arc}, and gives those that stay. */
  double[] simplify(int[] arc) {
    boolean closed = arc[0] == arc[arc.length - 2] && arc[1] == arc[arc.length - 1];
    boolean[] keep = cornersToKeep(arc, closed);
    IntList kept = new IntList();
    for (int at = 0; at < arc.length; at += 2) {
      if (keep[at]) {
        kept.add(arc[at]);
        kept.add(arc[at + 1]);
      }
    }
    return Arcs.unchanged(kept.toArray());
  }

  private boolean[] cornersToKeep(int[] arc, boolean closed) {
    int last = arc.length - 2;
    boolean[] keep = new boolean[arc.length];
    keep[0] = true;
    keep[last] = true;
    if (closed) {
      // Four corners at least, so that an island stays one.
      int opposite = furthest(arc, 0, last);
      keep[opposite] = true;
      keep[furthest(arc, 0, opposite)] = true;
      keep[furthest(arc, opposite, last)] = true;
    }
    for (int from = 0, to = 2; from < last; ) {
      while (!keep[to]) {
        to += 2;
      }
      int furthest = furthest(arc, from, to);
      if (furthest == from || mayCut(arc, from, to, furthest)) {
        from = to;
        to += 2;
      } else {
        keep[furthest] = true;
        to = furthest;
        scheduler.checkCancelled();
      }
    }
    return keep;
  }

  /** Of two arcs between the same junctions only one may become straight, or they would meet. */
  private boolean mayCut(int[] arc, int from, int to, int furthest) {
    return squaredDistance(arc, from, to, furthest) <= squaredTolerance
        && new Shortcut(arc, from, to).isSafe(borders)
        && (to - from < arc.length - 2 || borders.isShortest(arc));
  }

  /** The corner between two that is furthest from their edge; {@code from} if there is none. */
  private int furthest(int[] arc, int from, int to) {
    int furthest = from;
    double most = -1;
    for (int at = from + 2; at < to; at += 2) {
      double distance = squaredDistance(arc, from, to, at);
      // Staircases tie all along; halving them keeps the work from growing with the square.
      if (distance > most || (distance == most && 2 * at <= from + to)) {
        most = distance;
        furthest = at;
      }
    }
    return furthest;
  }

  private double squaredDistance(int[] arc, int from, int to, int at) {
    double columns = arc[to] - arc[from];
    double rows = arc[to + 1] - arc[from + 1];
    double x = arc[at] - arc[from];
    double y = arc[at + 1] - arc[from + 1];
    double along = dot(x, y, columns, rows);
    double squaredLength = dot(columns, rows, columns, rows);
    if (along <= 0) {
      return dot(x, y, x, y);
    }
    if (along >= squaredLength) {
      return dot(x - columns, y - rows, x - columns, y - rows);
    }
    double across = (columns * y - rows * x) * place.determinant();
    return across * across / squaredLength;
  }

  /** The scalar product, in map units, of two steps given in columns and rows. */
  private double dot(double columns, double rows, double otherColumns, double otherRows) {
    return (columns * place.xPerColumn() + rows * place.xPerRow())
            * (otherColumns * place.xPerColumn() + otherRows * place.xPerRow())
        + (columns * place.yPerColumn() + rows * place.yPerRow())
            * (otherColumns * place.yPerColumn() + otherRows * place.yPerRow());
  }
}
