package org.landquilt.regions;

import java.util.Arrays;
import org.landquilt.regions.DigitalLine.Line;

/**
 * An arc being smoothed: its pixel edges as unit <em>steps</em>, and a movable vertex for each
 * point between them. Coordinates count from the first point. The arrays are reused from arc to
 * arc.
 *
 * <p>A point's <em>cell</em> is the square between the four pixel centres around it. Only one arc
 * passes through a cell, unless arcs end there. So if each vertex stays in its cell, and each edge
 * passes between the two pixel centres beside every step that it spans, then no two arcs can cross
 * and every pixel centre stays in its region.
 */
final class ArcPath {
  /** Half the width of a cell, less a margin that rounding to map coordinates cannot use up. */
  static final double REACH = 0.5 - 1e-5;

  static final int BYTES_PER_STEP = 100;

  /** The roles of a vertex. A fixed one is an end of the arc or a sharp corner. */
  static final byte CURVED = 0;

  static final byte STRAIGHT = 1;
  static final byte FIXED = 2;

  private final Borders borders;
  private int originX;
  private int originY;

  int steps;

  /** Whether it is a ring without a junction. Positions then wrap, and the last point is unused. */
  boolean closed;

  byte[] directions = {};
  int[] columns = {};
  int[] rows = {};
  double[] x = {};
  double[] y = {};
  byte[] roles = {};

  ArcPath(Borders borders) {
    this.borders = borders;
  }

  /** Takes an arc's corners, and puts each vertex on its point. */
  void load(int[] arc, int stepCount, boolean isClosed) {
    steps = stepCount;
    closed = isClosed;
    originX = arc[0];
    originY = arc[1];
    if (columns.length <= steps) {
      int size = steps + 64;
      directions = new byte[size];
      columns = new int[size];
      rows = new int[size];
      x = new double[size];
      y = new double[size];
      roles = new byte[size];
    }
    for (int at = 2, i = 0; at < arc.length; at += 2) {
      int across = arc[at] - arc[at - 2];
      int down = arc[at + 1] - arc[at - 1];
      int direction = Directions.of(across, down);
      for (int end = i + Math.abs(across + down); i < end; i++) {
        directions[i] = (byte) direction;
        columns[i + 1] = columns[i] + Integer.signum(across);
        rows[i + 1] = rows[i] + Integer.signum(down);
      }
    }
    for (int i = 0; i <= steps; i++) {
      x[i] = columns[i];
      y[i] = rows[i];
    }
    Arrays.fill(roles, 0, steps + 1, CURVED);
    if (!closed) {
      roles[0] = FIXED;
      roles[steps] = FIXED;
    }
  }

  /** The array position of a point or step. On a closed arc it may be up to two laps off. */
  int at(int position) {
    return (position >= 0 && position < steps) ? position : beyond(position);
  }

  private int beyond(int position) {
    return closed ? Math.floorMod(position, steps) : position;
  }

  int direction(int step) {
    return directions[at(step)];
  }

  boolean isOnFrame(int point) {
    return borders.isOnFrame(originX + columns[point], originY + rows[point]);
  }

  /** Moves a vertex to where a line comes closest to its point. */
  void moveOnto(Line line, int point) {
    double distance = line.distance(columns[point], rows[point]);
    x[point] = columns[point] - distance * Math.signum(line.normalX());
    y[point] = rows[point] - distance * Math.signum(line.normalY());
  }

  /** Moves a vertex as near to a place as it can get within {@code reach} of its point. */
  void moveTowards(int point, double toX, double toY, double reach) {
    x[point] = columns[point] + clamp(toX - columns[point], reach);
    y[point] = rows[point] + clamp(toY - rows[point], reach);
  }

  /**
   * Whether a vertex may stand at a place. Besides its own cell, it may use the nearest quarter of
   * an adjoining cell through which no arc passes. A slanting corner often has its tip there.
   */
  boolean allows(int point, double atX, double atY) {
    double across = atX - columns[point];
    double down = atY - rows[point];
    if (Math.abs(across) <= REACH && Math.abs(down) <= REACH) {
      return true;
    }
    boolean sideways = Math.abs(across) > Math.abs(down);
    int column = originX + columns[point] + (sideways ? (int) Math.signum(across) : 0);
    int row = originY + rows[point] + (sideways ? 0 : (int) Math.signum(down));
    return Math.abs(across) + Math.abs(down) <= 2 * REACH && borders.edges(column, row) == 0;
  }

  /** Whether the edge between two vertices leaves every pixel centre on its proper side. */
  boolean separates(int from, int to) {
    double startX = x[at(from)];
    double startY = y[at(from)];
    double edgeX = x[at(to)] - startX;
    double edgeY = y[at(to)] - startY;
    for (int step = from; step < to; step++) {
      int i = at(step);
      int stepX = Directions.columnStep(directions[i]);
      int stepY = Directions.rowStep(directions[i]);
      double offset =
          edgeX * (rows[i] + 0.5 * stepY - startY) - edgeY * (columns[i] + 0.5 * stepX - startX);
      if (!(Math.abs(offset) <= REACH * (edgeX * stepX + edgeY * stepY))) {
        return false;
      }
    }
    return true;
  }

  /** The given vertices as x, y pairs. */
  double[] vertices(int[] positions, int count) {
    double[] xy = new double[2 * count];
    for (int i = 0; i < count; i++) {
      xy[2 * i] = x[at(positions[i])];
      xy[2 * i + 1] = y[at(positions[i])];
    }
    return xy;
  }

  static double clamp(double value, double limit) {
    return value > limit ? limit : value < -limit ? -limit : value;
  }
}
