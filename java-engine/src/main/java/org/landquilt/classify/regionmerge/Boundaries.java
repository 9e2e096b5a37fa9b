package org.landquilt.classify.regionmerge;

import org.landquilt.classify.contextual.ArrayPool;

/**
 * Each region's {@link Contacts}, in a chain of slices of one array. A slice starts as the boundary
 * elements of an initial region; joining links chains, and surveying folds repeats together.
 */
final class Boundaries {
  private static final int END = -1;

  private final long[] contacts;
  private final int[] starts;
  private final int[] ends;
  private final int[] nextSlices;
  private final int[] lastSlices;

  /**
   * Finds every edge between two regions.
   *
   * @param regionOf the initial region of each pixel, negative for no-data
   */
  Boundaries(Pixels pixels, int[] regionOf, int regionCount, double contrast, ArrayPool arrays) {
    int[] edges = arrays.takeInts(2 * regionOf.length + 1);
    int edgeCount = findEdges(regionOf, pixels.width, edges);
    starts = new int[regionCount + 1];
    for (int i = 0; i < edgeCount; i++) {
      starts[regionOf[edges[i] >> 1] + 1]++;
      starts[regionOf[across(edges[i], pixels.width)] + 1]++;
    }
    nextSlices = new int[regionCount];
    lastSlices = new int[regionCount];
    for (int region = 0; region < regionCount; region++) {
      starts[region + 1] += starts[region];
      nextSlices[region] = END;
      lastSlices[region] = region;
    }
    ends = starts.clone();
    contacts = new long[2 * edgeCount];
    float[][] contrasts = {pixels.contrastsRight, pixels.contrastsDown};
    float weakUpTo = (float) (contrast * contrast);
    for (int i = 0; i < edgeCount; i++) {
      int pixel = edges[i] >> 1;
      int first = regionOf[pixel];
      int second = regionOf[across(edges[i], pixels.width)];
      int weak = ~Float.floatToRawIntBits(weakUpTo - contrasts[edges[i] & 1][pixel]) >>> 31;
      contacts[ends[first]++] = Contacts.element(second, weak);
      contacts[ends[second]++] = Contacts.element(first, weak);
    }
  }

  /** The length of an initial region's boundary. */
  int initialLength(int region) {
    return starts[region + 1] - starts[region];
  }

  /** Lists a root's neighbours, as roots, with the boundary that it shares with each. */
  void survey(int region, int[] roots, Contacts found) {
    found.clear();
    for (int slice = region; slice != END; slice = nextSlices[slice]) {
      found.add(contacts, starts[slice], ends[slice], roots, region);
    }
    if (nextSlices[region] != END || found.size() < ends[region] - starts[region]) {
      store(region, found);
    }
  }

  void join(int root, int other) {
    nextSlices[lastSlices[root]] = other;
    lastSlices[root] = lastSlices[other];
  }

  /** Refills the first slices of a chain and drops the rest. */
  private void store(int region, Contacts found) {
    int stored = 0;
    for (int slice = region; ; slice = nextSlices[slice]) {
      int count = Math.min(found.size() - stored, initialLength(slice));
      for (int i = 0; i < count; i++) {
        contacts[starts[slice] + i] = found.packed(stored++);
      }
      ends[slice] = starts[slice] + count;
      if (stored == found.size()) {
        nextSlices[slice] = END;
        lastSlices[region] = slice;
        return;
      }
    }
  }

  /** An edge is twice its first pixel, plus 1 if the second is below rather than to the right. */
  private static int findEdges(int[] regionOf, int width, int[] edges) {
    int count = 0;
    for (int row = 0; row < regionOf.length; row += width) {
      for (int pixel = row; pixel < row + width - 1; pixel++) {
        edges[count] = 2 * pixel;
        count += areNeighbours(regionOf[pixel], regionOf[pixel + 1]);
      }
      for (int pixel = row, end = Math.min(row + width, regionOf.length - width);
          pixel < end;
          pixel++) {
        edges[count] = 2 * pixel + 1;
        count += areNeighbours(regionOf[pixel], regionOf[pixel + width]);
      }
    }
    return count;
  }

  /** 1 if the regions differ and neither is no-data, else 0; a branch would be unpredictable. */
  private static int areNeighbours(int first, int second) {
    return (-(first ^ second) & ~(first | second)) >>> 31;
  }

  private static int across(int edge, int width) {
    return (edge >> 1) + 1 + (edge & 1) * (width - 1);
  }
}
