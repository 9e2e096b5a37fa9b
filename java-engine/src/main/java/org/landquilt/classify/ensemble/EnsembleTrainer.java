package org.landquilt.classify.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.texture.scales.ScaleFeatures;
import org.landquilt.training.ClassMap;
import org.landquilt.training.Samples;
import org.landquilt.training.Training;

/**
 * Trains an {@link EnsembleModel}, and fits its {@link Stacking} on training patches held out in
 * turn. The work is bounded however many training pixels there are, and the result depends on no
 * thread count or memory budget.
 */
public final class EnsembleTrainer {
  public static final int FOLDS = 5;

  private static final int SAMPLES = 40_000;
  private static final int FEWEST_SAMPLES_PER_CLASS = 100;

  /** Features are computed for about this many pixels, and more until a class has its patches. */
  private static final long TRAINING_BUDGET = 12_000_000;

  private static final int TRAINING_PATCHES = 100;

  /** The same for cross-validation, in which classifying a pixel costs a few times its features. */
  private static final long VALIDATION_BUDGET = 18_000_000;

  private static final int VALIDATION_PATCHES = 10;
  private static final int CLASSIFYING_COST = 6;

  /** So many folds test a training that is beyond the budget, and has plenty of every class. */
  private static final int FEWER_FOLDS = 2;

  private static final int PLENTY_OF_CLUSTERS = 50;
  private static final int FEW_PATCHES_PER_CLASS = 10;

  /** The part of the progress that an auxiliary learner takes. */
  private static final double AUXILIARY_SHARE = 0.9;

  /** A model, and how it did on held-out training. */
  public record Trained(EnsembleModel model, Validation validation) {}

  private final Raster image;
  private final Samples samples;
  private final SampleBlocks blocks;
  private final long[] pixelCounts;
  private final TrainingWeights weights;
  private final SpatialFolds folds;

  private EnsembleTrainer(Raster image, Training training, Scheduler scheduler) {
    this.image = image;
    pixelCounts = pixelCounts(training);
    samples = sample(image, training, scheduler);
    blocks = new SampleBlocks(samples, image.grid());
    weights = TrainingWeights.of(samples, pixelCounts);
    folds = SpatialFolds.of(samples, image.grid(), FOLDS);
  }

  /**
   * Trains a model that chooses its own detail. Every class of the training has at least one pixel.
   *
   * @throws org.landquilt.InputException if all training pixels are alike, or memory is too small
   */
  public static Trained train(Raster image, Training training, Scheduler scheduler) {
    return train(image, training, null, null, scheduler);
  }

  /** As above, with a given detail and an auxiliary learner unless these are null. */
  public static Trained train(
      Raster image,
      Training training,
      @Nullable Detail detail,
      @Nullable AuxiliaryLearner auxiliary,
      Scheduler scheduler) {
    double own = auxiliary == null ? 1 : 1 - AUXILIARY_SHARE;
    return new EnsembleTrainer(image, training, scheduler.stage(0, 0.05 * own))
        .train(detail, auxiliary, scheduler.stage(0.05 * own, own), scheduler.stage(own, 1));
  }

  /** The training pixels of each class, counted from 0. */
  static long[] pixelCounts(Training training) {
    return IntStream.rangeClosed(1, training.legend().size())
        .mapToLong(training::pixelCount)
        .toArray();
  }

  /** The pixels that stand for the training. */
  static Samples sample(Raster image, Training training, Scheduler scheduler) {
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

  /**
   * Gives a model new learners, trained with less effort. It keeps its channels and stacking, so no
   * cross-validation is needed.
   *
   * @param samples of the model's own classes
   * @param features by sample and then feature
   */
  static EnsembleModel retrain(
      EnsembleModel model,
      Samples samples,
      long[] pixelCounts,
      float[][] features,
      Scheduler scheduler) {
    ExampleSampler examples =
        new ExampleSampler(
            features,
            samples.labels(),
            ScaleFeatures.scales(model.channels().count()),
            TrainingWeights.of(samples, pixelCounts),
            sample -> true);
    return new EnsembleModel(
        ScaleFeatures.VERSION,
        model.channels(),
        Learners.train(examples, Effort.PREVIEW, FOLDS, scheduler),
        model.settings(),
        model.stacking());
  }

  private Trained train(
      @Nullable Detail detail,
      @Nullable AuxiliaryLearner auxiliary,
      Scheduler scheduler,
      Scheduler auxiliaryStage) {
    Channels channels = Channels.fit(image, samples, scheduler.stage(0, 0.05));
    int foldCount = foldsToTest();
    CrossValidation validation =
        new CrossValidation(samples, folds.first(foldCount), image.grid(), detail);
    Scheduler rest = reserveMemory(channels, validation, scheduler);
    Learners[] learners = learn(channels, foldCount, rest.stage(0.05, 0.7));
    crossValidate(channels, learners, validation, rest.stage(0.7, 1));
    HeldOutEvidence evidence = validation.evidence();
    List<float[][]> variants =
        auxiliary == null
            ? List.of()
            : auxiliary.crossValidate(samples, folds.folds(), weights.balanced(), auxiliaryStage);
    int clusterCount =
        (int) Arrays.stream(evidence.samples()).map(i -> folds.clusters()[i]).distinct().count();
    Settings settings = usualSettings(samples, channels);
    StackingTrainer.Fitted fitted =
        new StackingTrainer(weights, clusterCount, rest).fit(evidence, variants, settings, detail);
    return new Trained(
        new EnsembleModel(
            ScaleFeatures.VERSION, channels, learners[foldCount], settings, fitted.stacking()),
        new HeldOutScores(samples, folds.clusters(), pixelCounts, evidence, fitted.mapped())
            .validation());
  }

  /** Where only a part of the training can be tested, more folds would test the same ground. */
  private int foldsToTest() {
    if (folds.fewestClusters(samples) < PLENTY_OF_CLUSTERS) {
      return FOLDS;
    }
    CrossValidation whole = new CrossValidation(samples, folds.folds(), image.grid(), null);
    return blocks.total(inside -> cost(whole, inside)) > VALIDATION_BUDGET ? FEWER_FOLDS : FOLDS;
  }

  /** Of testing the samples of a block, in pixels' features. */
  private long cost(CrossValidation validation, int[] inside) {
    return blocks.framePixels(inside)
        + CLASSIFYING_COST * validation.pixelsToClassify(inside, FOLDS);
  }

  /**
   * The shares from which the stacking is fitted. The local network sees only a pixel's own bands,
   * and gets no share if there are just one or two. With few patches it gets a larger share, since
   * the other learners cannot learn much about surroundings then.
   */
  private static Settings usualSettings(Samples samples, Channels channels) {
    boolean fewPatches = samples.patchCount() < FEW_PATCHES_PER_CLASS * samples.legend().size();
    float localShare = channels.count() < 3 ? 0 : fewPatches ? 0.5f : 0.2f;
    return new Settings(localShare, 0.5f, EdgeSmoother.MOST_PASSES);
  }

  /** Checks the whole need at once, so that a refusal comes before the work. */
  private Scheduler reserveMemory(
      Channels channels, CrossValidation validation, Scheduler scheduler) {
    int features = ScaleFeatures.scales(channels.count()).length;
    long held =
        2 * FOLDS * ForestTrainer.forestBytes(pixelCounts.length, samples.size(), Effort.QUICK)
            + ForestTrainer.forestBytes(pixelCounts.length, samples.size(), Effort.FULL)
            + 4L * features * samples.size()
            + validation.heldBytes();
    long task =
        Math.max(
            blocks.stackBytes(channels) + validation.workingBytes(),
            ForestTrainer.workingBytes(features, pixelCounts.length, samples.size()));
    String purpose = "Training on " + pixelCounts.length + " classes";
    scheduler.requireMemory(held + task, purpose);
    return scheduler.reserve(held, purpose);
  }

  /** Learners without each of the first folds in turn, and last those that saw everything. */
  private Learners[] learn(Channels channels, int foldCount, Scheduler scheduler) {
    int[] scales = ScaleFeatures.scales(channels.count());
    float[][] values = blocks.features(image, channels, scheduler.stage(0, 0.4));
    Learners[] learners = new Learners[foldCount + 1];
    SampleBlocks.inParallel(
        learners.length,
        ForestTrainer.workingBytes(scales.length, pixelCounts.length, samples.size()),
        scheduler.stage(0.4, 1),
        task -> {
          // The longest task goes first.
          int fold = task == 0 ? FOLDS : foldCount - task;
          ExampleSampler examples =
              new ExampleSampler(
                  values, samples.labels(), scales, weights, i -> folds.folds()[i] != fold);
          learners[foldCount - task] =
              Learners.train(examples, fold == FOLDS ? Effort.FULL : Effort.QUICK, fold, scheduler);
        });
    return learners;
  }

  private void crossValidate(
      Channels channels, Learners[] learners, CrossValidation validation, Scheduler scheduler) {
    int foldCount = learners.length - 1;
    List<PackedForest> trees =
        Arrays.stream(learners, 0, foldCount).map(PackedForest::new).toList();
    blocks
        .choose(
            inside -> cost(validation, inside),
            VALIDATION_BUDGET * foldCount / FOLDS,
            VALIDATION_PATCHES * FOLDS / foldCount)
        .forEach(
            image,
            channels,
            validation.workingBytes(),
            scheduler,
            (stack, inside) -> {
              for (int fold = 0; fold < foldCount; fold++) {
                validation.run(stack, inside, fold, learners[fold], trees.get(fold), scheduler);
              }
            });
  }
}
