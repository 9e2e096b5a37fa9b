package org.landquilt.regions;

import org.landquilt.raster.IntList;

/** Turns the staircases of an arc into curves. It moves only the vertices that are curved. */
final class CurveFilter {
  /** Less than a cell allows, so that a feature one pixel wide keeps some width. */
  private static final double REACH = 0.45;

  /** A right angle between two sides of at least this many pixels is a corner, not a stair. */
  private static final int SQUARE_SIDE = 4;

  private static final int AVERAGING_PASSES = 5;

  private final ArcPath path;

  /** The first point of each run of steps in one direction, and then the last point. */
  private final IntList runs = new IntList();

  CurveFilter(ArcPath path) {
    this.path = path;
  }

  void apply() {
    runs.clear();
    for (int step = 0; step <= path.steps; step++) {
      if (step == 0 || step == path.steps || path.directions[step] != path.directions[step - 1]) {
        runs.add(step);
      }
    }
    int count = runs.size() - 1;
    for (int run = 0; run < count; run++) {
      if (length(run) >= SQUARE_SIDE && length(run - 1) >= SQUARE_SIDE) {
        fixCorner(runs.get(run));
      }
    }
    for (int run = 0; run < count; run++) {
      if (length(run) >= 3) {
        bend(run);
      }
    }
    // Taubin's method: averaging shrinks a curve, and one pass the other way makes up for that.
    for (int pass = 0; pass < AVERAGING_PASSES; pass++) {
      average(0.25);
    }
    average(-0.25 * AVERAGING_PASSES);
    for (int i = 0; i < path.steps; i++) {
      if (path.roles[i] == ArcPath.CURVED) {
        path.moveTowards(i, path.x[i], path.y[i], REACH);
      }
    }
  }

  private void fixCorner(int point) {
    path.roles[point] = ArcPath.FIXED;
  }

  /**
   * Long stairs are too long to average away. A border crosses each riser at about half its height,
   * so the tread becomes the parabola through those crossings that keeps its area.
   */
  private void bend(int run) {
    int start = runs.get(run);
    int length = length(run);
    double first = isRiser(run - 1) ? -0.5 * side(run, run - 1) : 0;
    double last = isRiser(run + 1) ? 0.5 * side(run, run + 1) : 0;
    int normal = (direction(run) + 1) & 3;
    for (int i = 0; i <= length && (first != 0 || last != 0); i++) {
      int point = path.at(start + i);
      double along = i / (double) length;
      double offset = first + (last - first) * along - 3 * (first + last) * along * (1 - along);
      if (path.roles[point] == ArcPath.CURVED) {
        path.x[point] += offset * Directions.columnStep(normal);
        path.y[point] += offset * Directions.rowStep(normal);
      }
    }
  }

  /** Whether a run is one step between two runs in the same direction. */
  private boolean isRiser(int run) {
    return length(run) == 1
        && length(run - 1) > 0
        && length(run + 1) > 0
        && direction(run - 1) == direction(run + 1);
  }

  /** 1 if the other run heads clockwise of this one, and -1 otherwise. */
  private int side(int run, int other) {
    return direction(other) == ((direction(run) + 1) & 3) ? 1 : -1;
  }

  /** 0 beyond the ends of an open arc. */
  private int length(int run) {
    int i = wrap(run);
    return i < 0 || i >= runs.size() - 1 ? 0 : runs.get(i + 1) - runs.get(i);
  }

  private int direction(int run) {
    return path.directions[runs.get(wrap(run))];
  }

  private int wrap(int run) {
    int count = runs.size() - 1;
    return !path.closed ? run : run < 0 ? run + count : run >= count ? run - count : run;
  }

  private void average(double weight) {
    double[] x = path.x;
    double[] y = path.y;
    int steps = path.steps;
    if (path.closed) {
      x[steps] = x[0];
      y[steps] = y[0];
    }
    double beforeX = x[steps - 1];
    double beforeY = y[steps - 1];
    for (int i = 0; i < steps; i++) {
      double hereX = x[i];
      double hereY = y[i];
      if (path.roles[i] == ArcPath.CURVED) {
        x[i] = hereX + weight * (beforeX + x[i + 1] - 2 * hereX);
        y[i] = hereY + weight * (beforeY + y[i + 1] - 2 * hereY);
      }
      beforeX = hereX;
      beforeY = hereY;
    }
  }
}
