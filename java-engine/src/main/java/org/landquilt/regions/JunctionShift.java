package org.landquilt.regions;

import org.landquilt.regions.DigitalLine.Line;

/**
 * Moves a junction onto the straight border that runs through it, so that the border has no kink
 * where a third one joins. The result depends only on the map, so all three arcs get the same.
 */
final class JunctionShift {
  /** How many steps of each arc are looked at. An arc that is shorter keeps its ends in place. */
  static final int STEPS = 7;

  private static final double REACH = 0.45;

  private final Borders borders;
  private final DigitalLine recogniser = new DigitalLine();

  // For each of the three arcs: its steps from the junction, and where they lead.
  private final int[][] directions = new int[3][STEPS];
  private final int[] endX = new int[3];
  private final int[] endY = new int[3];

  JunctionShift(Borders borders) {
    this.borders = borders;
  }

  /** Moves an end of a path, which is the junction at this column and row. */
  void apply(ArcPath path, int point, int column, int row) {
    if (borders.isOnFrame(column, row) || !followArcs(column, row)) {
      return;
    }
    int branch = 0;
    for (int arc = 1; arc < 3; arc++) {
      branch = alignment(arc) < alignment(branch) ? arc : branch;
    }
    int arriving = (branch + 1) % 3;
    int leaving = (branch + 2) % 3;
    recogniser.start(endX[arriving], endY[arriving]);
    for (int step = -STEPS; step < STEPS; step++) {
      int direction =
          step < 0 ? Directions.opposite(directions[arriving][~step]) : directions[leaving][step];
      if (!recogniser.extend(direction)) {
        return;
      }
    }
    // Moving along the branch keeps that straight too.
    Line line = recogniser.line();
    double distance = line.distance(0, 0);
    double along = -distance / (line.normalX() * endX[branch] + line.normalY() * endY[branch]);
    double x = along * endX[branch];
    double y = along * endY[branch];
    if (!(Math.abs(x) <= REACH && Math.abs(y) <= REACH)) {
      x = -distance * Math.signum(line.normalX());
      y = -distance * Math.signum(line.normalY());
    }
    // A coarse binary fraction adds to any column exactly, whichever end an arc counts from.
    path.x[point] += Math.rint(ArcPath.clamp(x, REACH) * 1024) / 1024;
    path.y[point] += Math.rint(ArcPath.clamp(y, REACH) * 1024) / 1024;
  }

  /** Lowest if the two arcs other than this one lead in opposite directions. */
  private int alignment(int branch) {
    int one = (branch + 1) % 3;
    int other = (branch + 2) % 3;
    return endX[one] * endX[other] + endY[one] * endY[other];
  }

  /** Returns false unless three arcs of enough steps meet here. */
  private boolean followArcs(int column, int row) {
    int edges = borders.edges(column, row);
    if (Integer.bitCount(edges) != 3) {
      return false;
    }
    for (int arc = 0; arc < 3; arc++, edges &= edges - 1) {
      int direction = Integer.numberOfTrailingZeros(edges);
      int x = 0;
      int y = 0;
      for (int step = 0; step < STEPS; step++) {
        if (step > 0) {
          int onward = borders.edges(column + x, row + y);
          if (Integer.bitCount(onward) != 2) {
            return false;
          }
          direction = Borders.onward(onward, direction);
        }
        directions[arc][step] = direction;
        x += Directions.columnStep(direction);
        y += Directions.rowStep(direction);
      }
      endX[arc] = x;
      endY[arc] = y;
    }
    return true;
  }
}
