package org.landquilt.classify.pyramid;

import java.util.Arrays;
import java.util.List;
import org.landquilt.classify.contextual.ArrayPool;
import org.landquilt.classify.contextual.ClassRanker;
import org.landquilt.classify.contextual.Rules;
import org.landquilt.raster.IntList;
import org.landquilt.raster.Window;

/**
 * Labels a pyramid from the top down. At each level strong cells take their class, splits and
 * merges are decided together from those labels, and what stays open is left to the children.
 */
final class Descent {
  private final List<Level> levels;
  private final PyramidSettings settings;
  private final ClassRanker ranker;
  private final float poorFit;
  private final Window counted;
  private final ArrayPool arrays;
  private long classifications;

  // The level that is being labelled.
  private int number;
  private Level level;

  /**
   * Its cells that wait to be classified together, by their place in the level and in the labels.
   */
  private final int[] waitingCells = new int[ClassRanker.BATCH];

  private final int[] waitingPositions = new int[ClassRanker.BATCH];
  private int waiting;

  /** Its weak cells, each as its place in the level, its position and its likeliest class. */
  private final IntList weak;

  /** Its splits and merges, each as a position and the new label. */
  private final IntList changes;

  /**
   * Classifications are counted for cells whose first pixel is in {@code counted}.
   *
   * @param poorFit under the improved rules, no cell takes a class whose mean cost is higher
   */
  Descent(
      List<Level> levels,
      PyramidSettings settings,
      ClassRanker ranker,
      float poorFit,
      Window counted,
      Buffers buffers) {
    this.levels = levels;
    this.settings = settings;
    this.ranker = ranker;
    this.poorFit = poorFit;
    this.counted = counted;
    arrays = buffers.arrays();
    weak = buffers.weak();
    changes = buffers.changes();
    level = levels.get(settings.levels() - 1);
  }

  /** The labels of the pixels and, if wanted, the levels that decided them. It runs only once. */
  Cells run(boolean notesLevels) {
    Cells cells = new Cells((level.width + 1) / 2, (level.height + 1) / 2, notesLevels, arrays);
    Arrays.fill(cells.labels, Cells.OPEN);
    for (number = settings.levels(); number >= 1; number--) {
      level = levels.get(number - 1);
      Cells parents = cells;
      cells = new Cells(level.width, level.height, notesLevels, arrays);
      label(parents, cells);
    }
    Cleanup.apply(cells, level, settings);
    return cells;
  }

  /** The cells that were classified; under the improved rules, only those above the pixels. */
  long classifications() {
    return classifications;
  }

  private void label(Cells parents, Cells cells) {
    weak.clear();
    changes.clear();
    for (int y = 0; y < level.height; y++) {
      cells.inherit(parents, y);
      if (y % 2 == 1 || y == level.height - 1) {
        openChildren(parents, y / 2, cells);
      }
    }
    classifyWaiting(cells);
    listMerges(cells);
    if (number > 1) {
      listSplits(cells);
    } else {
      for (int i = 0; i < weak.size(); i += 3) {
        cells.decide(weak.get(i + 1), weak.get(i + 2), 1);
      }
    }
    for (int i = 0; i < changes.size(); i += 2) {
      cells.decide(changes.get(i), changes.get(i + 1), number);
    }
  }

  /** Visits the children of those parents in a row that have no label, or that lack some data. */
  private void openChildren(Cells parents, int y, Cells cells) {
    int row = parents.position(0, y);
    int full = 1 << (2 * number);
    for (int x = 0; x < parents.width; x++) {
      int label = parents.labels[row + x];
      if (label == Cells.OPEN
          || (label > 0 && levels.get(number).counts[y * parents.width + x] != full)) {
        for (int child = 0; child < 4; child++) {
          open(cells, 2 * x + child % 2, 2 * y + child / 2);
        }
      }
    }
  }

  /** Marks a cell without data as absent, and has one without a label classified unless a hole. */
  private void open(Cells cells, int x, int y) {
    if (x >= level.width || y >= level.height) {
      return;
    }
    int cell = y * level.width + x;
    int at = cells.position(x, y);
    if (level.count(cell) == 0) {
      cells.labels[at] = Cells.ABSENT;
    } else if (cells.labels[at] == Cells.OPEN && !isHole(cell)) {
      classifications += isCounted(x << (number - 1), y << (number - 1)) ? 1 : 0;
      waitingCells[waiting] = cell;
      waitingPositions[waiting++] = at;
      if (waiting == ClassRanker.BATCH) {
        classifyWaiting(cells);
      }
    }
  }

  private boolean isHole(int cell) {
    return number > 1
        && settings.dispersion() > 0
        && level.dispersions[cell] > (float) (settings.dispersion() * settings.dispersion());
  }

  /** Labels the strong cells, and lists the weak ones. */
  private void classifyWaiting(Cells cells) {
    for (int feature = 0; feature < level.features.length; feature++) {
      gather(level.features[feature], ranker.inputs()[feature]);
    }
    ranker.rank(waiting);
    float threshold = (float) settings.threshold(number);
    for (int i = 0; i < waiting; i++) {
      if (ranker.probability(i) > threshold) {
        cells.decide(waitingPositions[i], ranker.first(i), number);
      } else {
        weak.add(waitingCells[i]);
        weak.add(waitingPositions[i]);
        weak.add(ranker.first(i));
      }
    }
    waiting = 0;
  }

  private void gather(float[] feature, float[] input) {
    for (int i = 0; i < waiting; i++) {
      input[i] = feature[waitingCells[i]];
    }
  }

  private void listMerges(Cells cells) {
    for (int i = 0; i < weak.size() && settings.merge() > 0; i += 3) {
      int label = cells.majority(weak.get(i + 1), settings.merge());
      if (label != Cells.OPEN && !fitsPoorly(weak.get(i), label)) {
        changes.add(weak.get(i + 1));
        changes.add(label);
      }
    }
  }

  /** Splits labelled cells and, under the improved rules, lets the clean-up move boundaries. */
  private void listSplits(Cells cells) {
    // A cell's costs are means over its area, while its boundary grows only with its side.
    float weight = (float) settings.cleanup() / (1 << (number - 1));
    ClassChoice choice = new ClassChoice(cells, level.features, weight);
    BoundaryCells boundary = new BoundaryCells(cells);
    for (int y = 0; y < level.height; y++) {
      choice.prefetch(y * level.width, (y + 1) * level.width);
      for (int x = 0; x < level.width; x += Long.SIZE) {
        long edge = boundary.words[boundary.word(x, y)] & cells.run(x);
        int at = cells.position(x, y);
        reviewBoundary(cells, choice, at, y * level.width + x, edge);
        if (settings.rules() == Rules.IMPROVED && settings.split() > 0) {
          reviewInterior(cells, at, y * level.width + x, cells.run(x) & ~edge);
        }
      }
    }
  }

  /** Takes some of the 64 cells from a position on, as bits. */
  private void reviewBoundary(Cells cells, ClassChoice choice, int start, int first, long some) {
    boolean cleans = settings.rules() == Rules.IMPROVED && settings.cleanup() > 0;
    for (long bits = some; bits != 0; bits &= bits - 1) {
      int bit = Long.numberOfTrailingZeros(bits);
      int at = start + bit;
      int label = cells.labels[at];
      int next = cleans && label > 0 ? choice.of(at, first + bit) : label;
      if (label > 0
          && settings.split() > 0
          && (fitsPoorly(first + bit, next) || isAlone(cells, at, next))) {
        next = Cells.OPEN;
      }
      if (next != label) {
        changes.add(at);
        changes.add(next);
      }
    }
  }

  private void reviewInterior(Cells cells, int start, int first, long some) {
    for (long bits = some; bits != 0; bits &= bits - 1) {
      int bit = Long.numberOfTrailingZeros(bits);
      int label = cells.labels[start + bit];
      if (label > 0 && level.features[label - 1][first + bit] > poorFit) {
        changes.add(start + bit);
        changes.add(Cells.OPEN);
      }
    }
  }

  private boolean isAlone(Cells cells, int at, int label) {
    int own = cells.count(at, label);
    return own < settings.split() && !cells.areEnough(at, own, settings.split());
  }

  private boolean fitsPoorly(int cell, int label) {
    return settings.rules() == Rules.IMPROVED && level.features[label - 1][cell] > poorFit;
  }

  private boolean isCounted(int x, int y) {
    return (number > 1 || settings.rules() == Rules.PAPER)
        && x >= counted.x()
        && x < counted.right()
        && y >= counted.y()
        && y < counted.bottom();
  }
}
