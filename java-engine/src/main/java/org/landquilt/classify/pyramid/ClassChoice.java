package org.landquilt.classify.pyramid;

import static org.landquilt.classify.pyramid.PyramidSettings.NEIGHBOURS;

/**
 * One step of iterated conditional modes. A labelled cell chooses among its own class and those of
 * its neighbours. A class's cost falls by the weight for each neighbour that has it, and the lowest
 * wins. Ties go to the cell's own class, and then to the earlier neighbour.
 */
final class ClassChoice {
  /** The four bits of each class in {@link Cells#packedCounts}. */
  private static final long CLASS_BITS = 0x0ffffffffffffff0L;

  private static final int FLOATS_IN_CACHE_LINE = 16;

  private final Cells cells;

  /** By class and then cell. */
  private final float[][] costs;

  private final float weight;

  /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
  @SuppressWarnings("UnusedVariable")
  private int prefetched;

  ClassChoice(Cells cells, float[][] costs, float weight) {
    this.cells = cells;
    this.costs = costs;
    this.weight = weight;
  }

  /**
   * Brings the costs of a range of cells into the cache. Fetched in order they arrive several times
   * as fast as when each choice waits for its own.
   */
  void prefetch(int from, int to) {
    int bits = 0;
    for (float[] ofClass : costs) {
      for (int cell = from; cell < to; cell += FLOATS_IN_CACHE_LINE) {
        bits |= Float.floatToRawIntBits(ofClass[cell]);
      }
    }
    prefetched = bits;
  }

  /**
   * Of some of the 64 cells from a position on, those with a label that might change. No cost is
   * negative, so a class stays if it beats one that costs nothing and has all the other neighbours.
   * That spares most cells of a boundary the choice, whose branches are unpredictable.
   */
  long contested(int start, int firstCell, long some) {
    long contested = 0;
    for (long bits = some; bits != 0; bits &= bits - 1) {
      int bit = Long.numberOfTrailingZeros(bits);
      int own = cells.labels[start + bit];
      if (own > 0) {
        int others = cells.countOthers(start + bit, own);
        float cost = costs[own - 1][firstCell + bit] - weight * (float) (NEIGHBOURS - others);
        contested |= (long) (Float.floatToRawIntBits(-weight * others - cost) >>> 31) << bit;
      }
    }
    return contested;
  }

  /** The choice of the cell that has this position in the labels and this place in the costs. */
  int of(int at, int cell) {
    if (costs.length > Cells.MOST_PACKED) {
      return neighbourByNeighbour(at, cell);
    }
    int own = cells.labels[at];
    long counts = cells.packedCounts(at);
    float lowest = costs[own - 1][cell] - weight * (float) ((int) (counts >>> (4 * own)) & 15);
    long rivals = counts & CLASS_BITS & ~(15L << (4 * own));
    int best = own;
    while (rivals != 0) {
      int shift = Long.numberOfTrailingZeros(rivals) & ~3;
      float cost = costs[shift / 4 - 1][cell] - weight * (float) ((int) (counts >>> shift) & 15);
      rivals &= ~(15L << shift);
      if (cost == lowest && best != own) {
        return neighbourByNeighbour(at, cell);
      }
      // A branch on the costs, which are noisy, would be unpredictable.
      best += (shift / 4 - best) & (Float.floatToRawIntBits(cost - lowest) >> 31);
      lowest = Math.min(lowest, cost);
    }
    return best;
  }

  /** The slower way, which knows the neighbours' order and takes any number of classes. */
  private int neighbourByNeighbour(int at, int cell) {
    int own = cells.labels[at];
    int untried = cells.others(at, own);
    float lowest = costs[own - 1][cell] - weight * Cells.rest(untried);
    int best = own;
    // Each rival class is weighed once, at its first neighbour.
    while (untried != 0) {
      int label = cells.labels[at + cells.steps[Integer.numberOfTrailingZeros(untried)]];
      int others = cells.others(at, label);
      untried &= others;
      if (label > 0) {
        float cost = costs[label - 1][cell] - weight * Cells.rest(others);
        if (cost < lowest) {
          lowest = cost;
          best = label;
        }
      }
    }
    return best;
  }
}
