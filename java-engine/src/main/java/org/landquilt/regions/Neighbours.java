package org.landquilt.regions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.landquilt.raster.Scheduler;

/**
 * For each region, a linked list of its neighbours and the length of border shared with each. A
 * neighbour may have several entries.
 */
final class Neighbours {
  static final int END = -1;
  static final int BYTES_PER_ENTRY = 12;

  private static final int PAGE_BITS = 12;
  private static final int NEIGHBOUR = 0;
  private static final int LENGTH = 1;
  private static final int NEXT = 2;

  /** A border grows row by row, so its entry is among the latest, if it has one. */
  private static final int ENTRIES_SEARCHED = 8;

  private final int[] firsts;
  private final List<int[]> pages = new ArrayList<>();
  private final long otherBytes;
  private final Scheduler scheduler;
  private int entries;

  /** Entries may take the budget less {@code otherBytes}. */
  Neighbours(int regions, long otherBytes, Scheduler scheduler) {
    this.otherBytes = otherBytes;
    this.scheduler = scheduler;
    firsts = new int[regions];
    Arrays.fill(firsts, END);
  }

  void add(int region, int neighbour, int length) {
    int entry = firsts[region];
    for (int left = ENTRIES_SEARCHED; left > 0 && entry != END; left--, entry = next(entry)) {
      if (neighbour(entry) == neighbour) {
        set(entry, LENGTH, length(entry) + length);
        return;
      }
    }
    if (entries >> PAGE_BITS == pages.size()) {
      long bytes = (long) entries * BYTES_PER_ENTRY;
      if (otherBytes + bytes > scheduler.budget()) {
        scheduler.requireMemory(otherBytes + 2 * bytes, "Merging this many small regions");
      }
      pages.add(new int[3 << PAGE_BITS]);
    }
    set(entries, NEIGHBOUR, neighbour);
    set(entries, LENGTH, length);
    prepend(entries++, region);
  }

  /** Empties a region's list and returns its first entry, from which the rest still follow. */
  int detach(int region) {
    int first = firsts[region];
    firsts[region] = END;
    return first;
  }

  /** Moves an entry of a detached list to a region's list. */
  void prepend(int entry, int region) {
    set(entry, NEXT, firsts[region]);
    firsts[region] = entry;
  }

  int first(int region) {
    return firsts[region];
  }

  int next(int entry) {
    return get(entry, NEXT);
  }

  int neighbour(int entry) {
    return get(entry, NEIGHBOUR);
  }

  int length(int entry) {
    return get(entry, LENGTH);
  }

  private int get(int entry, int part) {
    return pages.get(entry >> PAGE_BITS)[3 * (entry & ((1 << PAGE_BITS) - 1)) + part];
  }

  private void set(int entry, int part, int value) {
    pages.get(entry >> PAGE_BITS)[3 * (entry & ((1 << PAGE_BITS) - 1)) + part] = value;
  }
}
