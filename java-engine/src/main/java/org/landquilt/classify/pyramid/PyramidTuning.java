package org.landquilt.classify.pyramid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.landquilt.classify.contextual.ArrayPool;
import org.landquilt.classify.contextual.ClassRanker;
import org.landquilt.classify.contextual.ClassStatistics;
import org.landquilt.classify.contextual.HoldOutTuner;
import org.landquilt.classify.contextual.Hyperparameter;
import org.landquilt.classify.contextual.Rules;
import org.landquilt.classify.contextual.TuningProblem;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;
import org.landquilt.training.Training;

/**
 * The {@link PyramidSettings} that a user fixed; the others are to be tuned.
 *
 * @param thresholds if given, their number is the number of levels
 */
public record PyramidTuning(
    Preset preset,
    Rules rules,
    Optional<Integer> levels,
    Optional<List<Double>> thresholds,
    Optional<Double> dispersion,
    Optional<Integer> split,
    Optional<Integer> merge,
    Optional<Double> cleanup) {

  /** The accuracy that each halving of the regions is worth to the most readable preset. */
  private static final double READABILITY = 0.02;

  /** The same for the balanced preset; it only decides between settings of about equal accuracy. */
  private static final double BALANCED = 0.003;

  /** Settings chosen by classifying around held-out patches, unless a quick look is wanted. */
  public PyramidSettings tune(Raster image, Training training, Scheduler scheduler) {
    long bytes = 6L * (rules == Rules.PAPER ? image.bandCount() : training.legend().size()) + 22;
    return HoldOutTuner.tune(problem(bytes), image, training, scheduler);
  }

  /** For a classifier without training at hand: the values that tuning starts from. */
  public PyramidSettings untuned() {
    return problem(0).untuned();
  }

  /** The user's values, and for the others those that were saved under the same rules. */
  public PyramidSettings over(PyramidSettings saved) {
    boolean keepsLevels = thresholds.isEmpty() && levels.orElse(saved.levels()) == saved.levels();
    return new PyramidSettings(
        rules,
        keepsLevels ? saved.thresholds() : untuned().thresholds(),
        dispersion.orElse(saved.dispersion()),
        split.orElse(saved.split()),
        merge.orElse(saved.merge()),
        cleanup.orElse(saved.cleanup()));
  }

  private TuningProblem<PyramidSettings> problem(long bytesPerPixel) {
    Optional<Integer> thresholdCount = thresholds.map(List::size);
    boolean quick = preset == Preset.QUICK_LOOK;
    boolean readable = preset == Preset.MOST_READABLE;
    Hyperparameter weight =
        rules == Rules.PAPER
            ? Hyperparameter.of(1)
            : Hyperparameter.of(readable ? 4 : 2.5, 0.75, 1.5, 2.5, 4).smoothAt(4);
    List<Hyperparameter> hyperparameters =
        Stream.of(
                weight.unless(cleanup),
                Hyperparameter.of(readable ? 4 : 3, 2, 3, 4, 5)
                    .smoothAt(5)
                    .unless(thresholdCount.or(() -> levels)),
                Hyperparameter.of(0.5, 0, 0.35, 0.5, 0.7, 0.9).smoothAt(0).unless(thresholdCount),
                Hyperparameter.of(0, 0, 0.5, 0.8).unless(thresholdCount),
                Hyperparameter.of(quick ? 1.5 : 2, 1, 2, 3, 0).smoothAt(0).unless(dispersion),
                Hyperparameter.of(quick ? 0 : 3, 1, 3, 5, 7).unless(split),
                Hyperparameter.of(quick ? 0 : 4, 2, 4, 6).unless(merge))
            .map(each -> quick ? Hyperparameter.of(each.start()) : each)
            .toList();
    return new TuningProblem<>(
        hyperparameters,
        this::settings,
        this::prepare,
        bytesPerPixel,
        readable ? READABILITY : BALANCED);
  }

  private PyramidSettings settings(double[] values) {
    double weight = values[0];
    int levelCount = (int) values[1];
    double upperThreshold = values[2];
    double secondThreshold = values[3];
    List<Double> perLevel = new ArrayList<>();
    for (int level = levelCount; level >= 1; level--) {
      perLevel.add(level > 2 ? upperThreshold : level == 2 ? secondThreshold : 0);
    }
    return new PyramidSettings(
        rules, thresholds.orElse(perLevel), values[4], (int) values[5], (int) values[6], weight);
  }

  private Function<PyramidSettings, int[]> prepare(Tile tile, ClassStatistics statistics) {
    ClassRanker ranker = new ClassRanker(statistics, rules);
    List<Level> pyramid =
        Ascent.build(
            (strip, spent) -> tile.crop(strip),
            tile.window(),
            ranker,
            statistics.precisions(),
            PyramidSettings.MOST_LEVELS,
            new ArrayPool());
    Window all = new Window(0, 0, tile.window().width(), tile.window().height());
    // A window is tried under one setting at a time.
    Buffers buffers = new Buffers();
    return settings -> {
      buffers.arrays().reset();
      return new Descent(pyramid, settings, ranker, statistics.poorFit(), all, buffers)
          .run(false)
          .labels(all, new int[all.size()]);
    };
  }
}
