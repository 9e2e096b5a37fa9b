package org.landquilt.regions;

import java.util.Arrays;
import java.util.function.Function;
import org.landquilt.raster.IntList;

/**
 * Reshapes a ring arc by arc. An <em>arc</em> is the border between two regions from one junction
 * to the next, or a whole ring that has no junction. Both regions present an arc from the same end,
 * so they get the same vertices, and the polygons keep fitting together.
 */
final class Arcs {
  private Arcs() {}

  /**
   * Takes and gives unclosed column, row pairs.
   *
   * @param reshape takes an arc's corners and gives its new vertices, with both ends each time. If
   *     only one of two arcs moves the junction between them, the other follows.
   */
  static double[] reshape(int[] ring, Borders borders, Function<int[], double[]> reshape) {
    IntList ends = ends(ring, borders);
    double[] result = new double[ring.length + 2];
    int size = 2;
    for (int i = 0; i + 1 < ends.size(); i++) {
      int start = ends.get(i);
      int end = ends.get(i + 1);
      int order = compare(ring, start, end);
      boolean forward = order < 0 || (order == 0 && compare(ring, start + 2, end - 2) < 0);
      double[] xy = reshape.apply(corners(ring, start, end, forward));
      int first = forward ? 0 : xy.length - 2;
      if (i == 0 || xy[first] != ring[start] || xy[first + 1] != ring[start + 1]) {
        result[size - 2] = xy[first];
        result[size - 1] = xy[first + 1];
      }
      if (size + xy.length - 2 > result.length) {
        result = Arrays.copyOf(result, 2 * (size + xy.length));
      }
      for (int at = 2; at < xy.length; at += 2) {
        result[size++] = xy[forward ? at : first - at];
        result[size++] = xy[(forward ? at : first - at) + 1];
      }
    }
    if (result[0] == ring[ends.get(0)] && result[1] == ring[ends.get(0) + 1]) {
      result[0] = result[size - 2];
      result[1] = result[size - 1];
    }
    return Arrays.copyOf(result, size - 2);
  }

  /** The number of pixel edges along an arc. */
  static long steps(int[] arc) {
    long steps = 0;
    for (int i = 2; i < arc.length; i++) {
      steps += Math.abs(arc[i] - arc[i - 2]);
    }
    return steps;
  }

  static double[] unchanged(int[] corners) {
    double[] xy = new double[corners.length];
    for (int i = 0; i < xy.length; i++) {
      xy[i] = corners[i];
    }
    return xy;
  }

  /** The junctions, or else the first corner in reading order; then the first again, a lap on. */
  private static IntList ends(int[] ring, Borders borders) {
    IntList ends = new IntList();
    for (int at = 0; at < ring.length; at += 2) {
      if (borders.isJunction(ring[at], ring[at + 1])) {
        ends.add(at);
      }
    }
    if (ends.isEmpty()) {
      int first = 0;
      for (int at = 2; at < ring.length; at += 2) {
        first = compare(ring, at, first) < 0 ? at : first;
      }
      ends.add(first);
    }
    ends.add(ends.get(0) + ring.length);
    return ends;
  }

  private static int[] corners(int[] ring, int start, int end, boolean forward) {
    int[] arc = new int[end - start + 2];
    for (int at = 0; at < arc.length; at += 2) {
      int from = wrap(ring, forward ? start + at : end - at);
      arc[at] = ring[from];
      arc[at + 1] = ring[from + 1];
    }
    return arc;
  }

  /** Compares two corners in reading order; positions may be a lap on. */
  private static int compare(int[] ring, int first, int second) {
    int one = wrap(ring, first);
    int other = wrap(ring, second);
    int rows = ring[one + 1] - ring[other + 1];
    return rows != 0 ? rows : ring[one] - ring[other];
  }

  private static int wrap(int[] ring, int position) {
    return position < ring.length ? position : position - ring.length;
  }
}
