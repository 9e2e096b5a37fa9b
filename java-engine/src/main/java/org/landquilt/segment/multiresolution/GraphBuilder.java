package org.landquilt.segment.multiresolution;

import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;

/**
 * Makes the graph of a map of connected segments from its tiles. Rounding depends on the order in
 * which a segment takes its pixels, so only those within one tile are measured in parallel.
 */
final class GraphBuilder {
  /**
   * One tile of the image, the zones and the map.
   *
   * @param labels from 1, over the tile and a frame of one pixel, which is 0 outside the map
   */
  record Part(Tile pixels, int[] zones, int[] labels) {
    Window frame() {
      return pixels.window().grow(1);
    }
  }

  private final SegmentGraph graph;

  // By label. Threads that write the same entry write the same value.
  private final int[] zones;
  private final boolean[] atEdge;

  /** Takes an empty graph with a segment for each label. */
  GraphBuilder(SegmentGraph graph) {
    this.graph = graph;
    zones = new int[graph.count() + 1];
    atEdge = new boolean[zones.length];
  }

  /** Measures the segments that do not reach a tile's edge. Several threads may call it at once. */
  void addInner(Part part) {
    Window window = part.pixels().window();
    Window frame = part.frame();
    int[] labels = part.labels();
    for (int x = window.x(); x < window.right(); x++) {
      atEdge[labels[frame.index(x, window.y())]] = true;
      atEdge[labels[frame.index(x, window.bottom() - 1)]] = true;
    }
    for (int y = window.y(); y < window.bottom(); y++) {
      atEdge[labels[frame.index(window.x(), y)]] = true;
      atEdge[labels[frame.index(window.right() - 1, y)]] = true;
    }
    for (int y = window.y(); y < window.bottom(); y++) {
      addPixels(part, y, false);
    }
  }

  /**
   * Adds the tile's other pixels and its borders, after {@link #addInner} and in the reading order
   * of the tiles. Segments in different zones get no border, and so never merge.
   */
  void addRest(Part part) {
    Window window = part.pixels().window();
    int[] sides = new int[4 * window.width()];
    for (int y = window.y(); y < window.bottom(); y++) {
      addPixels(part, y, true);
      addBorders(sides, pickSides(part, y, sides));
    }
  }

  SegmentGraph finish() {
    graph.seal();
    return graph;
  }

  private void addPixels(Part part, int y, boolean ofEdge) {
    Window window = part.pixels().window();
    Window frame = part.frame();
    int[] labels = part.labels();
    int pixel = window.index(window.x(), y);
    int at = frame.index(window.x(), y);
    for (int x = window.x(); x < window.right(); x++, pixel++, at++) {
      int label = labels[at];
      if (atEdge[label] == ofEdge && label != 0) {
        zones[label] = part.zones()[pixel];
        int innerSides =
            2 - differs(label, labels[at - 1]) - differs(label, labels[at - frame.width()]);
        graph.segments().addPixel(label - 1, x, y, innerSides, part.pixels(), pixel);
      }
    }
  }

  /**
   * Writes the pairs of labels that meet to the left of a row's pixels or above them, and returns
   * the number of labels. Only a change moves on, as a branch would often be mispredicted.
   */
  private static int pickSides(Part part, int y, int[] sides) {
    Window frame = part.frame();
    int[] labels = part.labels();
    int first = frame.index(frame.x() + 1, y);
    int count = 0;
    for (int at = first; at < first + frame.width() - 2; at++) {
      count = pickSide(labels[at], labels[at - 1], sides, count);
      count = pickSide(labels[at], labels[at - frame.width()], sides, count);
    }
    return count;
  }

  private static int pickSide(int label, int neighbour, int[] sides, int count) {
    sides[count] = label;
    sides[count + 1] = neighbour;
    return count + 2 * differs(label, neighbour);
  }

  private void addBorders(int[] sides, int count) {
    for (int i = 0; i < count; i += 2) {
      int difference = sides[i] - sides[i + 1];
      int lower = sides[i + 1] + (difference & (difference >> 31));
      int higher = sides[i] + sides[i + 1] - lower;
      if (lower != 0 && zones[lower] == zones[higher]) {
        graph.borders().lengthen(higher - 1, lower - 1);
      }
    }
  }

  /** 1 if two labels differ, and 0 otherwise. */
  private static int differs(int first, int second) {
    return -(first ^ second) >>> 31;
  }
}
