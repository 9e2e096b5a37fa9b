package org.landquilt.regions;

/**
 * Recognises a staircase that is the digitisation of a straight line, one step at a time, by the
 * arithmetic method of Debled-Rennesson and Reveillès for 4-connected paths.
 *
 * <p>A straight staircase steps in at most two directions. With {@code u} steps in the first and
 * {@code v} in the second, all its points have {@code mu <= a u - b v < mu + a + b}. Those on
 * either limit are its upper and lower <em>leaning points</em>.
 */
final class DigitalLine {
  private static final int UNKNOWN = -1;

  private int originX;
  private int originY;
  private int first;
  private int second;
  private int u;
  private int v;
  private int a;
  private int b;
  private long mu;

  /** {@code a u - b v - mu} at the last point. */
  private int remainder;

  private int firstUpperU;
  private int firstUpperV;
  private int lastUpperU;
  private int lastUpperV;
  private int firstLowerU;
  private int firstLowerV;
  private int lastLowerU;
  private int lastLowerV;

  /**
   * The line {@code normalX x + normalY y = offset}. The normal's parts sum to 1 in size, so {@link
   * #distance} is the half-width of the smallest upright square around a point that meets the line.
   */
  record Line(double normalX, double normalY, double offset) {
    /** Signed. */
    double distance(double x, double y) {
      return normalX * x + normalY * y - offset;
    }
  }

  /** Starts anew from a point. */
  void start(int x, int y) {
    originX = x;
    originY = y;
    first = UNKNOWN;
    second = UNKNOWN;
    u = v = a = remainder = 0;
    b = 1;
    mu = 0;
    firstUpperU = firstUpperV = lastUpperU = lastUpperV = 0;
    firstLowerU = firstLowerV = lastLowerU = lastLowerV = 0;
  }

  /** Adds a step if the staircase stays straight, and otherwise returns false. */
  boolean extend(int direction) {
    first = first == UNKNOWN ? direction : first;
    boolean along = direction == first;
    int next = remainder + (along ? a : -b);
    if (next < -1 || next > a + b || (!along && second != UNKNOWN && direction != second)) {
      return false;
    }
    if (along) {
      u++;
    } else {
      v++;
      second = direction;
    }
    if (next == -1) {
      steepen();
    } else if (next == a + b) {
      flatten();
    } else {
      remainder = next;
    }
    if (remainder == 0) {
      lastUpperU = u;
      lastUpperV = v;
    }
    if (remainder == a + b - 1) {
      lastLowerU = u;
      lastLowerV = v;
    }
    return true;
  }

  /** The line midway between the leaning points. It is less than half a pixel from every point. */
  Line line() {
    int across = second == UNKNOWN ? (first + 1) & 3 : second;
    double sum = a + b;
    double normalX = (a * Directions.columnStep(first) - b * Directions.columnStep(across)) / sum;
    double normalY = (a * Directions.rowStep(first) - b * Directions.rowStep(across)) / sum;
    return new Line(
        normalX, normalY, (mu + (sum - 1) / 2) / sum + normalX * originX + normalY * originY);
  }

  private void steepen() {
    firstLowerU = lastLowerU;
    firstLowerV = lastLowerV;
    a = v - firstUpperV;
    b = u - firstUpperU;
    mu = (long) a * u - (long) b * v;
    remainder = 0;
  }

  private void flatten() {
    firstUpperU = lastUpperU;
    firstUpperV = lastUpperV;
    a = v - firstLowerV;
    b = u - firstLowerU;
    remainder = a + b - 1;
    mu = (long) a * u - (long) b * v - remainder;
  }
}
