package org.landquilt.classify.ensemble;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.texture.scales.ScaleFeatures;
import org.landquilt.training.ClassMap;
import org.landquilt.training.Folds;
import org.landquilt.training.Samples;
import org.landquilt.training.Training;

/**
 * Trains an {@link EnsembleModel}, and picks its settings on training patches held out in turn. The
 * work is bounded however many training pixels there are, and the result depends on no thread count
 * or memory budget.
 */
public final class EnsembleTrainer {
  public static final int FOLDS = 5;

  private static final int SAMPLES = 40_000;
  private static final int FEWEST_SAMPLES_PER_CLASS = 100;

  /** Pixels whose features are computed for training, and the patches that a class still gets. */
  private static final long TRAINING_BUDGET = 12_000_000;

  private static final int TRAINING_PATCHES = 100;

  /** The same for validation, in which classifying a pixel costs a few times its features. */
  private static final long TRIAL_BUDGET = 16_000_000;

  private static final int TRIAL_PATCHES = 10;
  private static final int CLASSIFYING_COST = 6;
  private static final int FEW_PATCHES_PER_CLASS = 10;

  /** A model, and how it did on held-out training. */
  public record Trained(EnsembleModel model, Validation validation) {}

  private final Raster image;
  private final Samples samples;
  private final SampleBlocks blocks;
  private final long[] pixelCounts;
  private final int[] folds;

  private EnsembleTrainer(Raster image, Training training, Scheduler scheduler) {
    this.image = image;
    pixelCounts =
        IntStream.rangeClosed(1, training.legend().size())
            .mapToLong(training::pixelCount)
            .toArray();
    samples = sample(image, training, scheduler);
    blocks = new SampleBlocks(samples, image.grid());
    folds = testableFolds(samples);
  }

  /** Every class of the training has at least one pixel. */
  public static Trained train(Raster image, Training training, Scheduler scheduler) {
    return new EnsembleTrainer(image, training, scheduler.stage(0, 0.05)).train(scheduler);
  }

  private static Samples sample(Raster image, Training training, Scheduler scheduler) {
    int limit = Math.max(FEWEST_SAMPLES_PER_CLASS, SAMPLES / training.legend().size());
    Samples everywhere = Samples.draw(training, limit);
    SampleBlocks all = new SampleBlocks(everywhere, image.grid());
    SampleBlocks chosen = all.choose(all::framePixels, TRAINING_BUDGET, TRAINING_PATCHES);
    if (chosen.count() == all.count()) {
      return everywhere;
    }
    ClassMap areas = new ClassMap(training.legend(), chosen.restrict(training));
    return Samples.draw(Training.collect(image, areas, scheduler), limit);
  }

  /** A class of one pixel cannot be held out: it gets the fold -1, and always trains. */
  private static int[] testableFolds(Samples samples) {
    int[] counts = new int[samples.legend().size() + 1];
    Arrays.stream(samples.labels()).forEach(label -> counts[label]++);
    int[] folds = Folds.assign(samples, FOLDS);
    Arrays.setAll(folds, i -> counts[samples.labels()[i]] > 1 ? folds[i] : -1);
    return folds;
  }

  private Trained train(Scheduler scheduler) {
    Channels channels = Channels.fit(samples.values(image, scheduler.stage(0.05, 0.1)), scheduler);
    CrossValidation validation = new CrossValidation(samples, folds, image.grid(), pixelCounts);
    Scheduler rest = reserveMemory(channels, validation, scheduler);
    Learners[] learners = learn(channels, rest.stage(0.1, 0.7));
    blocks
        .choose(
            inside ->
                blocks.framePixels(inside)
                    + CLASSIFYING_COST * validation.pixelsToClassify(inside, FOLDS),
            TRIAL_BUDGET,
            TRIAL_PATCHES)
        .forEach(
            image,
            channels,
            validation.workingBytes(),
            rest.stage(0.7, 1),
            (stack, inside) -> {
              for (int fold = 0; fold < FOLDS; fold++) {
                validation.run(stack, inside, fold, learners[fold], rest);
              }
            });
    Settings settings = validation.best(usualSettings(channels));
    return new Trained(
        new EnsembleModel(ScaleFeatures.VERSION, channels, learners[FOLDS], settings),
        validation.validation(settings));
  }

  /**
   * What holds unless the validation clearly speak against it. A pixel alone tells little in one or
   * two bands; with more, it is trusted the more the fewer patches there are to learn surroundings
   * from.
   */
  private Settings usualSettings(Channels channels) {
    boolean fewPatches = samples.patchCount() < FEW_PATCHES_PER_CLASS * pixelCounts.length;
    return new Settings(channels.count() < 3 ? 0 : fewPatches ? 0.5f : 0.25f, 0.5f, 3);
  }

  /** Checks the whole need at once, so that a refusal comes before the work. */
  private Scheduler reserveMemory(
      Channels channels, CrossValidation validation, Scheduler scheduler) {
    int features = ScaleFeatures.scales(channels.count()).length;
    long held =
        (FOLDS + 1) * ForestTrainer.forestBytes(pixelCounts.length)
            + 4L * features * samples.size()
            + validation.heldBytes();
    long task =
        Math.max(
            blocks.stackBytes(channels) + validation.workingBytes(),
            ForestTrainer.workingBytes(features, pixelCounts.length));
    String purpose = "Training on " + pixelCounts.length + " classes";
    scheduler.requireMemory(held + task, purpose);
    return scheduler.reserve(held, purpose);
  }

  /** Learners without each fold in turn, and last those that saw everything. */
  private Learners[] learn(Channels channels, Scheduler scheduler) {
    int[] scales = ScaleFeatures.scales(channels.count());
    float[][] values = new float[samples.size()][];
    blocks.forEach(
        image,
        channels,
        0,
        scheduler.stage(0, 0.4),
        (stack, inside) -> {
          for (int sample : inside) {
            values[sample] = stack.featuresAt(samples.columns()[sample], samples.rows()[sample]);
          }
        });
    Learners[] learners = new Learners[FOLDS + 1];
    SampleBlocks.inParallel(
        learners.length,
        ForestTrainer.workingBytes(scales.length, pixelCounts.length),
        scheduler.stage(0.4, 1),
        fold -> {
          ExampleSampler examples =
              new ExampleSampler(
                  values, samples.labels(), scales, pixelCounts, i -> folds[i] != fold);
          learners[fold] = Learners.train(examples, fold, scheduler);
        });
    return learners;
  }
}
