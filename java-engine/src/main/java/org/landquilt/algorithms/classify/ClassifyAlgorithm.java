package org.landquilt.algorithms.classify;

import static org.landquilt.algorithms.shared.MinimumArea.MINIMUM_AREA;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.landquilt.algorithms.frame.Algorithm;
import org.landquilt.algorithms.frame.Declaration;
import org.landquilt.algorithms.frame.Result;
import org.landquilt.algorithms.frame.Run;
import org.landquilt.algorithms.shared.Classification;
import org.landquilt.algorithms.shared.Keys;
import org.landquilt.algorithms.shared.MinimumArea;
import org.landquilt.classify.MapClassifier;
import org.landquilt.classify.ensemble.Doubts;
import org.landquilt.classify.ensemble.EnsembleModel;
import org.landquilt.classify.ensemble.EnsembleTrainer;
import org.landquilt.classify.ensemble.Validation;
import org.landquilt.io.Workspace;
import org.landquilt.io.raster.ClassRaster;
import org.landquilt.raster.TileSink;
import org.landquilt.report.Figures;
import org.landquilt.training.Legend;

/** {@code classify}. */
public final class ClassifyAlgorithm implements Algorithm {
  private static final String ID = "classify";
  private static final double TRAINING_SHARE = 0.3;
  private static final double MERGING_SHARE = 0.15;
  private static final long SCRATCH_CACHE_BYTES = 16L << 20;

  private static final Result HELD_OUT_ACCURACY =
      Result.number("HELD_OUT_ACCURACY", "Accuracy on held-out training patches (0 to 1)");

  @Override
  public Declaration declaration() {
    return Classification.declare(ID, "Classify (start here)")
        .help(
            """
            Makes the most accurate map from an image and training areas, with nothing to tune. It
            learns colour, texture and shape at six scales, and follows the image's own edges. One
            band or hundreds, polygons or points: all will do.

            Many small training areas spread over the image teach it more than a few large ones. The
            report estimates the accuracy, shows which classes are confused and points to where more
            training would help most.
            """)
        .tags(
            "supervised",
            "automatic",
            "land cover",
            "random forest",
            "neural network",
            "machine learning",
            "texture")
        .example(
            "--input scene.tif --training areas.gpkg --class-field class --output map.tif"
                + " --report map.html")
        .parameters(MINIMUM_AREA)
        .results(HELD_OUT_ACCURACY)
        .build();
  }

  @Override
  public void run(Run run) {
    Classification job = new Classification(run);
    Optional<MinimumArea> unit = MinimumArea.of(run, job.area().grid());
    EnsembleTrainer.Trained trained = job.hasModel() ? null : train(run, job);
    EnsembleModel model = trained == null ? load(job) : trained.model();
    Validation validation = trained == null ? null : trained.validation();
    job.saveModel(model);
    Doubts doubts = new Doubts(job.area().grid());
    MapClassifier onArea = job.restricted(model);
    MapClassifier classifier = run.has(Keys.REPORT) ? watched(onArea, doubts) : onArea;
    ClassRaster map =
        job.classifyArea(
            unit.isPresent() ? merging(run, classifier, job.legend(), unit.get()) : classifier,
            job.legend(),
            job.scheduler().stage(trained == null ? 0 : TRAINING_SHARE, 1));
    job.report(map, report -> new ClassifyReport(report, map).describe(model, validation, doubts));
  }

  private static EnsembleTrainer.Trained train(Run run, Classification job) {
    EnsembleTrainer.Trained trained =
        EnsembleTrainer.train(
            job.image(), job.training(), job.scheduler().stage(0, TRAINING_SHARE));
    double accuracy = trained.validation().accuracy();
    if (Double.isFinite(accuracy)) {
      run.put(HELD_OUT_ACCURACY, accuracy);
      run.scheduler()
          .info(
              "Accuracy on held-out training patches: "
                  + Figures.percent(accuracy)
                  + ". This is no independent check.");
    }
    return trained;
  }

  private static EnsembleModel load(Classification job) {
    EnsembleModel model = job.model().parameters(ID, EnsembleModel.class);
    job.model().requireShape(model.classCount(), model.bandCount());
    return model;
  }

  /** The classifier with its confidence also going to the doubts. */
  private static MapClassifier watched(MapClassifier classifier, Doubts doubts) {
    return (image, classes, confidence, scheduler) ->
        classifier.classify(image, classes, both(doubts, confidence), scheduler);
  }

  private static TileSink both(TileSink first, @Nullable TileSink second) {
    return second == null
        ? first
        : tile -> {
          first.write(tile);
          second.write(tile);
        };
  }

  /** The classifier followed by the minimum mapping unit, with a scratch file between them. */
  private static MapClassifier merging(
      Run run, MapClassifier classifier, Legend legend, MinimumArea unit) {
    return (image, classes, confidence, scheduler) -> {
      // This workspace is never published, so its draft goes when it closes.
      try (Workspace scratch = new Workspace(SCRATCH_CACHE_BYTES)) {
        ClassRaster unmerged = new ClassRaster(scratch, run.get(Keys.OUTPUT), image.grid(), legend);
        classifier.classify(image, unmerged, confidence, scheduler.stage(0, 1 - MERGING_SHARE));
        unit.apply(unmerged.written().labels(), classes, scheduler.stage(1 - MERGING_SHARE, 1));
      }
    };
  }
}
