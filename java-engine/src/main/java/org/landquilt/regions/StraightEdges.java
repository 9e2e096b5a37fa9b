package org.landquilt.regions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.landquilt.regions.DigitalLine.Line;

/**
 * Finds the straight edges and sharp corners of an arc, and puts their vertices in place.
 *
 * <p>A digitised curve is also made of straight staircases, but there the longer they are, the less
 * the path turns between them. So a corner is a turn that is large for the length of its sides, and
 * a staircase counts as an edge if it ends at a corner or is very long.
 */
final class StraightEdges {
  private static final int FEWEST_STEPS = 6;

  /** Radians times the shorter side in pixels. Digitised circles of any radius stay below it. */
  private static final double CORNER_TURN = 10;

  private static final double SMALLEST_ANGLE = Math.toRadians(20);

  /** Between short sides, a turn sharper than this would look like a spike, so it is rounded. */
  private static final double SPIKE_COSINE = StrictMath.cos(Math.toRadians(110));

  private static final int SPIKE_SIDE = 12;

  /** The length in pixels from which a staircase is an edge even without a corner. */
  private static final int LONG_EDGE = 40;

  /** The same for a staircase that runs from one end of the arc to the other. */
  private static final int LONG_ARC = 12;

  private final ArcPath path;
  private final DigitalLine recogniser = new DigitalLine();

  /** A straight staircase that cannot be made longer. Positions are points of the path. */
  private static final class Stretch {
    final int start;
    final int end;
    final double length;

    /** The part that belongs to no longer stretch. */
    int from;

    int to;
    boolean chosen;
    boolean startsAtCorner;
    boolean endsAtCorner;
    @Nullable Line line;

    Stretch(int start, int end, double length) {
      this.start = start;
      this.end = end;
      this.length = length;
      from = start;
      to = end;
    }
  }

  StraightEdges(ArcPath path) {
    this.path = path;
  }

  /** Returns whether the path has a straight edge. */
  boolean place() {
    if (path.steps < LONG_ARC) {
      return false;
    }
    List<Stretch> stretches = longestFirst(maximalStretches());
    int count = stretches.size();
    for (int i = 0; count > 1 && i < (path.closed ? count : count - 1); i++) {
      findCorner(stretches.get(i), stretches.get((i + 1) % count), i + 1 < count ? 0 : path.steps);
    }
    boolean any = false;
    for (Stretch stretch : stretches) {
      boolean wholeArc = !path.closed && stretch.start <= 1 && stretch.end >= path.steps - 1;
      if (stretch.startsAtCorner
          || stretch.endsAtCorner
          || stretch.length >= (wholeArc ? LONG_ARC : LONG_EDGE)) {
        placeEdge(stretch);
        any = true;
      }
    }
    for (int i = 0; i < count; i++) {
      Line before = stretches.get(i).line;
      Line after = stretches.get((i + 1) % count).line;
      if (stretches.get(i).endsAtCorner && before != null && after != null) {
        placeCorner(path.at(stretches.get(i).to), before, after);
      }
    }
    return any;
  }

  /** In the order of the path. They overlap. */
  private List<Stretch> maximalStretches() {
    List<Stretch> stretches = new ArrayList<>();
    int first = path.closed ? earliestStart(1) : 0;
    for (int start = first; start < first + path.steps; ) {
      int end = latestEnd(start, path.closed ? start + path.steps : path.steps);
      if (end - start >= FEWEST_STEPS) {
        stretches.add(new Stretch(start, end, distance(start, end)));
      }
      if (!path.closed && end == path.steps) {
        break;
      }
      start = earliestStart(end + 1);
    }
    return stretches;
  }

  /** Longer stretches take their steps first, and one that is left with under half is dropped. */
  private List<Stretch> longestFirst(List<Stretch> stretches) {
    List<Stretch> byLength = new ArrayList<>(stretches);
    byLength.sort(Comparator.comparingDouble(stretch -> -stretch.length));
    boolean[] taken = new boolean[path.steps];
    for (Stretch stretch : byLength) {
      while (stretch.from < stretch.to && taken[path.at(stretch.from)]) {
        stretch.from++;
      }
      while (stretch.from < stretch.to && taken[path.at(stretch.to - 1)]) {
        stretch.to--;
      }
      stretch.chosen = 2 * (stretch.to - stretch.from) > stretch.end - stretch.start;
      for (int step = stretch.from; stretch.chosen && step < stretch.to; step++) {
        taken[path.at(step)] = true;
      }
    }
    stretches.removeIf(stretch -> !stretch.chosen);
    return stretches;
  }

  /**
   * Joins two stretches at a corner, if they form one. Of the points that they share, it is the one
   * nearest to where their lines cross, and best one whose vertex may stand there.
   *
   * @param lap what to add to the positions of {@code after} so that it follows {@code before}
   */
  private void findCorner(Stretch before, Stretch after, int lap) {
    int from = before.from;
    int to = after.to + lap;
    if (!isSharp(before.start, before.end, after.start, after.end, 0.8)) {
      return;
    }
    double nearest = 2.2;
    int corner = from;
    int last = Math.min(before.end, to - 3);
    for (int point = Math.max(after.start + lap, from + 3); point <= last; point++) {
      double[] tip = crossing(fit(from + 1, point), fit(point, to - 1));
      int i = path.at(point);
      double distance =
          Math.max(Math.abs(tip[0] - path.columns[i]), Math.abs(tip[1] - path.rows[i]));
      distance += path.allows(i, tip[0], tip[1]) ? 0 : 1;
      if (distance < nearest) {
        nearest = distance;
        corner = point;
      }
    }
    if (corner != from && isSharp(before.start, corner, corner, after.end + lap, 1)) {
      before.to = corner;
      before.endsAtCorner = true;
      after.from = corner - lap;
      after.startsAtCorner = true;
    }
  }

  /** Whether two chords turn by at least this share of what makes a corner. */
  private boolean isSharp(int start, int end, int nextStart, int nextEnd, double share) {
    double x = path.columns[path.at(end)] - path.columns[path.at(start)];
    double y = path.rows[path.at(end)] - path.rows[path.at(start)];
    double nextX = path.columns[path.at(nextEnd)] - path.columns[path.at(nextStart)];
    double nextY = path.rows[path.at(nextEnd)] - path.rows[path.at(nextStart)];
    double shorter = Math.sqrt(Math.min(x * x + y * y, nextX * nextX + nextY * nextY));
    double needed = share * Math.max(SMALLEST_ANGLE, CORNER_TURN / shorter);
    double cosine =
        (x * nextX + y * nextY) / Math.sqrt((x * x + y * y) * (nextX * nextX + nextY * nextY));
    boolean isSpike = share == 1 && shorter < SPIKE_SIDE && cosine < SPIKE_COSINE;
    return !isSpike && needed < Math.PI && cosine <= StrictMath.cos(needed);
  }

  private void placeEdge(Stretch stretch) {
    int from = stretch.startsAtCorner ? stretch.from : trimmed(stretch.from, stretch.to);
    int to = stretch.endsAtCorner ? stretch.to : trimmed(stretch.to, from);
    Line line = fit(from, to);
    stretch.line = line;
    for (int position = from; position <= to; position++) {
      int point = path.at(position);
      if (path.roles[point] != ArcPath.FIXED) {
        path.moveOnto(line, point);
        path.roles[point] = ArcPath.STRAIGHT;
      } else if (path.isOnFrame(point)) {
        slideAlongFrame(line, point);
      }
    }
  }

  /**
   * The end of a stretch without its last turn. Where a curve follows, that turn is part of the
   * curve, and would tilt the edge.
   */
  private int trimmed(int end, int otherEnd) {
    int inward = Integer.signum(otherEnd - end);
    if (!path.closed && (end == 0 || end == path.steps)) {
      return path.isOnFrame(end) ? end : end + inward;
    }
    int across = Math.abs(path.columns[path.at(end)] - path.columns[path.at(otherEnd)]);
    int down = Math.abs(path.rows[path.at(end)] - path.rows[path.at(otherEnd)]);
    int rarerAxis = across >= down ? 1 : 0;
    for (int point = end; 2 * Math.abs(point - end) < across + down - 1; point += inward) {
      if ((path.direction(inward > 0 ? point : point - 1) & 1) == rarerAxis) {
        return point + inward;
      }
    }
    return end;
  }

  /** An arc leaves the frame at a right angle, so its end slides across its first step. */
  private void slideAlongFrame(Line line, int point) {
    boolean alongRow = (path.directions[point == 0 ? 0 : point - 1] & 1) == 1;
    double normal = alongRow ? line.normalX() : line.normalY();
    if (normal != 0) {
      double slide = -line.distance(path.columns[point], path.rows[point]) / normal;
      path.moveTowards(
          point,
          path.columns[point] + (alongRow ? slide : 0),
          path.rows[point] + (alongRow ? 0 : slide),
          ArcPath.REACH);
    }
  }

  private void placeCorner(int point, Line before, Line after) {
    double[] tip = crossing(before, after);
    path.roles[point] = ArcPath.FIXED;
    // A tip that lies too far out is drawn back towards its point.
    for (int tenths = 10; tenths > 0; tenths--) {
      double x = path.columns[point] + (tip[0] - path.columns[point]) * tenths / 10;
      double y = path.rows[point] + (tip[1] - path.rows[point]) * tenths / 10;
      if (path.allows(point, x, y)) {
        path.x[point] = x;
        path.y[point] = y;
        return;
      }
    }
  }

  /** Not finite for parallel lines. */
  private static double[] crossing(Line one, Line other) {
    double determinant = one.normalX() * other.normalY() - one.normalY() * other.normalX();
    return new double[] {
      (one.offset() * other.normalY() - other.offset() * one.normalY()) / determinant,
      (other.offset() * one.normalX() - one.offset() * other.normalX()) / determinant
    };
  }

  /** The line of a part of a stretch. */
  private Line fit(int from, int to) {
    latestEnd(from, to);
    return recogniser.line();
  }

  private int latestEnd(int start, int limit) {
    recogniser.start(path.columns[path.at(start)], path.rows[path.at(start)]);
    int end = start;
    while (end < limit && recogniser.extend(path.direction(end))) {
      end++;
    }
    return end;
  }

  private int earliestStart(int end) {
    recogniser.start(0, 0);
    int start = end;
    while ((path.closed || start > 0) && recogniser.extend(path.direction(start - 1))) {
      start--;
    }
    return start;
  }

  private double distance(int from, int to) {
    double across = path.columns[path.at(to)] - path.columns[path.at(from)];
    double down = path.rows[path.at(to)] - path.rows[path.at(from)];
    return Math.sqrt(across * across + down * down);
  }
}
