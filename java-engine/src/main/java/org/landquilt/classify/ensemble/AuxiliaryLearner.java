package org.landquilt.classify.ensemble;

import java.util.List;
import org.landquilt.raster.Scheduler;
import org.landquilt.training.Samples;

/**
 * A classifier from outside this package whose class probabilities join the ensemble's. It may come
 * in several variants, such as one for each scale. Cross-validation chooses one variant and its
 * share of the blend, which the model records.
 */
@FunctionalInterface
public interface AuxiliaryLearner {
  /**
   * Predicts each sample with a model that was trained without the sample's fold.
   *
   * @param folds the fold of each sample, from 0 to below {@link EnsembleTrainer#FOLDS}; a sample
   *     with the fold -1 always trains, and its prediction is ignored
   * @param classWeights the total weight that each class should have in training, counted from 0;
   *     they sum to 1
   * @return for each variant, the probabilities by sample and then by class counted from 0
   */
  List<float[][]> crossValidate(
      Samples samples, int[] folds, double[] classWeights, Scheduler scheduler);

  /**
   * What cross-validation chose.
   *
   * @param variant a position in the list that {@link #crossValidate} returned
   * @param share its part in the blended probabilities, above 0 and at most 1
   */
  record Choice(int variant, float share) {
    /** Throws IllegalArgumentException if a value is out of range. */
    public Choice {
      ModelChecks.require(variant >= 0 && share > 0 && share <= 1, "choice of settings");
    }
  }
}
