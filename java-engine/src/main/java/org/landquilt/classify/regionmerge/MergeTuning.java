package org.landquilt.classify.regionmerge;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.landquilt.classify.contextual.ClassRanker;
import org.landquilt.classify.contextual.ClassStatistics;
import org.landquilt.classify.contextual.HoldOutTuner;
import org.landquilt.classify.contextual.Hyperparameter;
import org.landquilt.classify.contextual.Rules;
import org.landquilt.classify.contextual.TuningProblem;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.training.Training;

/** The {@link MergeSettings} that a user fixed; the others are to be tuned. */
public record MergeTuning(
    Rules rules,
    Optional<Double> threshold,
    Optional<Double> commonShare,
    Optional<Double> weakShare,
    Optional<Double> contrast,
    Optional<Double> absorption,
    Optional<Integer> radius) {

  /**
   * What a wider radius must gain. It flatters the patches, which lie inside fields, while it blurs
   * the boundaries between them.
   */
  private static final double WIDER_GAIN = 0.05;

  /** The accuracy that each halving of the regions is worth. */
  private static final double READABILITY = 0.02;

  /** Leaves the radius to be tuned. */
  public MergeTuning(
      Rules rules,
      Optional<Double> threshold,
      Optional<Double> commonShare,
      Optional<Double> weakShare,
      Optional<Double> contrast,
      Optional<Double> absorption) {
    this(rules, threshold, commonShare, weakShare, contrast, absorption, Optional.empty());
  }

  /** Settings chosen by classifying around held-out patches of the training. */
  public MergeSettings tune(Raster image, Training training, Scheduler scheduler) {
    long bytes = 4L * Math.max(image.bandCount(), training.legend().size()) + 16;
    return HoldOutTuner.tune(problem(bytes), image, training, scheduler);
  }

  /** For a classifier without training at hand: the paper's k and middling values. */
  public MergeSettings untuned() {
    return problem(0).untuned();
  }

  /** The user's values, and for the others those that were saved under the same rules. */
  public MergeSettings over(MergeSettings saved) {
    return new MergeSettings(
        rules,
        threshold.orElse(saved.threshold()),
        commonShare.orElse(saved.commonShare()),
        weakShare.orElse(saved.weakShare()),
        contrast.orElse(saved.contrast()),
        absorption.orElse(saved.absorption()),
        radius.orElse(saved.radius()),
        saved.widest());
  }

  private TuningProblem<MergeSettings> problem(long bytesPerPixel) {
    boolean paper = rules == Rules.PAPER;
    Hyperparameter none = Hyperparameter.of(0);
    List<Hyperparameter> hyperparameters =
        List.of(
            (paper ? none : Hyperparameter.of(4, 1, 2, 3, 4, 6, 9, 13).smoothAt(9))
                .unless(absorption),
            (paper ? none : Hyperparameter.of(2, 2, 4, 8, 16).needing(WIDER_GAIN)).unless(radius),
            Hyperparameter.of(0.7, 0.5, 0.7, 0.9).smoothAt(paper ? 0.7 : 0.5).unless(threshold),
            Hyperparameter.of(0.25, 0.05, 0.25, 0.5).unless(commonShare),
            Hyperparameter.of(0.5, 0.1, 0.5, 0.9).unless(weakShare),
            Hyperparameter.of(1.5, 0.75, 1.5, 3).unless(contrast));
    return new TuningProblem<>(
        hyperparameters, this::settings, this::prepare, bytesPerPixel, READABILITY);
  }

  private MergeSettings settings(double[] values) {
    int widest = rules == Rules.PAPER ? 0 : MergeSettings.WIDEST;
    return new MergeSettings(
        rules, values[2], values[3], values[4], values[5], values[0], (int) values[1], widest);
  }

  private Function<MergeSettings, int[]> prepare(Tile tile, ClassStatistics statistics) {
    Pixels pixels = new Pixels(tile, statistics, new ClassRanker(statistics, rules));
    // A validation window is so small that any region would fit the limit, and one could take over
    // the whole window. A region that spans half the limit there usually goes on beyond it.
    return settings ->
        RegionMerger.merge(
            pixels, new ClassRanker(statistics, rules), settings.withWidest(settings.widest() / 2));
  }
}
