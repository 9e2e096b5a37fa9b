package org.landquilt.classify.pyramid;

import org.landquilt.classify.contextual.Rules;
import org.landquilt.raster.IntList;

/** Removes salt and pepper from the pixels at the end of the descent. */
final class Cleanup {
  private static final int SWEEPS = 4;

  /** How far a label's influence can travel: a pixel in each of a sweep's four phases. */
  private static final int REACH = 4 * SWEEPS;

  /** The published clean-up gives a pixel to the class of this many of its eight neighbours. */
  private static final int MAJORITY = 5;

  private static final long ODD_BITS = 0xaaaaaaaaaaaaaaaaL;

  private final Cells cells;
  private final float[][] costs;
  private final float weight;

  /** A bit for each pixel on a boundary that was not weighed since its neighbours last changed. */
  private final long[] due;

  /** Each row of {@link #due} starts a word, and has the frame's column before its first pixel. */
  private final int wordsPerRow;

  private final int[] candidates;

  private Cleanup(Cells cells, float[][] costs, double weight) {
    this.cells = cells;
    this.costs = costs;
    this.weight = (float) weight;
    wordsPerRow = (cells.width + 1) / Long.SIZE + 1;
    due = new long[wordsPerRow * (cells.height + 2)];
    candidates = new int[cells.width + 2];
  }

  static void apply(Cells cells, Level pixels, PyramidSettings settings) {
    if (settings.cleanup() == 0) {
      return;
    }
    if (settings.rules() == Rules.PAPER) {
      followMajority(cells);
    } else {
      new Cleanup(cells, pixels.features, settings.cleanup()).relax();
    }
  }

  /** The distance in pixels over which one label can change another. */
  static int reach(PyramidSettings settings) {
    return settings.cleanup() > 0 && settings.rules() == Rules.IMPROVED ? REACH : 1;
  }

  private static void followMajority(Cells cells) {
    IntList changes = new IntList();
    for (int at = 0; at < cells.labels.length; at++) {
      int own = cells.labels[at];
      if (own > 0 && cells.count(at, own) <= PyramidSettings.NEIGHBOURS - MAJORITY) {
        int label = cells.majority(at, MAJORITY);
        if (label != Cells.OPEN && label != own) {
          changes.add(at);
          changes.add(label);
        }
      }
    }
    for (int i = 0; i < changes.size(); i += 2) {
      cells.decide(changes.get(i), changes.get(i + 1), 1);
    }
  }

  /**
   * Iterated conditional modes. A sweep takes even rows and then odd ones, and in each row even
   * columns and then odd ones, so the pixels of a phase are never neighbours. The sweeps follow
   * each other down the window two rows apart, which gives the same result from a warm cache.
   */
  private void relax() {
    markBoundaries();
    for (int front = 0; front < cells.height + 2 * SWEEPS; front += 2) {
      for (int lag = 0; lag < 2 * SWEEPS; lag++) {
        int y = front - lag;
        if (y >= 0 && y < cells.height) {
          relaxRow(y, 0);
          relaxRow(y, 1);
        }
      }
    }
  }

  private void markBoundaries() {
    short[][] scratch = new short[3][cells.width];
    for (int y = 0; y < cells.height; y++) {
      short[] differences = cells.differencesInRow(y, scratch);
      for (int word = 0; word < wordsPerRow; word++) {
        long bits = 0;
        int end = Math.min(cells.width, (word + 1) * Long.SIZE - 1);
        for (int x = Math.max(0, word * Long.SIZE - 1); x < end; x++) {
          bits |= (long) (-(differences[x] & 0xffff) >>> 31) << (x + 1);
        }
        due[(y + 1) * wordsPerRow + word] = bits;
      }
    }
  }

  /** Narrows the row down in steps that do not branch on the labels, which are noisy. */
  private void relaxRow(int y, int firstColumn) {
    int row = cells.position(0, y);
    long phase = ODD_BITS >>> firstColumn;
    int count = 0;
    for (int word = 0, at = (y + 1) * wordsPerRow; word < wordsPerRow; word++, at++) {
      for (long bits = due[at] & phase; bits != 0; bits &= bits - 1) {
        int position = row - 1 + word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        candidates[count] = position;
        count += -cells.labels[position] >>> 31;
      }
      due[at] &= ~phase;
    }
    int toPixel = y * cells.width - row;
    count = keepDoubtful(count, toPixel);
    for (int i = 0; i < count; i++) {
      weigh(candidates[i], candidates[i] - row, y);
    }
  }

  /**
   * Skips pixels that would keep their class even if all unlike neighbours shared one class that
   * cost nothing.
   */
  private int keepDoubtful(int count, int toPixel) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int at = candidates[i];
      int own = cells.labels[at];
      int lead = 2 * cells.count(at, own) - PyramidSettings.NEIGHBOURS;
      candidates[kept] = at;
      kept += Float.floatToRawIntBits(weight * lead - costs[own - 1][at + toPixel]) >>> 31;
    }
    return kept;
  }

  private void weigh(int at, int x, int y) {
    int best = cheapest(cells, at, costs, y * cells.width + x, weight);
    if (best != cells.labels[at]) {
      cells.decide(at, best, 1);
      for (int row = y; row < y + 3; row++) {
        for (int bit = x; bit < x + 3; bit++) {
          due[row * wordsPerRow + bit / Long.SIZE] |= 1L << bit;
        }
      }
    }
  }

  /**
   * Chooses among the classes of a cell and its neighbours. A class's cost falls by the weight for
   * each neighbour that has it, and the lowest wins.
   */
  static int cheapest(Cells cells, int at, float[][] costs, int cell, float weight) {
    int own = cells.labels[at];
    int untried = cells.others(at, own);
    float lowest = costs[own - 1][cell] - weight * Cells.rest(untried);
    int best = own;
    // Each rival class is weighed once, at its first neighbour; most cells have only one.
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
