package org.landquilt.classify.pyramid;

import org.landquilt.classify.contextual.Rules;
import org.landquilt.raster.IntList;
import org.landquilt.raster.Window;

/** Removes salt and pepper from the pixels at the end of the descent. */
final class Cleanup {
  private static final int SWEEPS = 4;

  /** The published clean-up gives a pixel to the class of this many of its eight neighbours. */
  private static final int MAJORITY = 5;

  private static final long EVEN_COLUMNS = 0x5555555555555555L;

  private final Cells cells;
  private final ClassChoice choice;

  /** The pixels on a boundary that have not chosen since their neighbours last changed. */
  private final BoundaryCells due;

  private Cleanup(Cells cells, float[][] costs, double weight) {
    this.cells = cells;
    choice = new ClassChoice(cells, costs, (float) weight);
    due = new BoundaryCells(cells);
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

  /**
   * The pixels whose labels can change those of a window. In a sweep a change travels a column in
   * each of the four phases, but only a row in every two.
   */
  static Window context(Window window, PyramidSettings settings) {
    if (settings.cleanup() == 0 || settings.rules() == Rules.PAPER) {
      return window.grow(1);
    }
    Window rows = window.grow(2 * SWEEPS);
    return rows.union(rows.shift(-2 * SWEEPS, 0)).union(rows.shift(2 * SWEEPS, 0));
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
    for (int front = 0; front < cells.height + 2 * SWEEPS; front += 2) {
      choice.prefetch(front * cells.width, Math.min(cells.height, front + 2) * cells.width);
      for (int lag = 0; lag < 2 * SWEEPS; lag++) {
        int y = front - lag;
        if (y >= 0 && y < cells.height) {
          relaxRow(y, EVEN_COLUMNS);
          relaxRow(y, ~EVEN_COLUMNS);
        }
      }
    }
  }

  private void relaxRow(int y, long phase) {
    for (int x = 0, word = due.word(0, y); x < cells.width; x += Long.SIZE, word++) {
      long wanted = due.words[word] & phase & cells.run(x);
      if (wanted != 0) {
        due.words[word] &= ~phase;
        due.addAround(word, relabel(cells.position(x, y), y * cells.width + x, wanted));
      }
    }
  }

  /** Lets some of the 64 pixels from a position on choose, and returns those that changed. */
  private long relabel(int start, int firstPixel, long wanted) {
    long changed = 0;
    for (long bits = choice.contested(start, firstPixel, wanted); bits != 0; bits &= bits - 1) {
      int bit = Long.numberOfTrailingZeros(bits);
      int own = cells.labels[start + bit];
      int chosen = choice.of(start + bit, firstPixel + bit);
      cells.labels[start + bit] = chosen;
      changed |= (long) (-(chosen ^ own) >>> 31) << bit;
    }
    for (long bits = changed; bits != 0 && cells.decidedAt.length > 0; bits &= bits - 1) {
      cells.decidedAt[start + Long.numberOfTrailingZeros(bits)] = 1;
    }
    return changed;
  }
}
