package org.landquilt.texture.scales;

import static org.landquilt.texture.scales.ScaleFeatures.TOP_LEVEL;

import java.util.Arrays;
import java.util.List;
import org.landquilt.raster.IntList;
import org.landquilt.raster.Window;

/**
 * The share of each cell that has data, by which averages leave no-data out. A cell far from any
 * gap gets the same bits whether or not its row has gaps.
 */
final class Coverage {
  /** Keeps 0 / 0 away, and is too small to change a share that is not 0. */
  private static final float NOTHING = 1e-30f;

  private static final int[] NO_GAPS = {};

  private final Pipeline pipeline;

  // These go by level.
  private final Reduction[] reductions = new Reduction[TOP_LEVEL];
  private final GrowingPlane[] planes = new GrowingPlane[TOP_LEVEL + 1];

  /** Stands for every row without gaps. */
  private final float[][] full = new float[TOP_LEVEL + 1][];

  /** By level and row. */
  private final float[][][] shares = new float[TOP_LEVEL + 1][][];

  /** By level and row, the start and end of each run of cells without any data. */
  private final int[][][] gaps = new int[TOP_LEVEL + 1][][];

  /** Takes 1 for data and 0 for none. Its step must be the pipeline's first. */
  Coverage(GrowingPlane valid, Pipeline pipeline) {
    this.pipeline = pipeline;
    for (int level = 0; level <= TOP_LEVEL; level++) {
      Window cells = cells(level);
      full[level] = new float[cells.width()];
      Arrays.fill(full[level], 1);
      shares[level] = new float[cells.height()][];
      gaps[level] = new int[cells.height()][];
      if (level < TOP_LEVEL) {
        reductions[level] = new Reduction(cells.width(), cells.height());
        planes[level + 1] = pipeline.lasting(level + 1);
      }
    }
    pipeline.add(
        List.of(valid),
        0,
        List.of(),
        row -> add(0, row, Arrays.equals(valid.row(row), full[0]) ? full[0] : valid.row(row)));
  }

  private void add(int level, int row, float[] share) {
    shares[level][row] = share;
    gaps[level][row] = isFull(level, row) ? NO_GAPS : emptyRuns(share);
    if (level == TOP_LEVEL) {
      return;
    }
    Reduction reduction = reductions[level];
    GrowingPlane above = planes[level + 1];
    reduction.add(share);
    while (reduction.hasNext()) {
      int next = above.done++;
      if (reduction.takesOnly(full[level])) {
        reduction.skip();
        add(level + 1, next, full[level + 1]);
      } else {
        reduction.next(above.row(next));
        add(level + 1, next, above.row(next));
      }
    }
  }

  private static int[] emptyRuns(float[] share) {
    IntList ends = new IntList();
    for (int start = 0, end; start < share.length; start = end) {
      int last = share.length - 1;
      int change = Arrays.mismatch(share, start, last, share, start + 1, share.length);
      end = change < 0 ? share.length : start + change + 1;
      if (share[start] == 0) {
        ends.add(start);
        ends.add(end);
      }
    }
    return ends.toArray();
  }

  Window cells(int level) {
    return pipeline.cells(level);
  }

  /** True only for a row whose cells all have data throughout. */
  boolean isFull(int level, int row) {
    return shares[level][row] == full[level];
  }

  /** Multiplies a row by its shares. */
  void weigh(int level, int row, float[] values) {
    if (level == 0) {
      // A pixel counts wholly or not at all, so its share need not be read.
      int[] runs = gaps[0][row];
      for (int run = 0; run < runs.length; run += 2) {
        Arrays.fill(values, runs[run], runs[run + 1], 0);
      }
    } else if (!isFull(level, row)) {
      Rows.multiply(values, shares[level][row], values);
    }
  }

  /** Turns weighted sums into means; a cell without data gets 0. */
  void average(int level, int row, float[] sums, float[] means) {
    Rows.divide(sums, shares[level][row], NOTHING, means);
  }

  /**
   * Adds a step that gives empty cells the value of the cell above, so that the rim of a gap is no
   * edge. The result has the rows of {@code means}.
   */
  GrowingPlane filled(GrowingPlane means, GrowingPlane above) {
    GrowingPlane filled = new GrowingPlane(means.plane);
    pipeline.add(
        List.of(means, above),
        0,
        List.of(filled),
        row -> fill(gaps[means.level()][row], above.row(row / 2), means.row(row)));
    return filled;
  }

  private static void fill(int[] runs, float[] parent, float[] own) {
    for (int run = 0; run < runs.length; run += 2) {
      for (int i = runs[run]; i < runs[run + 1]; i++) {
        own[i] = parent[i / 2];
      }
    }
  }
}
