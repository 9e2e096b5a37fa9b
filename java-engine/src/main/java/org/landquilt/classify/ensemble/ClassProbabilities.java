package org.landquilt.classify.ensemble;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;
import org.landquilt.texture.scales.Rows;

/**
 * A model's class probabilities for a window, by row, then class, then column. Near a side of the
 * window they lack some of their surroundings, unless that side is the image's border.
 */
final class ClassProbabilities {
  private final EnsembleModel model;
  private final FeatureStack stack;
  private final Window window;
  private final Scheduler scheduler;
  private final LearnerRows rows;

  /** The current row, by learner, then class, then column. */
  private final float[][][] byLearner;

  private final float[][][] result;

  /** How many rows the learners have given. */
  private int predicted;

  private ClassProbabilities(
      EnsembleModel model,
      PackedForest trees,
      FeatureStack stack,
      Window window,
      Scheduler scheduler) {
    this.model = model;
    this.stack = stack;
    this.window = window;
    this.scheduler = scheduler;
    rows = new LearnerRows(model.learners(), trees, stack, window, scheduler);
    byLearner = new float[Stacking.LEARNERS + 1][model.classCount()][window.width()];
    result = new float[window.height()][][];
  }

  /** Takes the auxiliary learner's probabilities for the same window, or null to go without. */
  static float[][][] of(
      EnsembleModel model,
      PackedForest trees,
      FeatureStack stack,
      Window window,
      @Nullable Tile auxiliary,
      Scheduler scheduler) {
    ClassProbabilities probabilities =
        new ClassProbabilities(model, trees, stack, window, scheduler);
    Stacking stacking = model.stacking();
    if (stacking == null) {
      probabilities.average();
    } else {
      probabilities.stack(stacking, auxiliary);
    }
    return probabilities.result;
  }

  /** A model without stacking smooths the weighted mean of three learners. */
  private void average() {
    LayerRows smoothed = smoothed(this::nextMean, false);
    for (int row = 0; row < result.length; row++) {
      result[row] = newRow();
      smoothed.next(result[row]);
    }
  }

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

  /** Smoothing is linear, so the evidence is weighted first and smoothed once. */
  private void stack(Stacking stacking, @Nullable Tile auxiliary) {
    LayerRows smoothed =
        smoothed(out -> nextEvidence(stacking, auxiliary, out), stacking.detail() == Detail.BROAD);
    float[][] surroundings = new float[model.classCount()][window.width()];
    float[] scratch = new float[window.width()];
    for (int row = 0; row < result.length; row++) {
      smoothed.next(surroundings);
      for (int index = 0; index < surroundings.length; index++) {
        add(stacking.biases()[index], result[row][index], surroundings[index]);
      }
      stack.kernels().softmax(Softmax.FINE, surroundings, scratch, result[row]);
    }
  }

  /** Starts the next row of the result with the pixels' own scores, and gives those to smooth. */
  private void nextEvidence(Stacking stacking, @Nullable Tile auxiliary, float[][] toSmooth) {
    int row = predictRow();
    result[row] = newRow();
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
      Arrays.fill(result[row][index], 0);
      Rows.addWeighted(stacking.pixelWeights(), evidence, Stacking.LEARNERS, result[row][index]);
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

  private float[][] newRow() {
    return stack.supply().rows(model.classCount(), window.width());
  }

  private LayerRows smoothed(LayerRows source, boolean broad) {
    return EdgeSmoother.smoothed(
        source, model.classCount(), stack, window, broad, model.settings().passes());
  }

  private static void add(float bias, float[] own, float[] smoothed) {
    for (int i = 0; i < smoothed.length; i++) {
      smoothed[i] = own[i] + (smoothed[i] + bias);
    }
  }
}
