package org.landquilt.classify.ensemble;

import java.util.Arrays;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;
import org.landquilt.texture.scales.Rows;

/**
 * The learners' class probabilities for a window, a row at a time from the top. The forest
 * classifies cells of 4 x 4 pixels, and would erase every road or pond that is narrower than a
 * cell. So the network's fine detail is added to its result, much as in pan-sharpening.
 */
final class LearnerRows {

  /** Results are exact this far inside the window, or up to the image's border. */
  static final int REACH = 3;

  /** The blur that interpolating between cells amounts to. */
  private static final float[] TENT = {
    1 / 16f, 2 / 16f, 3 / 16f, 4 / 16f, 3 / 16f, 2 / 16f, 1 / 16f
  };

  /** Detail much weaker than this, as a probability, is noise and fades out. */
  private static final float FAINT = 0.15f;

  private final FeatureStack stack;
  private final Window window;
  private final NetworkRows network;
  private final ForestRows forest;
  private final NetworkRows local;

  /** The network's latest rows, by row in a ring, then class, then column. */
  private final float[][][] sharp;

  /** The same, blurred along the row. */
  private final float[][][] blurred;

  /** The discriminant's latest rows, held in the same way; empty if there is none. */
  private final float[][][] linear;

  private final float[][] shifted;
  private final float[][] taps = new float[TENT.length][];
  private final float[] smooth;
  private int fetched;
  private int next;

  /** Takes the learners' trees packed, since packing is too slow to repeat for small windows. */
  LearnerRows(
      Learners learners,
      PackedForest trees,
      FeatureStack stack,
      Window window,
      Scheduler scheduler) {
    int classCount = learners.network().classCount();
    this.stack = stack;
    this.window = window;
    network = new NetworkRows(learners.network(), learners.discriminant(), stack, window);
    forest = new ForestRows(trees, classCount, stack, window, scheduler);
    local = new NetworkRows(learners.local(), null, stack, window);
    sharp = new float[TENT.length][classCount][window.width()];
    blurred = new float[TENT.length][classCount][window.width()];
    linear =
        new float[TENT.length][learners.discriminant() == null ? 0 : classCount][window.width()];
    shifted = new float[TENT.length][window.width()];
    smooth = new float[window.width()];
  }

  /**
   * Fills in the next row by learner, in the order of {@link Stacking#pixelWeights}, then class.
   */
  void predict(float[][][] out) {
    float[][] byNetwork = out[0];
    float[][] byForest = out[1];
    forest.predict(window.y() + next, byForest);
    stack.computeTo().accept(window.y() + next + REACH);
    local.predict(window.y() + next, out[2]);
    int last = window.height() - 1;
    while (fetched <= Math.min(next + REACH, last)) {
      fetch(fetched++);
    }
    for (int index = 0; index < byNetwork.length; index++) {
      for (int tap = 0; tap < TENT.length; tap++) {
        taps[tap] = blurred[Math.max(0, Math.min(last, next + tap - REACH)) % TENT.length][index];
      }
      blur(taps, smooth);
      System.arraycopy(sharp[next % TENT.length][index], 0, byNetwork[index], 0, smooth.length);
      addDetail(byNetwork[index], smooth, byForest[index]);
    }
    float[][] byDiscriminant = linear[next % TENT.length];
    for (int index = 0; index < byDiscriminant.length; index++) {
      System.arraycopy(byDiscriminant[index], 0, out[3][index], 0, smooth.length);
    }
    next++;
  }

  private void fetch(int row) {
    float[][] probabilities = sharp[row % TENT.length];
    network.predict(window.y() + row, probabilities);
    if (linear[0].length > 0) {
      network.discriminate(linear[row % TENT.length]);
    }
    for (int index = 0; index < probabilities.length; index++) {
      for (int tap = 0; tap < TENT.length; tap++) {
        Rows.shift(probabilities[index], tap - REACH, shifted[tap]);
      }
      blur(shifted, blurred[row % TENT.length][index]);
    }
  }

  private static void blur(float[][] rows, float[] out) {
    Arrays.fill(out, 0);
    Rows.addWeighted(TENT, rows, TENT.length, out);
  }

  /** The result may lie a little outside 0 to 1. */
  private static void addDetail(float[] sharp, float[] smooth, float[] coarse) {
    for (int i = 0; i < coarse.length; i++) {
      float detail = sharp[i] - smooth[i];
      // Written so that no term becomes subnormal, which is slow.
      float size = Math.abs(detail) + 1e-9f;
      coarse[i] += detail * (1 - FAINT * FAINT / (size * size + FAINT * FAINT));
    }
  }
}
