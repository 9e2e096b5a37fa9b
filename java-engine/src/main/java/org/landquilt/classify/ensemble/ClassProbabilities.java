package org.landquilt.classify.ensemble;

import org.jspecify.annotations.Nullable;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;
import org.landquilt.texture.scales.Rows;

/**
 * A model's class probabilities for a window, by row, then class, then column. They are exact
 * except within the learners' and the smoothing's reach of a side that is not the image's border.
 */
final class ClassProbabilities {
  private final EnsembleModel model;
  private final FeatureStack stack;
  private final Window window;
  private final Scheduler scheduler;
  private final LearnerRows rows;

  /** The current row, by learner, then class, then column. */
  private final float[][][] byLearner;

  private ClassProbabilities(
      EnsembleModel model, FeatureStack stack, Window window, Scheduler scheduler) {
    this.model = model;
    this.stack = stack;
    this.window = window;
    this.scheduler = scheduler;
    rows = new LearnerRows(model.learners(), stack, window, scheduler);
    byLearner = new float[Stacking.LEARNERS + 1][model.classCount()][window.width()];
  }

  /** Takes the auxiliary learner's probabilities for the same window, or null to go without. */
  static float[][][] of(
      EnsembleModel model,
      FeatureStack stack,
      Window window,
      @Nullable Tile auxiliary,
      Scheduler scheduler) {
    ClassProbabilities probabilities = new ClassProbabilities(model, stack, window, scheduler);
    Stacking stacking = model.stacking();
    return stacking == null ? probabilities.averaged() : probabilities.stacked(stacking, auxiliary);
  }

  /** A model without stacking smooths the weighted mean of three learners. */
  private float[][][] averaged() {
    float[][][] blended = new float[window.height()][model.classCount()][window.width()];
    float[] weights = model.settings().weights();
    for (float[][] row : blended) {
      scheduler.checkCancelled();
      rows.predict(byLearner);
      for (int learner = 0; learner < weights.length; learner++) {
        for (int index = 0; index < row.length; index++) {
          Rows.addScaled(weights[learner], byLearner[learner][index], row[index]);
        }
      }
    }
    new EdgeSmoother(stack, window, false).smooth(blended, model.settings().passes(), scheduler);
    return blended;
  }

  /** Smoothing is linear, so the evidence is weighted first and smoothed once. */
  private float[][][] stacked(Stacking stacking, @Nullable Tile auxiliary) {
    int classCount = model.classCount();
    float[][][] scores = new float[window.height()][][];
    float[][][] smoothed = new float[window.height()][][];
    float[][] evidence = new float[Stacking.LEARNERS + (auxiliary == null ? 0 : 1)][];
    for (int row = 0; row < scores.length; row++) {
      scheduler.checkCancelled();
      scores[row] = new float[classCount][window.width()];
      smoothed[row] = new float[classCount][window.width()];
      rows.predict(byLearner);
      for (int index = 0; index < classCount; index++) {
        if (auxiliary != null) {
          float[] out = byLearner[Stacking.AUXILIARY][index];
          System.arraycopy(auxiliary.band(index), row * out.length, out, 0, out.length);
        }
        for (int learner = 0; learner < evidence.length; learner++) {
          evidence[learner] = byLearner[learner][index];
          Stacking.toEvidence(evidence[learner]);
        }
        Rows.addWeighted(stacking.pixelWeights(), evidence, Stacking.LEARNERS, scores[row][index]);
        Rows.addWeighted(
            stacking.smoothedWeights(), evidence, evidence.length, smoothed[row][index]);
      }
    }
    new EdgeSmoother(stack, window, stacking.detail() == Detail.BROAD)
        .smooth(smoothed, model.settings().passes(), scheduler);
    float[] scratch = new float[window.width()];
    for (int row = 0; row < scores.length; row++) {
      for (int index = 0; index < classCount; index++) {
        add(stacking.biases()[index], smoothed[row][index], scores[row][index]);
      }
      Softmax.applyToRows(scores[row], scratch);
    }
    return scores;
  }

  private static void add(float bias, float[] values, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += values[i] + bias;
    }
  }
}
