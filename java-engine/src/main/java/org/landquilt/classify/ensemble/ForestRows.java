package org.landquilt.classify.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.landquilt.raster.IntList;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;
import org.landquilt.texture.scales.Plane;
import org.landquilt.texture.scales.RowSampler;
import org.landquilt.texture.scales.RowSupply;
import org.landquilt.texture.scales.Rows;

/**
 * A forest's class probabilities for every pixel of a window, a row at a time. Trees vote on cells
 * of 4 x 4 pixels, and neighbouring cells are given to different trees. Interpolation and smoothing
 * then give each pixel all the trees at a part of the cost.
 */
final class ForestRows {
  private static final int LEVEL = 2;

  /** Cells that go down a tree together: enough to repay fetching it, few enough for the cache. */
  private static final int BATCH = 1200;

  /**
   * Rows of cells that are voted on at one go, since other work drives the trees from the cache.
   */
  private static final int STRIP_HEIGHT = 16;

  /** The stack is read at most this many rows below the one that is predicted. */
  static final int READ_AHEAD = (STRIP_HEIGHT + 1) << LEVEL;

  private final PackedForest forest;
  private final FeatureStack stack;
  private final Scheduler scheduler;
  private final Window cells;
  private final int batchHeight;
  private final PackedTree.Batch batch;
  private final RowSampler[] samplers;
  private final List<Plane> planes = new ArrayList<>();
  private final List<RowSampler> shares = new ArrayList<>();

  /** The first row of cells that has no votes yet. */
  private int next;

  ForestRows(
      PackedForest forest, int classCount, FeatureStack stack, Window window, Scheduler scheduler) {
    this.forest = forest;
    this.stack = stack;
    this.scheduler = scheduler;
    cells =
        Plane.coarser(window.grow(1 << (LEVEL - 1)), LEVEL)
            .intersect(Plane.coarser(stack.frame(), LEVEL));
    next = cells.y();
    batchHeight =
        Math.min(Math.min(cells.height(), STRIP_HEIGHT), Math.max(1, BATCH / cells.width()));
    for (int index = 0; index < classCount; index++) {
      planes.add(RowSupply.NEW.plane(LEVEL, cells, STRIP_HEIGHT << LEVEL));
      shares.add(new RowSampler(planes.get(index), 0, window.x(), window.width()));
    }
    batch = new PackedTree.Batch(batchHeight * cells.width(), stack.features().size(), classCount);
    samplers =
        Arrays.stream(forest.testedFeatures())
            .mapToObj(feature -> stack.features().get(feature).plane())
            .map(plane -> new RowSampler(plane, LEVEL, cells.x(), cells.width()))
            .toArray(RowSampler[]::new);
  }

  private void voteOnNextStrip() {
    int end = Math.min(cells.bottom(), next + STRIP_HEIGHT / batchHeight * batchHeight);
    stack.computeTo().accept((end << LEVEL) + 1);
    while (next < end) {
      scheduler.checkCancelled();
      Window part = new Window(cells.x(), next, cells.width(), batchHeight).intersect(cells);
      int[][] cases = casesByGroup(part, stack.valid());
      if (Arrays.stream(cases).anyMatch(group -> group.length > 0)) {
        gather(part);
      }
      forest.vote(batch, cases);
      store(part);
      next = part.bottom();
    }
  }

  /**
   * The cells of each group of trees, without those that no pixel with data is interpolated from.
   */
  private int[][] casesByGroup(Window strip, Plane valid) {
    IntList[] cases = new IntList[forest.groupCount()];
    Arrays.setAll(cases, group -> new IntList());
    for (int y = strip.y(); y < strip.bottom(); y++) {
      for (int x = strip.x(); x < strip.right(); x++) {
        if (isNearData(x, y, valid)) {
          cases[forest.groupAt(x, y)].add(strip.index(x, y));
        }
      }
    }
    return Arrays.stream(cases).map(IntList::toArray).toArray(int[][]::new);
  }

  private static boolean isNearData(int cellX, int cellY, Plane valid) {
    Window frame = valid.window();
    int side = 1 << LEVEL;
    int left = cellX * side - side / 2 - frame.x();
    int top = cellY * side - side / 2 - frame.y();
    for (int row = top; row < top + 2 * side; row++) {
      float[] hasData = valid.row(row);
      for (int i = Math.max(0, left); i < Math.min(hasData.length, left + 2 * side); i++) {
        if (hasData[i] > 0) {
          return true;
        }
      }
    }
    return false;
  }

  private void gather(Window strip) {
    float[] line = new float[strip.width()];
    for (int i = 0; i < samplers.length; i++) {
      for (int row = strip.y(); row < strip.bottom(); row++) {
        samplers[i].sample(row, line);
        int start = forest.testedFeatures()[i] * batch.capacity + strip.index(strip.x(), row);
        System.arraycopy(line, 0, batch.values, start, line.length);
      }
    }
  }

  private void store(Window strip) {
    float[] line = new float[strip.width()];
    for (int index = 0; index < planes.size(); index++) {
      Plane plane = planes.get(index);
      for (int row = strip.y(); row < strip.bottom(); row++) {
        int start = index * batch.capacity + strip.index(strip.x(), row);
        System.arraycopy(batch.votes, start, line, 0, line.length);
        float[] out = plane.row(row - cells.y());
        Arrays.fill(out, 0);
        Rows.addScaled(forest.voteShare(), line, out);
      }
    }
  }

  /** Fills in the probabilities by class and then column. Takes the rows in order. */
  void predict(int row, float[][] out) {
    while (next < cells.bottom() && next <= (row + (1 << (LEVEL - 1))) >> LEVEL) {
      voteOnNextStrip();
    }
    for (int index = 0; index < out.length; index++) {
      shares.get(index).sample(row, out[index]);
    }
  }
}
