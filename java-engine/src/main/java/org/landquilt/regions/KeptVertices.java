package org.landquilt.regions;

/**
 * The few vertices of a smoothed arc that are written. Positions rise from the first to the last,
 * which on a closed arc is the first again, a lap on.
 */
final class KeptVertices {
  /** The error of area, in pixels for each step of the arc, that is not worth moving a vertex. */
  private static final double NEGLIGIBLE_AREA = 0.002;

  /** The furthest that one pass of {@link #restoreArea} moves a vertex, in pixels. */
  private static final double LARGEST_MOVE = 0.3;

  private static final int AREA_PASSES = 5;

  private final ArcPath path;
  private int[] positions = {};
  private int count;

  // The directions in which an edge may leave its first vertex lie between these two.
  private double leftX;
  private double leftY;
  private double rightX;
  private double rightY;

  KeptVertices(ArcPath path) {
    this.path = path;
  }

  int count() {
    return count;
  }

  double[] coordinates() {
    return path.vertices(positions, count);
  }

  /**
   * Keeps the fixed vertices, and between them makes each edge as long as it can be.
   *
   * @param tolerance how far, in pixels, an edge may pass from the curved vertices that it replaces
   */
  void choose(double tolerance) {
    if (positions.length < path.steps + 2) {
      positions = new int[path.steps + 64];
    }
    int first = 0;
    while (first < path.steps && path.roles[first] != ArcPath.FIXED) {
      first++;
    }
    first %= path.steps;
    count = 0;
    positions[count++] = first;
    for (int from = first; from < first + path.steps; count++) {
      from = furthest(from, first + path.steps, tolerance);
      positions[count] = from;
    }
  }

  /**
   * Moves vertices sideways until the arc leaves as much area on each side as its pixel edges did,
   * as far as the pixel centres allow. Curves give way before corners and straight edges do.
   *
   * @param mayBend whether an arc that has become one edge may get a vertex for this
   */
  void restoreArea(boolean mayBend) {
    double excess = excessArea();
    double negligible = NEGLIGIBLE_AREA * path.steps;
    if (count == 2 && mayBend && path.steps > 1 && Math.abs(excess) > 10 * negligible) {
      addMiddle();
      excess = excessArea();
    }
    for (int pass = 0; pass < AREA_PASSES && Math.abs(excess) > negligible; pass++) {
      excess = spread(excess, pass >= 2);
    }
  }

  /** Narrows a wedge of directions step by step, and gives the last vertex that lay in it. */
  private int furthest(int from, int limit, double tolerance) {
    double startX = path.x[path.at(from)];
    double startY = path.y[path.at(from)];
    int furthest = from + 1;
    for (int step = from; step < limit; step++) {
      int i = path.at(step);
      int stepX = Directions.columnStep(path.directions[i]);
      int stepY = Directions.rowStep(path.directions[i]);
      double middleX = path.columns[i] + 0.5 * stepX - startX;
      double middleY = path.rows[i] + 0.5 * stepY - startY;
      double halfX = -ArcPath.REACH * stepY;
      double halfY = ArcPath.REACH * stepX;
      if (step == from) {
        rightX = middleX + halfX;
        rightY = middleY + halfY;
        leftX = middleX - halfX;
        leftY = middleY - halfY;
      } else if (!narrow(middleX, middleY, halfX, halfY)) {
        break;
      }
      int next = path.at(step + 1);
      double x = path.x[next] - startX;
      double y = path.y[next] - startY;
      if (x * rightY - y * rightX >= 0 && x * leftY - y * leftX <= 0) {
        furthest = step + 1;
      }
      if (path.roles[next] == ArcPath.FIXED) {
        break;
      }
      double squared = x * x + y * y;
      if (path.roles[next] == ArcPath.CURVED && squared > tolerance * tolerance) {
        double scale = tolerance / Math.sqrt(squared);
        if (!narrow(x, y, -y * scale, x * scale)) {
          break;
        }
      }
    }
    return furthest;
  }

  /** Keeps the directions that pass a point within a vector either way; false if none is left. */
  private boolean narrow(double x, double y, double halfX, double halfY) {
    if (leftX * (y + halfY) - leftY * (x + halfX) <= 0
        || rightX * (y - halfY) - rightY * (x - halfX) >= 0) {
      return false;
    }
    if (rightX * (y + halfY) - rightY * (x + halfX) < 0) {
      rightX = x + halfX;
      rightY = y + halfY;
    }
    if (leftX * (y - halfY) - leftY * (x - halfX) > 0) {
      leftX = x - halfX;
      leftY = y - halfY;
    }
    return leftX * rightY - leftY * rightX > 0;
  }

  /** The signed area between the kept vertices and the pixel edges. */
  private double excessArea() {
    double twice = 0;
    for (int i = 0; i + 1 < count; i++) {
      int from = path.at(positions[i]);
      int to = path.at(positions[i + 1]);
      twice += path.x[from] * path.y[to] - path.x[to] * path.y[from];
    }
    int last = path.steps;
    if (!path.closed) {
      twice += path.x[last] * path.rows[last] - path.columns[last] * path.y[last];
    }
    for (int i = 0; i < last; i++) {
      twice -=
          (long) path.columns[i] * path.rows[i + 1] - (long) path.columns[i + 1] * path.rows[i];
    }
    return twice / 2;
  }

  private void addMiddle() {
    int middle = path.steps / 2;
    if (path.separates(0, middle) && path.separates(middle, path.steps)) {
      positions[1] = middle;
      positions[count++] = path.steps;
    }
  }

  /** Moves each vertex by its share of the excess that is left, and returns what remains. */
  private double spread(double excess, boolean everyRole) {
    int first = path.closed ? 0 : 1;
    double leverage = 0;
    for (int i = first; i < count - 1; i++) {
      leverage += mayMove(i, everyRole) ? span(i) / 2 : 0;
    }
    double left = excess;
    for (int i = first; i < count - 1; i++) {
      if (mayMove(i, everyRole)) {
        double own = span(i) / 2;
        double distance = ArcPath.clamp(-left / Math.max(own, leverage), LARGEST_MOVE);
        if (own > 0 && tryMove(i, distance / (2 * own))) {
          left += distance * own;
        } else if (own > 0 && tryMove(i, distance / (6 * own))) {
          left += distance * own / 3;
        }
        leverage -= own;
      }
    }
    return left;
  }

  private boolean mayMove(int i, boolean everyRole) {
    return everyRole || path.roles[path.at(positions[i])] == ArcPath.CURVED;
  }

  /** Moves a vertex across the line between its neighbours by a share of it, if the rules allow. */
  private boolean tryMove(int i, double scale) {
    int point = path.at(positions[i]);
    int before = path.at(previous(i));
    int after = path.at(positions[i + 1]);
    double oldX = path.x[point];
    double oldY = path.y[point];
    path.x[point] += scale * (path.y[after] - path.y[before]);
    path.y[point] -= scale * (path.x[after] - path.x[before]);
    if (path.allows(point, path.x[point], path.y[point])
        && path.separates(previous(i), positions[i])
        && path.separates(positions[i], positions[i + 1])) {
      return true;
    }
    path.x[point] = oldX;
    path.y[point] = oldY;
    return false;
  }

  /** The distance between a vertex's two neighbours. */
  private double span(int i) {
    double x = path.x[path.at(positions[i + 1])] - path.x[path.at(previous(i))];
    double y = path.y[path.at(positions[i + 1])] - path.y[path.at(previous(i))];
    return Math.sqrt(x * x + y * y);
  }

  private int previous(int i) {
    return i > 0 ? positions[i - 1] : positions[count - 2] - path.steps;
  }
}
