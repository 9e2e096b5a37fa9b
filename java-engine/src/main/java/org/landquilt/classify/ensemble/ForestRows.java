package org.landquilt.classify.ensemble;

import java.util.ArrayList;
import java.util.List;
import org.landquilt.raster.IntList;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;
import org.landquilt.texture.scales.Plane;
import org.landquilt.texture.scales.RowSampler;
import org.landquilt.texture.scales.Rows;

/**
 * A forest's class probabilities for every pixel of a window, a row at a time. Trees vote on cells
 * of 4 x 4 pixels, the even trees on the white squares of a chessboard and the odd ones on the
 * black. Interpolation and smoothing then give each pixel all the trees at half the cost.
 */
final class ForestRows {
  private static final int LEVEL = 2;

  /** Cells that go down a tree together: enough to fill its branches, few enough for the cache. */
  private static final int BATCH = 2048;

  private final List<RowSampler> shares = new ArrayList<>();

  ForestRows(
      List<Tree> trees, int classCount, FeatureStack stack, Window window, Scheduler scheduler) {
    Window cells =
        Plane.coarser(window.grow(1 << (LEVEL - 1)), LEVEL)
            .intersect(Plane.coarser(stack.frame(), LEVEL));
    List<Plane> planes = new ArrayList<>();
    for (int index = 0; index < classCount; index++) {
      planes.add(Plane.allocate(LEVEL, cells));
      shares.add(new RowSampler(planes.get(index), 0, window.x(), window.width()));
    }
    List<RowSampler> features =
        stack.features().stream()
            .map(feature -> new RowSampler(feature.plane(), LEVEL, cells.x(), cells.width()))
            .toList();
    int batchHeight = Math.min(cells.height(), Math.max(1, BATCH / cells.width()));
    float[][] values = new float[features.size()][batchHeight * cells.width()];
    for (int top = cells.y(); top < cells.bottom(); top += batchHeight) {
      scheduler.checkCancelled();
      Window batch = new Window(cells.x(), top, cells.width(), batchHeight).intersect(cells);
      gather(features, batch, values);
      vote(trees, values, batch, planes);
    }
  }

  private static void gather(List<RowSampler> features, Window batch, float[][] values) {
    float[] line = new float[batch.width()];
    for (int feature = 0; feature < values.length; feature++) {
      for (int row = batch.y(); row < batch.bottom(); row++) {
        features.get(feature).sample(row, line);
        System.arraycopy(line, 0, values[feature], batch.index(batch.x(), row), line.length);
      }
    }
  }

  private static void vote(List<Tree> trees, float[][] values, Window batch, List<Plane> planes) {
    float[][] votes = new float[planes.size()][batch.size()];
    for (int colour = 0; colour < 2; colour++) {
      int[] cases = squaresOfColour(batch, colour);
      for (int tree = colour; tree < trees.size(); tree += 2) {
        trees.get(tree).vote(values, cases, votes);
      }
    }
    float[] line = new float[batch.width()];
    for (int index = 0; index < votes.length; index++) {
      Plane plane = planes.get(index);
      for (int row = batch.y(); row < batch.bottom(); row++) {
        System.arraycopy(votes[index], batch.index(batch.x(), row), line, 0, line.length);
        Rows.addScaled(2f / trees.size(), line, plane.row(row - plane.window().y()));
      }
    }
  }

  private static int[] squaresOfColour(Window batch, int colour) {
    IntList cases = new IntList();
    for (int y = batch.y(); y < batch.bottom(); y++) {
      for (int x = batch.x() + (batch.x() + y + colour) % 2; x < batch.right(); x += 2) {
        cases.add(batch.index(x, y));
      }
    }
    return cases.toArray();
  }

  /** Fills in the probabilities by class and then column. */
  void predict(int row, float[][] out) {
    for (int index = 0; index < out.length; index++) {
      shares.get(index).sample(row, out[index]);
    }
  }
}
