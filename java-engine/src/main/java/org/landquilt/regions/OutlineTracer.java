package org.landquilt.regions;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.landquilt.InputException;
import org.landquilt.raster.Scheduler;

/**
 * Traces the outlines of all regions in one pass down a map, giving each out as soon as it ends.
 *
 * <p>Outlines run along pixel edges with their region on the right, as seen with rows running down.
 * They have a corner wherever they turn, and wherever the neighbour changes, so two neighbours have
 * the same corners along their border.
 */
final class OutlineTracer {
  /** A region whose rings are as they were traced, in no particular order. */
  record Outline(int label, long pixels, double area, List<int[]> traced) {
    /** Unclosed column, row pairs, of which none touches itself. Call it once, on any thread. */
    List<int[]> takeRings() {
      List<int[]> rings = new ArrayList<>(traced.size() + 1);
      for (int[] ring : traced) {
        SelfContacts.cut(ring, rings);
      }
      return rings;
    }
  }

  /**
   * What a corner takes in all: in its chain, in its ring, in its polygon and in a row of a file.
   */
  private static final int BYTES_PER_CORNER = 56;

  /** Keeps one polygon within the billion bytes that a GeoPackage allows it. */
  private static final int MOST_CORNERS = 50_000_000;

  // The edges at a corner. An outline that arrives by one leaves by the next that is there.
  private static final int NORTH = 0;
  private static final int WEST = 1;
  private static final int SOUTH = 2;
  private static final int EAST = 3;
  private static final int VERTICAL = 1 << NORTH | 1 << SOUTH;
  private static final int HORIZONTAL = 1 << WEST | 1 << EAST;
  private static final int CROSS = VERTICAL | HORIZONTAL;

  private final Scheduler scheduler;
  private final IntToDoubleFunction pixelArea;
  private final int width;

  // The edges whose second corner is not traced yet: the one that runs south at each column, and
  // last the one that runs east. For each, the chain that leaves by it, and the one that it leads
  // to.
  private final Chain[] leaving;
  private final Chain[] awaiting;
  private final int eastEdge;

  private final Deque<Chain> unused = new ArrayDeque<>();
  private long cornersHeld;
  private Frontier frontier;
  private OpenRegions open = new OpenRegions(0, 0);
  private int row;

  OutlineTracer(int width, IntToDoubleFunction pixelArea, Scheduler scheduler) {
    this.width = width;
    this.pixelArea = pixelArea;
    this.scheduler = scheduler;
    eastEdge = width + 1;
    leaving = new Chain[eastEdge + 1];
    awaiting = new Chain[eastEdge + 1];
    frontier = Frontier.start(width);
  }

  /** Takes the next row; a blank one after the last ends all regions. */
  void add(Frontier next, Consumer<Outline> finished) {
    Runs below = next.runs();
    traceBetween(frontier.runs(), below);
    requireRoom();
    OpenRegions before = open;
    frontier = next;
    open = new OpenRegions(frontier.regions(), row);
    countPixels(below);
    int[] successors = frontier.successors();
    for (int region = 0; region < successors.length; region++) {
      int successor = successors[region];
      if (successor == Frontier.NONE) {
        List<int[]> rings = Objects.requireNonNull(before.rings[region]).list;
        for (int[] ring : rings) {
          cornersHeld -= ring.length / 2;
        }
        finished.accept(
            new Outline(before.labels[region], before.pixels[region], before.areas[region], rings));
      } else {
        open.tops[successor] = Math.min(open.tops[successor], before.tops[region]);
        open.pixels[successor] += before.pixels[region];
        open.areas[successor] += before.areas[region];
        open.addRings(successor, before.rings[region]);
      }
    }
    row++;
  }

  /** The first row of the regions that have not ended; the next row if there are none. */
  int firstOpenRow() {
    int first = row;
    for (int top : open.tops) {
      first = Math.min(first, top);
    }
    return first;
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
      visit(x, northWest, southWest, southEast, northEast, upper);
      northWest = northEast;
      southWest = southEast;
      x = Math.min(above.end(upper), below.end(lower));
      upper += above.end(upper) == x ? 1 : 0;
      lower += below.end(lower) == x ? 1 : 0;
    }
    visit(width, northWest, southWest, 0, 0, above.count());
  }

  /** Takes the labels of the four pixels around a point, and the run of the north-eastern one. */
  private void visit(int x, int northWest, int southWest, int southEast, int northEast, int run) {
    int edges =
        (northEast != northWest ? 1 << NORTH : 0)
            | (northWest != southWest ? 1 << WEST : 0)
            | (southWest != southEast ? 1 << SOUTH : 0)
            | (southEast != northEast ? 1 << EAST : 0);
    if (edges == 0 || edges == VERTICAL || edges == HORIZONTAL) {
      return;
    }
    // The row, marked where the pixels on a diagonal have one label.
    int falling = edges == CROSS && northWest == southEast ? SelfContacts.mark(row) : row;
    int rising = edges == CROSS && northEast == southWest ? SelfContacts.mark(row) : row;
    if ((edges & 1 << NORTH) != 0 && northWest != 0) {
      extend(leaving[x], x, falling, exit(edges, NORTH), run - 1);
    }
    if ((edges & 1 << WEST) != 0 && southWest != 0) {
      extend(leaving[eastEdge], x, rising, exit(edges, WEST), run);
    }
    // An arrival from the south replaces this, so it is read first.
    Chain toNorth = awaiting[x];
    if ((edges & 1 << SOUTH) != 0 && southEast != 0) {
      precede(x, x, falling, exit(edges, SOUTH), toNorth);
    }
    if ((edges & 1 << EAST) != 0 && northEast != 0) {
      precede(eastEdge, x, rising, exit(edges, EAST), toNorth);
    }
  }

  private static int exit(int edges, int arrival) {
    int later = (edges | edges << 4) >> (arrival + 1);
    return (arrival + 1 + Integer.numberOfTrailingZeros(later)) & 3;
  }

  /**
   * Adds a corner to the end of a chain from the north or west, and leads it out.
   *
   * @param run the run above whose region gets the ring if it closes here
   */
  private void extend(Chain chain, int x, int y, int exit, int run) {
    cornersHeld++;
    chain.append(x, y);
    int edge = exit == NORTH || exit == SOUTH ? x : eastEdge;
    if (exit == SOUTH || exit == EAST) {
      chain.lastEdge = edge;
      leaving[edge] = chain;
    } else if (awaiting[edge] != chain) {
      join(chain, awaiting[edge]);
    } else {
      open.addRing(frontier.regionOfRun()[run], chain.toArray());
      release(chain);
    }
  }

  /** Adds the corner of an outline that will arrive by an edge from the south or east. */
  private void precede(int arrival, int x, int y, int exit, Chain toNorth) {
    cornersHeld++;
    Chain chain;
    if (exit == NORTH || exit == WEST) {
      chain = exit == NORTH ? toNorth : awaiting[eastEdge];
    } else {
      chain = unused.isEmpty() ? new Chain() : unused.pop();
      chain.lastEdge = exit == SOUTH ? x : eastEdge;
      leaving[chain.lastEdge] = chain;
    }
    chain.prepend(x, y);
    chain.firstEdge = arrival;
    awaiting[arrival] = chain;
  }

  /** The shorter chain is copied into the longer. */
  private void join(Chain first, Chain second) {
    if (first.length() >= second.length()) {
      first.append(second);
      leaving[first.lastEdge] = first;
      release(second);
    } else {
      second.prepend(first);
      awaiting[second.firstEdge] = second;
      release(first);
    }
  }

  private void release(Chain chain) {
    chain.clear();
    unused.push(chain);
  }

  private void requireRoom() {
    if (cornersHeld > MOST_CORNERS) {
      throw new InputException(
          "The map's regions are too intricate for polygons: they have over "
              + MOST_CORNERS
              + " corners at once. Run cleanup first, or work on a smaller area.");
    }
    long bytes = BYTES_PER_CORNER * cornersHeld;
    if (bytes > scheduler.budget()) {
      scheduler.requireMemory(2 * bytes, "An outline of more than " + cornersHeld + " corners");
    }
  }

  /** The closed rings of a region. */
  private static final class Rings {
    final List<int[]> list = new ArrayList<>(1);
  }

  /** What is known of the regions of one frontier. */
  private static final class OpenRegions {
    final int[] labels;
    final long[] pixels;
    final double[] areas;
    final @Nullable Rings[] rings;
    final int[] tops;

    OpenRegions(int regions, int row) {
      labels = new int[regions];
      pixels = new long[regions];
      areas = new double[regions];
      rings = new Rings[regions];
      tops = new int[regions];
      Arrays.fill(tops, row);
    }

    void addRing(int region, int[] ring) {
      Rings own = rings[region];
      if (own == null) {
        own = new Rings();
        rings[region] = own;
      }
      own.list.add(ring);
    }

    /** The shorter list is copied into the longer. */
    void addRings(int region, @Nullable Rings others) {
      if (others == null) {
        return;
      }
      Rings own = rings[region];
      if (own != null && own.list.size() >= others.list.size()) {
        own.list.addAll(others.list);
      } else {
        if (own != null) {
          others.list.addAll(own.list);
        }
        rings[region] = others;
      }
    }
  }
}
