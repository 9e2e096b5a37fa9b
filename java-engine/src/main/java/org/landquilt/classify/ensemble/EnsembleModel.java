package org.landquilt.classify.ensemble;

import org.jspecify.annotations.Nullable;
import org.landquilt.classify.MapClassifier;
import org.landquilt.raster.LabelSink;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.TileSink;
import org.landquilt.raster.Window;
import org.landquilt.texture.scales.Rows;
import org.landquilt.texture.scales.ScaleFeatures;

/**
 * A trained one-step classifier: channels, their features at six scales, the blended probabilities
 * of two networks and a forest, and edge-aware smoothing. Confidence is the winner's probability.
 *
 * @param featureVersion the {@link ScaleFeatures#VERSION} that it was trained on
 */
public record EnsembleModel(
    int featureVersion, Channels channels, Learners learners, Settings settings)
    implements MapClassifier {

  public EnsembleModel {
    if (featureVersion != ScaleFeatures.VERSION) {
      throw new IllegalArgumentException("it uses the features of another version of Landquilt");
    }
    ModelChecks.require(settings != null, "choice of settings");
    ModelChecks.require(
        learners.fit(ScaleFeatures.scales(channels.count()).length), "list of features");
  }

  public int classCount() {
    return learners.network().classCount();
  }

  public int bandCount() {
    return channels.origin().length;
  }

  @Override
  public void classify(
      Raster image, LabelSink classes, @Nullable TileSink confidence, Scheduler scheduler) {
    scheduler.forEachTile(
        image.grid(),
        FeatureStack.footprint(channels, classCount() + 6),
        tile -> {
          FeatureStack stack = FeatureStack.read(image, channels, tile, scheduler);
          int reach = LearnerRows.REACH + settings.smoothingRadius() + Specks.REACH;
          Window window = tile.grow(reach).intersect(stack.frame());
          TileLabels result =
              TileLabels.of(probabilities(stack, window, scheduler), window, stack.valid(), tile);
          classes.write(tile, result.labels());
          if (confidence != null) {
            confidence.write(result.confidence());
          }
        });
  }

  /** By row, then class, then column. */
  private float[][][] probabilities(FeatureStack stack, Window window, Scheduler scheduler) {
    LearnerRows rows = new LearnerRows(learners, stack, window, scheduler);
    float[][][] blended = new float[window.height()][][];
    float[][][] byLearner = new float[LearnerRows.LEARNERS][classCount()][window.width()];
    float[] weights = settings.weights();
    for (int row = 0; row < blended.length; row++) {
      scheduler.checkCancelled();
      blended[row] = new float[classCount()][window.width()];
      rows.predict(byLearner);
      for (int learner = 0; learner < weights.length; learner++) {
        for (int index = 0; index < classCount(); index++) {
          Rows.addScaled(weights[learner], byLearner[learner][index], blended[row][index]);
        }
      }
    }
    EdgeSmoother smoother = new EdgeSmoother(stack, window);
    for (int pass = 0; pass < settings.passes(); pass++) {
      scheduler.checkCancelled();
      smoother.smooth(blended, pass);
    }
    return blended;
  }
}
