package org.landquilt.classify.ensemble;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;
import org.landquilt.texture.scales.Rows;

/**
 * A model's class probabilities for a window, a strip at a time from the top. Near a side of the
 * window they lack some of their surroundings, unless that side is the image's border.
 */
final class ClassProbabilities {
  /** The stack is read at most this many rows below a strip. */
  static final int READ_AHEAD =
      EdgeSmoother.reach(EdgeSmoother.MOST_PASSES) + ForestRows.READ_AHEAD;

  private final EnsembleModel model;
  private final FeatureStack stack;
  private final Window window;
  private final Scheduler scheduler;
  private final LearnerRows rows;
  private final LayerRows smoothed;

  /** The current row, by learner, then class, then column. */
  private final float[][][] byLearner;

  /** The latest rows, by row in a ring, then class, then column. */
  private final float[][][] result;

  private final float[][] surroundings;
  private final float[] scratch;

  /** How many rows the learners have given. */
  private int predicted;

  private int finished;

  /**
   * Prepares strips of at most {@code stripHeight} rows.
   *
   * @param auxiliary its learner's probabilities for the same window, or null to go without
   */
  ClassProbabilities(
      EnsembleModel model,
      PackedForest trees,
      FeatureStack stack,
      Window window,
      int stripHeight,
      @Nullable Tile auxiliary,
      Scheduler scheduler) {
    this.model = model;
    this.stack = stack;
    this.window = window;
    this.scheduler = scheduler;
    rows = new LearnerRows(model.learners(), trees, stack, window, scheduler);
    byLearner = new float[Stacking.LEARNERS + 1][model.classCount()][window.width()];
    result =
        new float[Math.min(window.height(), stripHeight + model.settings().smoothingRadius())][][];
    Arrays.setAll(result, row -> stack.supply().rows(model.classCount(), window.width()));
    surroundings = new float[model.classCount()][window.width()];
    scratch = new float[window.width()];
    Stacking stacking = model.stacking();
    // Smoothing is linear, so the learners are weighted first and smoothed once.
    smoothed =
        EdgeSmoother.smoothed(
            stacking == null ? this::nextMean : out -> nextEvidence(stacking, auxiliary, out),
            model.classCount(),
            stack,
            window,
            stacking != null && stacking.detail() == Detail.BROAD,
            model.settings().passes());
  }

  /** By row, then class, then column, until the next call. A strip is as wide as the window. */
  float[][][] of(Window strip) {
    while (finished < strip.bottom() - window.y()) {
      finish(held(finished++));
    }
    float[][][] probabilities = new float[strip.height()][][];
    Arrays.setAll(probabilities, row -> held(strip.y() + row - window.y()));
    return probabilities;
  }

  private float[][] held(int row) {
    return result[row % result.length];
  }

  private void finish(float[][] row) {
    Stacking stacking = model.stacking();
    if (stacking == null) {
      smoothed.next(row);
      return;
    }
    smoothed.next(surroundings);
    for (int index = 0; index < surroundings.length; index++) {
      add(stacking.biases()[index], row[index], surroundings[index]);
    }
    stack.kernels().softmax(Softmax.FINE, surroundings, scratch, row);
  }

  /** A model without stacking smooths the weighted mean of three learners. */
  private void nextMean(float[][] out) {
    predictRow();
    float[] weights = model.settings().weights();
    for (int index = 0; index < out.length; index++) {
      Arrays.fill(out[index], 0);
      for (int learner = 0; learner < weights.length; learner++) {
        Rows.addScaled(weights[learner], byLearner[learner][index], out[index]);
      }
    }
  }

  /** Starts the next row of the result with the pixels' own scores, and gives those to smooth. */
  private void nextEvidence(Stacking stacking, @Nullable Tile auxiliary, float[][] toSmooth) {
    int row = predictRow();
    float[][] evidence = new float[Stacking.LEARNERS + (auxiliary == null ? 0 : 1)][];
    for (int index = 0; index < toSmooth.length; index++) {
      if (auxiliary != null) {
        float[] out = byLearner[Stacking.AUXILIARY][index];
        System.arraycopy(auxiliary.band(index), row * out.length, out, 0, out.length);
      }
      for (int learner = 0; learner < evidence.length; learner++) {
        evidence[learner] = byLearner[learner][index];
        Stacking.toEvidence(evidence[learner]);
      }
      Arrays.fill(held(row)[index], 0);
      Rows.addWeighted(stacking.pixelWeights(), evidence, Stacking.LEARNERS, held(row)[index]);
      Arrays.fill(toSmooth[index], 0);
      Rows.addWeighted(stacking.smoothedWeights(), evidence, evidence.length, toSmooth[index]);
    }
  }

  /** Fills in {@link #byLearner}, and returns the row, counted from the top of the window. */
  private int predictRow() {
    scheduler.checkCancelled();
    rows.predict(byLearner);
    return predicted++;
  }

  private static void add(float bias, float[] own, float[] smoothed) {
    for (int i = 0; i < smoothed.length; i++) {
      smoothed[i] = own[i] + (smoothed[i] + bias);
    }
  }
}
