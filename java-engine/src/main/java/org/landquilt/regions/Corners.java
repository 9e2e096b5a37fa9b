package org.landquilt.regions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.landquilt.InputException;
import org.landquilt.raster.IntList;
import org.landquilt.raster.Scheduler;

/**
 * The corners of the outlines that are being traced, each linked to the next of its ring. A
 * finished ring gives its corners back, so memory holds only the regions that are still open.
 */
final class Corners {
  static final int NONE = -1;

  /** What a corner takes in all: here, in its ring, in its polygon and in a row of a file. */
  private static final int BYTES_PER_CORNER = 56;

  /** Keeps one polygon within the billion bytes that a GeoPackage allows it. */
  private static final int MOST_CORNERS = 50_000_000;

  /** How many of every 64 places may be in use. The rest stay free, so that one is soon found. */
  private static final int HELD_PER_WORD = 56;

  // A corner is its position in one array, so that visiting it misses the cache only once.
  private static final int COLUMN = 0;
  private static final int ROW = 1;
  private static final int NEXT = 2;

  /** The other corner at the same point; or, once that is taken, NONE - 1 - its path position. */
  private static final int TWIN = 3;

  private static final int SIZE = 4;

  private final Scheduler scheduler;
  private final IntList path = new IntList();
  private int[] pool = new int[0];

  /**
   * A bit for each free place. Taking them in turn keeps a ring's corners close together, where a
   * free list would scatter them and miss the cache at each.
   */
  private long[] free = new long[0];

  private int word;
  private int held;

  Corners(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  int add(int column, int row) {
    if (++held > free.length * HELD_PER_WORD) {
      grow();
    }
    while (free[word] == 0) {
      word = word + 1 < free.length ? word + 1 : 0;
    }
    int corner = (word * Long.SIZE + Long.numberOfTrailingZeros(free[word])) * SIZE;
    free[word] &= free[word] - 1;
    pool[corner + COLUMN] = column;
    pool[corner + ROW] = row;
    pool[corner + TWIN] = NONE;
    return corner;
  }

  void link(int corner, int following) {
    pool[corner + NEXT] = following;
  }

  /** Marks two corners as being at one point, where a ring may turn out to touch itself. */
  void pair(int corner, int twin) {
    pool[corner + TWIN] = twin;
    pool[twin + TWIN] = corner;
  }

  /** Adds a corner to a circular list, which is {@link #NONE} if empty, and returns the list. */
  int note(int list, int corner) {
    int entry = add(corner, 0);
    link(entry, entry);
    return join(list, entry);
  }

  int join(int list, int other) {
    if (list == NONE || other == NONE) {
      return Math.max(list, other);
    }
    int second = pool[list + NEXT];
    link(list, pool[other + NEXT]);
    link(other, second);
    return list;
  }

  /** Removes the rings through the noted corners, and gives them as column, row pairs. */
  List<int[]> takeRings(int list) {
    List<int[]> rings = new ArrayList<>(1);
    int entry = list;
    do {
      int noted = pool[entry + COLUMN];
      if (pool[noted + ROW] != NONE) {
        takeRing(noted, rings);
      }
      entry = release(entry);
    } while (entry != list);
    return rings;
  }

  /** A ring that touches itself is invalid, so each loop is cut off as a ring of its own. */
  private void takeRing(int start, List<int[]> rings) {
    path.clear();
    int corner = start;
    do {
      int twin = pool[corner + TWIN];
      if (twin > NONE) {
        pool[twin + TWIN] = NONE - 1 - path.size();
      } else if (twin < NONE && isOnPath(corner, NONE - 1 - twin)) {
        rings.add(cutPath(NONE - 1 - twin));
      }
      path.add(pool[corner + COLUMN]);
      path.add(pool[corner + ROW]);
      corner = release(corner);
    } while (corner != start);
    rings.add(path.toArray());
  }

  private boolean isOnPath(int corner, int position) {
    return position < path.size()
        && path.get(position) == pool[corner + COLUMN]
        && path.get(position + 1) == pool[corner + ROW];
  }

  private int[] cutPath(int from) {
    int[] loop = new int[path.size() - from];
    for (int i = loop.length - 1; i >= 0; i--) {
      loop[i] = path.removeLast();
    }
    return loop;
  }

  /** Frees a corner and returns the one that followed it. */
  private int release(int corner) {
    int following = pool[corner + NEXT];
    pool[corner + ROW] = NONE;
    free[corner / SIZE / Long.SIZE] |= 1L << (corner / SIZE);
    held--;
    return following;
  }

  private void grow() {
    if (held > MOST_CORNERS) {
      throw new InputException(
          "The map's regions are too intricate for polygons: they have over "
              + MOST_CORNERS
              + " corners at once. Run cleanup first, or work on a smaller area.");
    }
    int words =
        Math.min(free.length + Math.max(16, free.length / 4), MOST_CORNERS / HELD_PER_WORD + 1);
    long bytes = (long) words * Long.SIZE * BYTES_PER_CORNER;
    if (bytes > scheduler.budget()) {
      scheduler.requireMemory(2 * bytes, "An outline of more than " + held + " corners");
    }
    pool = Arrays.copyOf(pool, words * Long.SIZE * SIZE);
    word = free.length;
    free = Arrays.copyOf(free, words);
    Arrays.fill(free, word, words, -1L);
  }
}
