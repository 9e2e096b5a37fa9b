package org.landquilt.regions;

import org.landquilt.raster.Scheduler;

/**
 * Smooths arcs, on one thread. It finds straight edges and corners, rounds the rest, drops the
 * vertices that add nothing, and restores the area. {@link ArcPath} says why the result is a valid
 * coverage although no arc knows what becomes of the others.
 */
final class Smoother {
  /** How far above and below an arc its smoothing reads the borders. */
  static final int MARGIN = JunctionShift.STEPS + 1;

  /** How far, in pixels, the written edges may stray from the smooth curve. */
  private static final double TOLERANCE = 0.12;

  /** Each attempt to get by with fewer vertices raises the tolerance. */
  private static final int ATTEMPTS = 3;

  /** An arc with more corners than this, its ends included, should lose some. */
  private static final int FEW_CORNERS = 4;

  private final Borders borders;
  private final SmoothedArcs done;
  private final Scheduler scheduler;
  private final ArcPath path;
  private final JunctionShift junctions;
  private final StraightEdges edges;
  private final CurveFilter curves;
  private final KeptVertices kept;

  Smoother(Borders borders, SmoothedArcs done, Scheduler scheduler) {
    this.done = done;
    this.borders = borders;
    this.scheduler = scheduler;
    path = new ArcPath(borders);
    junctions = new JunctionShift(borders);
    edges = new StraightEdges(path);
    curves = new CurveFilter(path);
    kept = new KeptVertices(path);
  }

  /**
   * Takes the corners of an {@linkplain Arcs arc}, and gives at most as many vertices.
   *
   * @throws org.landquilt.InputException if the arc is too long for the memory budget
   */
  double[] smooth(int[] arc) {
    long steps = Arcs.steps(arc);
    int last = arc.length - 2;
    boolean isLoop = arc[0] == arc[last] && arc[1] == arc[last + 1];
    if ((steps < JunctionShift.STEPS && !hasStair(arc)) || followsFrame(arc)) {
      return Arcs.unchanged(arc);
    }
    boolean closed = isLoop && !borders.isJunction(arc[0], arc[1]);
    if (closed && !hasStair(arc)) {
      return Arcs.unchanged(arc);
    }
    double[] known = done.take(arc);
    if (known != null) {
      return known;
    }
    scheduler.requireMemory(steps * ArcPath.BYTES_PER_STEP, "Smoothing a border this long");
    path.load(arc, Math.toIntExact(steps), closed);
    if (!closed && steps >= JunctionShift.STEPS) {
      junctions.apply(path, 0, arc[0], arc[1]);
      junctions.apply(path, path.steps, arc[last], arc[last + 1]);
    }
    double[] xy = fit(arc);
    for (int i = 0; i < xy.length; i++) {
      xy[i] += arc[i & 1];
    }
    done.put(arc, xy);
    return xy;
  }

  /** Gives vertices that count from the arc's first corner. */
  private double[] fit(int[] arc) {
    int corners = arc.length / 2;
    if (corners > 2) {
      boolean hasEdges = edges.place();
      curves.apply();
      for (int attempt = 1; attempt <= ATTEMPTS; attempt++) {
        kept.choose(TOLERANCE * attempt * attempt);
        boolean mustSave = corners > FEW_CORNERS && attempt < ATTEMPTS;
        if (kept.count() <= (mustSave ? corners - 1 : corners)) {
          kept.restoreArea(!hasEdges);
          return kept.coordinates();
        }
      }
    }
    double[] xy = new double[arc.length];
    for (int i = 0; i < xy.length; i++) {
      xy[i] = arc[i] - arc[i & 1];
    }
    if (!path.closed) {
      xy[0] = path.x[0];
      xy[1] = path.y[0];
      xy[xy.length - 2] = path.x[path.steps];
      xy[xy.length - 1] = path.y[path.steps];
    }
    return xy;
  }

  /** Whether it turns both ways. An arc that does not is a part of a rectangle. */
  private static boolean hasStair(int[] arc) {
    for (int at = 6; at < arc.length; at += 2) {
      int before = Directions.of(arc[at - 4] - arc[at - 6], arc[at - 3] - arc[at - 5]);
      if (before == Directions.of(arc[at] - arc[at - 2], arc[at + 1] - arc[at - 1])) {
        return true;
      }
    }
    return false;
  }

  private boolean followsFrame(int[] arc) {
    return arc.length == 4
        && borders.isOnFrame(
            arc[0] + Integer.signum(arc[2] - arc[0]), arc[1] + Integer.signum(arc[3] - arc[1]));
  }
}
