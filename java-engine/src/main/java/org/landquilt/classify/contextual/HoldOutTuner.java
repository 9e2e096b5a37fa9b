package org.landquilt.classify.contextual;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.training.Training;

/**
 * Chooses a contextual classifier's settings from the training data alone, by classifying windows
 * around held-out patches and varying one setting at a time.
 *
 * <p>Heavy smoothing often pays only when several settings change together, which such a search
 * would not find. So it starts from the better of two points, a light one and a heavy one.
 *
 * <p>A setting scores its held-out accuracy, less the loss that patches cannot see (see {@link
 * TrialCounts}), plus a reward for the share of the per-pixel map's regions that it removes.
 * Classes weigh as the square root of their training pixels, so that neither a huge polygon nor one
 * tiny patch decides.
 *
 * @param <S> the type of the settings, with {@code equals}
 */
public final class HoldOutTuner<S> {
  private static final int SWEEPS = 2;

  /** The accuracy that removing all regions would be worth; the last few earn next to nothing. */
  private static final double SPECKLE = 0.1;

  /** Falling below the accuracy of the per-pixel map is charged this many times more. */
  private static final double SHORTFALL = 12;

  private final TuningProblem<S> problem;
  private final List<Trial<S>> trials;
  private final double[] weights;
  private final TrialCounts perPixel;
  private final Map<S, TrialCounts> countsBySettings = new HashMap<>();

  private HoldOutTuner(TuningProblem<S> problem, List<Trial<S>> trials, Training training) {
    this.problem = problem;
    this.trials = trials;
    weights = new double[training.legend().size() + 1];
    for (int label = 1; label < weights.length; label++) {
      weights[label] = Math.sqrt((double) training.pixelCount(label));
    }
    perPixel = new TrialCounts(weights.length - 1);
    for (Trial<S> trial : trials) {
      perPixel.add(trial.perPixel());
    }
  }

  /** The best settings found. They do not depend on threads, tiles or the memory budget. */
  public static <S> S tune(
      TuningProblem<S> problem, Raster image, Training training, Scheduler scheduler) {
    if (problem.hyperparameters().stream().allMatch(each -> each.values().length == 0)) {
      return problem.untuned();
    }
    List<ValidationWindow> windows =
        ValidationWindows.choose(image, training, scheduler.stage(0, 0.1));
    if (windows.isEmpty()) {
      scheduler.warn(
          "No training pixel can be held out, so the settings are not tuned. Add training.");
      return problem.untuned();
    }
    long pixels = windows.stream().mapToLong(validation -> validation.window().size()).sum();
    scheduler.requireMemory(pixels * (problem.bytesPerPixel() + 8), "Tuning");
    List<Trial<S>> trials = new ArrayList<>();
    scheduler
        .stage(0.1, 0.2)
        .map(windows.size(), i -> trial(problem, image, windows.get(i)), trials::add);
    return new HoldOutTuner<>(problem, trials, training).search(scheduler.stage(0.2, 1));
  }

  private static <S> Trial<S> trial(
      TuningProblem<S> problem, Raster image, ValidationWindow validation) {
    Tile tile = image.read(validation.window());
    return new Trial<>(validation, tile, problem.prepare().apply(tile, validation.statistics()));
  }

  private S search(Scheduler scheduler) {
    double[] position =
        best(
            List.of(problem.starts(), problem.smoothStarts()),
            Hyperparameter.LEAST_GAIN,
            scheduler.stage(0, 0));
    int turns = SWEEPS * position.length;
    for (int turn = 0; turn < turns; turn++) {
      double done = turn / (double) turns;
      position = varyOne(position, turn % position.length, scheduler.stage(done, done));
    }
    S best = problem.settings().apply(position);
    TrialCounts counts = counts(best);
    scheduler.info(
        String.format(
            Locale.ROOT,
            "Tried %d settings in %d windows around held-out training. The best has %.1f%% of it"
                + " right and %,d regions, against %.1f%% and %,d pixel by pixel.",
            countsBySettings.size(),
            trials.size(),
            100 * counts.accuracy(weights),
            counts.regions,
            100 * perPixel.accuracy(weights),
            perPixel.regions));
    if (provenGain(counts) < 0) {
      scheduler.info(
          "That is no sure gain, so tuning was cautious. If the map is too speckled, add training"
              + " or set the strength of cleaning yourself.");
    }
    return best;
  }

  private double[] varyOne(double[] from, int index, Scheduler scheduler) {
    Hyperparameter varied = problem.hyperparameters().get(index);
    List<double[]> positions = new ArrayList<>();
    positions.add(from);
    for (double value : varied.values()) {
      double[] position = from.clone();
      position[index] = value;
      positions.add(position);
    }
    return best(positions, varied.leastGain(), scheduler);
  }

  /** The first position, or the best of the others if it leads by more than {@code leastGain}. */
  private double[] best(List<double[]> positions, double leastGain, Scheduler scheduler) {
    List<S> settings = new ArrayList<>();
    List<S> untried = new ArrayList<>();
    for (double[] position : positions) {
      S each = problem.settings().apply(position);
      settings.add(each);
      if (!countsBySettings.containsKey(each) && !untried.contains(each)) {
        untried.add(each);
      }
    }
    if (!untried.isEmpty()) {
      run(untried, scheduler);
    }
    int best = 0;
    double highest = score(counts(settings.get(0))) + leastGain;
    for (int i = 1; i < settings.size(); i++) {
      double score = score(counts(settings.get(i)));
      if (score > highest) {
        highest = score;
        best = i;
      }
    }
    return positions.get(best);
  }

  private double score(TrialCounts counts) {
    double regionsKept = (counts.regions + 1.0) / (perPixel.regions + 1.0);
    return counts.accuracy(weights)
        - perPixel.accuracy(weights)
        - counts.unseenLoss()
        + SHORTFALL * Math.min(0, provenGain(counts))
        + SPECKLE * (1 - regionsKept)
        - problem.readability() * StrictMath.log(regionsKept) / StrictMath.log(2);
  }

  /** The gain in accuracy over the per-pixel map that can be counted on; below 0 for a risk. */
  private double provenGain(TrialCounts counts) {
    double baseline = perPixel.accuracy(weights);
    // Overruling a sure pixel loses only as far as such pixels are more often right than wrong.
    double likelyLoss = Math.max(0, 2 * baseline - 1) * counts.unseenLoss();
    // Cleaning makes a patch all right or all wrong. Where a few patches swing both ways, the map
    // may as easily get worse, so the more they swing, the more they must gain.
    return counts.accuracy(weights) - baseline - counts.standardError(weights) - likelyLoss;
  }

  private TrialCounts counts(S tried) {
    return Objects.requireNonNull(countsBySettings.get(tried));
  }

  /** Maps each window under all these settings in a row, while its pixels are in the cache. */
  private void run(List<S> settings, Scheduler scheduler) {
    TrialCounts[][] counts = new TrialCounts[settings.size()][trials.size()];
    scheduler.forEach(
        trials.size(),
        window -> {
          for (int i = 0; i < counts.length; i++) {
            scheduler.checkCancelled();
            counts[i][window] = trials.get(window).run(settings.get(i));
          }
        });
    for (int i = 0; i < counts.length; i++) {
      TrialCounts total = new TrialCounts(weights.length - 1);
      for (TrialCounts each : counts[i]) {
        total.add(each);
      }
      countsBySettings.put(settings.get(i), total);
    }
  }
}
