package org.landquilt.regions;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.landquilt.raster.Scheduler;

/**
 * Traces the outlines of all regions in one pass down a map, giving each out as soon as it ends.
 *
 * <p>Outlines run along pixel edges with their region on the right, as seen with rows running down.
 * They have a corner wherever they turn, and wherever the neighbour changes, so two neighbours have
 * the same corners along their border.
 */
final class OutlineTracer {
  /** A region whose rings are unclosed column, row pairs, in no particular order. */
  record Outline(int label, long pixels, double area, List<int[]> rings) {}

  // The edges at a corner. An outline that arrives by one leaves by the next that is there.
  private static final int NORTH = 0;
  private static final int WEST = 1;
  private static final int SOUTH = 2;
  private static final int EAST = 3;
  private static final int VERTICAL = 1 << NORTH | 1 << SOUTH;
  private static final int HORIZONTAL = 1 << WEST | 1 << EAST;
  private static final int CROSS = VERTICAL | HORIZONTAL;

  private final Corners corners;
  private final IntToDoubleFunction pixelArea;
  private final int width;

  // The edges whose second corner is not traced yet. For each, this is the corner at which an
  // outline sets out along the edge, or at which one arrives by it.
  private final int[] leadingSouth;
  private final int[] ledToFromSouth;
  private int leadingEast;
  private int ledToFromEast;

  private Frontier frontier;
  private OpenRegions open = new OpenRegions(0, 0);
  private int row;

  OutlineTracer(int width, IntToDoubleFunction pixelArea, Scheduler scheduler) {
    this.width = width;
    this.pixelArea = pixelArea;
    corners = new Corners(scheduler);
    leadingSouth = new int[width + 1];
    ledToFromSouth = new int[width + 1];
    frontier = Frontier.start(width);
  }

  /** Takes the next row; a blank one after the last ends all regions. */
  void add(Runs below, Consumer<Outline> finished) {
    Runs above = frontier.runs();
    OpenRegions before = open;
    frontier = frontier.advance(below);
    open = new OpenRegions(frontier.regions(), row);
    countPixels(below);
    traceBetween(above, below);
    int[] successors = frontier.successors();
    for (int region = 0; region < successors.length; region++) {
      int successor = successors[region];
      if (successor == Frontier.NONE) {
        List<int[]> rings = corners.takeRings(before.starts[region]);
        finished.accept(
            new Outline(before.labels[region], before.pixels[region], before.areas[region], rings));
      } else {
        open.tops[successor] = Math.min(open.tops[successor], before.tops[region]);
        open.pixels[successor] += before.pixels[region];
        open.areas[successor] += before.areas[region];
        open.starts[successor] = corners.join(open.starts[successor], before.starts[region]);
      }
    }
    row++;
  }

  /** The first row of the regions that have not ended; the next row if there are none. */
  int firstOpenRow() {
    return Arrays.stream(open.tops).min().orElse(row);
  }

  private void countPixels(Runs runs) {
    double area = frontier.regions() == 0 ? 0 : pixelArea.applyAsDouble(row);
    for (int run = 0; run < runs.count(); run++) {
      int region = frontier.regionOfRun()[run];
      if (region != Frontier.NONE) {
        int length = runs.end(run) - runs.start(run);
        open.labels[region] = runs.label(run);
        open.pixels[region] += length;
        open.areas[region] += length * area;
      }
    }
  }

  private void traceBetween(Runs above, Runs below) {
    int northWest = 0;
    int southWest = 0;
    for (int x = 0, upper = 0, lower = 0; x < width; ) {
      int northEast = above.label(upper);
      int southEast = below.label(lower);
      visit(x, northWest, southWest, southEast, northEast, lower);
      northWest = northEast;
      southWest = southEast;
      x = Math.min(above.end(upper), below.end(lower));
      upper += above.end(upper) == x ? 1 : 0;
      lower += below.end(lower) == x ? 1 : 0;
    }
    visit(width, northWest, southWest, 0, 0, 0);
  }

  /** Takes the labels of the four pixels around a point, and the run of the south-eastern one. */
  private void visit(int x, int northWest, int southWest, int southEast, int northEast, int run) {
    int edges =
        (northEast != northWest ? 1 << NORTH : 0)
            | (northWest != southWest ? 1 << WEST : 0)
            | (southWest != southEast ? 1 << SOUTH : 0)
            | (southEast != northEast ? 1 << EAST : 0);
    if (edges == 0 || edges == VERTICAL || edges == HORIZONTAL) {
      return;
    }
    // Arrivals from the south and east replace these, so they are read first.
    int toNorth = ledToFromSouth[x];
    int toWest = ledToFromEast;
    int fromNorth = leadingSouth[x];
    int fromWest = leadingEast;
    int north = Corners.NONE;
    int west = Corners.NONE;
    if ((edges & 1 << NORTH) != 0 && northWest != 0) {
      north = turn(x, edges, NORTH, toNorth, toWest);
      corners.link(fromNorth, north);
    }
    if ((edges & 1 << WEST) != 0 && southWest != 0) {
      west = turn(x, edges, WEST, toNorth, toWest);
      corners.link(fromWest, west);
    }
    if ((edges & 1 << SOUTH) != 0 && southEast != 0) {
      ledToFromSouth[x] = turn(x, edges, SOUTH, toNorth, toWest);
      if ((edges & 1 << EAST) != 0) {
        noteStart(run, ledToFromSouth[x]);
      }
      if (edges == CROSS && southEast == northWest) {
        corners.pair(north, ledToFromSouth[x]);
      }
    }
    if ((edges & 1 << EAST) != 0 && northEast != 0) {
      ledToFromEast = turn(x, edges, EAST, toNorth, toWest);
      if (edges == (1 << SOUTH | 1 << EAST)) {
        noteStart(run - 1, ledToFromEast);
      }
      if (edges == CROSS && northEast == southWest) {
        corners.pair(west, ledToFromEast);
      }
    }
  }

  /** Adds the corner of the outline that arrives by an edge, and leads it out by the next. */
  private int turn(int x, int edges, int arrival, int toNorth, int toWest) {
    int corner = corners.add(x, row);
    int later = (edges | edges << 4) >> (arrival + 1);
    switch ((arrival + 1 + Integer.numberOfTrailingZeros(later)) & 3) {
      case NORTH -> corners.link(corner, toNorth);
      case WEST -> corners.link(corner, toWest);
      case SOUTH -> leadingSouth[x] = corner;
      default -> leadingEast = corner;
    }
    return corner;
  }

  /** Every ring has a top left corner, by which its region finds it again. */
  private void noteStart(int run, int corner) {
    int region = frontier.regionOfRun()[run];
    open.starts[region] = corners.note(open.starts[region], corner);
  }

  /** What is known of the regions of one frontier. */
  private static final class OpenRegions {
    final int[] labels;
    final long[] pixels;
    final double[] areas;
    final int[] starts;
    final int[] tops;

    OpenRegions(int regions, int row) {
      labels = new int[regions];
      pixels = new long[regions];
      areas = new double[regions];
      starts = new int[regions];
      Arrays.fill(starts, Corners.NONE);
      tops = new int[regions];
      Arrays.fill(tops, row);
    }
  }
}
