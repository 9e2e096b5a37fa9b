package org.landquilt.texture.scales;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.landquilt.raster.IntList;
import org.landquilt.raster.Window;

/**
 * The share of each cell that has data, by which averages leave no-data out. A cell far from any
 * gap gets the same bits whether or not its tile has gaps.
 */
final class Coverage {
  /** Keeps 0 / 0 away, and is too small to change a share that is not 0. */
  private static final float NOTHING = 1e-30f;

  private final Window frame;
  private final List<Plane> shares = new ArrayList<>();

  /** By level and row, the start and end of each run of cells without any data. */
  private final List<int[][]> gaps = new ArrayList<>();

  /** Takes 1 for data and 0 for none, or null if there are no gaps. */
  Coverage(Window frame, @Nullable Plane valid, RowSupply supply) {
    this.frame = frame;
    if (valid != null) {
      shares.add(valid);
      for (int level = 0; level < ScaleFeatures.TOP_LEVEL; level++) {
        gaps.add(
            Arrays.stream(shares.get(level).rows()).map(Coverage::emptyRuns).toArray(int[][]::new));
        shares.add(shares.get(level).reduce(supply));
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
    return Plane.coarser(frame, level);
  }

  void weigh(int level, int row, float[] values, float[] out) {
    if (shares.isEmpty()) {
      System.arraycopy(values, 0, out, 0, out.length);
    } else if (level == 0) {
      // A pixel counts wholly or not at all, so its share need not be read.
      System.arraycopy(values, 0, out, 0, out.length);
      int[] runs = gaps.get(0)[row];
      for (int run = 0; run < runs.length; run += 2) {
        Arrays.fill(out, runs[run], runs[run + 1], 0);
      }
    } else {
      Rows.multiply(values, shares.get(level).row(row), out);
    }
  }

  /** Turns weighted sums into means; a cell without data gets 0. */
  void average(Plane sums) {
    for (int row = 0; row < sums.rows().length && !shares.isEmpty(); row++) {
      Rows.divide(sums.row(row), shares.get(sums.level()).row(row), NOTHING, sums.row(row));
    }
  }

  /** Gives empty cells the value of the cell above, so that the rim of a gap is no edge. */
  void fill(Plane means, Plane above) {
    for (int row = 0; row < means.rows().length && !shares.isEmpty(); row++) {
      int[] runs = gaps.get(means.level())[row];
      float[] own = means.row(row);
      float[] parent = above.row(row / 2);
      for (int run = 0; run < runs.length; run += 2) {
        for (int i = runs[run]; i < runs[run + 1]; i++) {
          own[i] = parent[i / 2];
        }
      }
    }
  }
}
