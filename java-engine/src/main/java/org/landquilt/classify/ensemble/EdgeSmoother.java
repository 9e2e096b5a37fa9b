package org.landquilt.classify.ensemble;

import java.util.Arrays;
import java.util.List;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;
import org.landquilt.texture.scales.Plane;
import org.landquilt.texture.scales.Rows;

/**
 * Spreads class probabilities between pixels that look alike, and hardly across edges or at all
 * across no-data. A confident pixel outweighs a doubtful one, so regions decide their own speckle
 * and borders settle on the image's edges. Pass {@code p} mixes each pixel with those 2^p away,
 * first across and then down, so the reach doubles at a constant cost.
 */
final class EdgeSmoother {
  static final int MOST_PASSES = 4;

  private static final int GUIDES = 3;

  /** A neighbour counts half at a mean squared difference of one over this. */
  private static final float EDGE = 30f;

  /** What any neighbour with data counts at least, so that strong texture is smoothed too. */
  private static final float LEAK = 0.01f;

  /** The same for broad regions, which follow only long, strong edges. */
  private static final float BROAD_LEAK = 0.15f;

  private static final float OWN_WEIGHT = 1f;

  private final Window window;
  private final float leak;

  /** By row, then the guides followed by the mask of data, then column. */
  private final float[][][] guides;

  private final float[] before;
  private final float[] after;
  private final float[] total;
  private final float[] left;
  private final float[] right;
  private final float[][] shiftedGuides;

  EdgeSmoother(FeatureStack stack, Window window, boolean broad) {
    this.window = window;
    leak = broad ? BROAD_LEAK : LEAK;
    List<Plane> channels = stack.channels();
    int count = Math.min(GUIDES, channels.size());
    int width = window.width();
    guides = new float[window.height()][count + 1][width];
    for (int row = 0; row < guides.length; row++) {
      for (int guide = 0; guide <= count; guide++) {
        Plane plane = guide < count ? channels.get(guide) : stack.valid();
        plane.copyRow(window.x(), window.y() + row, guides[row][guide]);
      }
    }
    before = new float[width];
    after = new float[width];
    total = new float[width];
    left = new float[width];
    right = new float[width];
    shiftedGuides = new float[count + 1][width];
  }

  /** How far a probability is carried. */
  static int reach(int passes) {
    return (1 << passes) - 1;
  }

  /** Smooths layers held by row, then layer, then column. */
  void smooth(float[][][] layers, int passes, Scheduler scheduler) {
    for (int pass = 0; pass < passes; pass++) {
      scheduler.checkCancelled();
      smoothAcross(layers, 1 << pass);
      smoothDown(layers, 1 << pass);
    }
  }

  private void smoothAcross(float[][][] layers, int step) {
    int width = window.width();
    int rim = Math.min(step, width);
    for (int row = 0; row < layers.length; row++) {
      weigh(guides[row], shifted(guides[row], -step), before);
      weigh(guides[row], shifted(guides[row], step), after);
      Arrays.fill(before, 0, rim, 0);
      Arrays.fill(after, width - rim, width, 0);
      normalise();
      for (float[] values : layers[row]) {
        Rows.shift(values, -step, left);
        Rows.shift(values, step, right);
        mix(left, values, right, before, after, values);
      }
    }
  }

  private float[][] shifted(float[][] rows, int offset) {
    for (int guide = 0; guide < rows.length; guide++) {
      Rows.shift(rows[guide], offset, shiftedGuides[guide]);
    }
    return shiftedGuides;
  }

  private void smoothDown(float[][][] layers, int step) {
    float[][][] old = layers.clone();
    for (int row = 0; row < layers.length; row++) {
      int up = row >= step ? row - step : row;
      int down = row + step < layers.length ? row + step : row;
      weighRow(row, up, before);
      weighRow(row, down, after);
      normalise();
      // Nothing reads the old row above again, so it takes the result.
      float[][] out = up < row ? old[up] : new float[old[row].length][window.width()];
      for (int layer = 0; layer < out.length; layer++) {
        mix(old[up][layer], old[row][layer], old[down][layer], before, after, out[layer]);
      }
      layers[row] = out;
    }
  }

  private void weighRow(int row, int other, float[] weights) {
    if (other == row) {
      Arrays.fill(weights, 0);
    } else {
      weigh(guides[row], guides[other], weights);
    }
  }

  private void weigh(float[][] own, float[][] other, float[] weights) {
    int count = own.length - 1;
    Arrays.fill(weights, 1);
    for (int guide = 0; guide < count; guide++) {
      addSquaredDifference(own[guide], other[guide], EDGE / count, weights);
    }
    float[] valid = other[count];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = valid[i] * (leak + 1 / weights[i]);
    }
  }

  private static void addSquaredDifference(float[] a, float[] b, float scale, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += scale * (a[i] - b[i]) * (a[i] - b[i]);
    }
  }

  private void normalise() {
    System.arraycopy(before, 0, total, 0, total.length);
    Rows.addScaled(1, after, total);
    Rows.divide(before, total, OWN_WEIGHT, before);
    Rows.divide(after, total, OWN_WEIGHT, after);
  }

  private static void mix(
      float[] a, float[] own, float[] b, float[] aShare, float[] bShare, float[] out) {
    for (int i = 0; i < out.length; i++) {
      float value = own[i];
      out[i] = value + aShare[i] * (a[i] - value) + bShare[i] * (b[i] - value);
    }
  }
}
