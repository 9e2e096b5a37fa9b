package org.landquilt.regions;

import org.jspecify.annotations.Nullable;
import org.landquilt.raster.Grid;

/**
 * Keeps a smoothed arc from the end of its first region to the end of its second, so that it is
 * smoothed once. An arc that another has pushed out is smoothed again, with the same result, so
 * threads need no lock.
 */
final class SmoothedArcs {
  private static final int MOST_SLOTS = 1 << 20;

  /** Of the budget. The arcs of a speckled map take about a third of it. */
  private static final int BYTES_PER_SLOT = 256;

  /** Each row has two slots for the arcs that start in so many columns. */
  private static final int COLUMNS = 8;

  /** An arc is known by its first point and step. */
  private record Entry(int column, int row, int direction, double[] vertices) {}

  private final @Nullable Entry[] slots;
  private final int slotsPerRow;

  SmoothedArcs(Grid grid, long budget) {
    slotsPerRow = 2 * (grid.width() / COLUMNS + 1);
    long wanted = Math.min(2L * slotsPerRow * (grid.height() + 1), budget / BYTES_PER_SLOT);
    slots = new Entry[(int) Long.highestOneBit(Math.max(1, Math.min(MOST_SLOTS, wanted)))];
  }

  /** The vertices that were put for an arc, which is then forgotten; or null. */
  double @Nullable [] take(int[] arc) {
    int slot = slot(arc);
    Entry entry = slots[slot];
    if (entry == null
        || entry.column() != arc[0]
        || entry.row() != arc[1]
        || entry.direction() != direction(arc)) {
      return null;
    }
    slots[slot] = null;
    return entry.vertices();
  }

  void put(int[] arc, double[] vertices) {
    slots[slot(arc)] = new Entry(arc[0], arc[1], direction(arc), vertices);
  }

  private int slot(int[] arc) {
    return (arc[1] * slotsPerRow + arc[0] / COLUMNS * 2 + direction(arc) % 2) & (slots.length - 1);
  }

  private static int direction(int[] arc) {
    return Directions.of(arc[2] - arc[0], arc[3] - arc[1]);
  }
}
