package org.landquilt.classify.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.landquilt.classify.ensemble.Validation.Suspect;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;
import org.landquilt.training.Samples;

/**
 * Tries every candidate {@link Settings} on held-out samples. The ground around them is classified
 * and smoothed just as the map will be, by learners that never saw their patch.
 */
final class CrossValidation {
  private static final float[] FOREST_SHARES = {0.3f, 0.5f, 0.7f, 0.9f};
  private static final int FEWEST_PASSES = 2;
  private static final float[] LOCAL_SHARES = {0, 0.25f, 0.5f, 0.75f};

  private static final int GROUP_SIDE = 128;
  private static final int REACH = LearnerRows.REACH + EdgeSmoother.reach(EdgeSmoother.MOST_PASSES);
  private static final int SUSPECTS = 10;
  private static final double SUSPECT_SHARE = 0.8;

  private final Samples samples;
  private final int[] folds;
  private final Grid grid;
  private final long[] pixelCounts;
  private final int classCount;
  private final List<Settings> candidates = new ArrayList<>();

  /** By candidate and then sample; 0 for a sample that was not tested. */
  private final int[][] mapped;

  private final float[][] losses;

  /** Samples whose fold is negative are not tested. */
  CrossValidation(Samples samples, int[] folds, Grid grid, long[] pixelCounts) {
    this.samples = samples;
    this.folds = folds;
    this.grid = grid;
    this.pixelCounts = pixelCounts;
    classCount = pixelCounts.length;
    for (int passes = FEWEST_PASSES; passes <= EdgeSmoother.MOST_PASSES; passes++) {
      for (float share : FOREST_SHARES) {
        for (float localShare : LOCAL_SHARES) {
          candidates.add(new Settings(localShare, share, passes));
        }
      }
    }
    mapped = new int[candidates.size()][samples.size()];
    losses = new float[candidates.size()][samples.size()];
  }

  long heldBytes() {
    return 8L * candidates.size() * samples.size();
  }

  /** The memory that {@link #run} holds. */
  long workingBytes() {
    long pixels =
        Math.min(grid.pixelCount(), new Window(0, 0, GROUP_SIDE, GROUP_SIDE).grow(REACH).size());
    return pixels * (15L * classCount + 100);
  }

  /** The pixels that {@link #run} classifies for these samples. */
  long pixelsToClassify(int[] inside, int foldCount) {
    return IntStream.range(0, foldCount)
        .mapToObj(fold -> heldOutGroups(inside, fold))
        .flatMap(List::stream)
        .mapToLong(group -> surroundings(group).size())
        .sum();
  }

  /** Tests those of a block's samples that belong to a fold. Threads may run different blocks. */
  void run(FeatureStack stack, int[] inside, int fold, Learners learners, Scheduler scheduler) {
    for (int[] group : heldOutGroups(inside, fold)) {
      Window window = surroundings(group);
      float[][][] layers = predict(stack, window, learners, scheduler);
      EdgeSmoother smoother = new EdgeSmoother(stack, window);
      int done = 0;
      for (int candidate = 0; candidate < candidates.size(); candidate++) {
        while (done < candidates.get(candidate).passes()) {
          smoother.smooth(layers, done++);
        }
        for (int sample : group) {
          float[][] row = layers[samples.rows()[sample] - window.y()];
          score(candidate, sample, row, samples.columns()[sample] - window.x());
        }
      }
    }
  }

  private List<int[]> heldOutGroups(int[] inside, int fold) {
    int[] heldOut = Arrays.stream(inside).filter(sample -> folds[sample] == fold).toArray();
    return List.copyOf(SampleBlocks.group(samples, heldOut, GROUP_SIDE, grid).values());
  }

  private Window surroundings(int[] group) {
    return SampleBlocks.bounds(samples, group).grow(REACH).intersect(grid.bounds());
  }

  /** Each learner's classes in turn. Smoothing is linear, so they are blended after. */
  private float[][][] predict(
      FeatureStack stack, Window window, Learners learners, Scheduler scheduler) {
    LearnerRows rows = new LearnerRows(learners, stack, window, scheduler);
    float[][][] layers =
        new float[window.height()][LearnerRows.LEARNERS * classCount][window.width()];
    for (float[][] row : layers) {
      scheduler.checkCancelled();
      float[][][] byLearner = new float[LearnerRows.LEARNERS][][];
      Arrays.setAll(byLearner, i -> Arrays.copyOfRange(row, i * classCount, (i + 1) * classCount));
      rows.predict(byLearner);
    }
    return layers;
  }

  /**
   * The loss is Brier's score, which is steadier than a count of errors. It is taken of sharpened
   * probabilities, because blending and smoothing flatten them without making the map any worse.
   */
  private void score(int candidate, int sample, float[][] layers, int column) {
    float[] weights = candidates.get(candidate).weights();
    double best = -1;
    double own = 0;
    double total = 0;
    double squares = 0;
    for (int index = 0; index < classCount; index++) {
      double probability = 0;
      for (int learner = 0; learner < weights.length; learner++) {
        probability += weights[learner] * layers[learner * classCount + index][column];
      }
      double sharpened = probability > 0 ? probability * probability : 0;
      total += sharpened;
      squares += sharpened * sharpened;
      own = index + 1 == samples.labels()[sample] ? sharpened : own;
      if (probability > best) {
        best = probability;
        mapped[candidate][sample] = index + 1;
      }
    }
    losses[candidate][sample] = (float) (1 - 2 * own / total + squares / (total * total));
  }

  /** The usual settings, unless others beat them by more than the patches' own scatter. */
  Settings best(Settings usual) {
    List<List<Integer>> patches = byPatch(testedSamples());
    int[] tested = testedByClass();
    Settings best = usual;
    double largest = 0;
    for (Settings candidate : candidates) {
      double gain = assuredGain(usual, candidate, patches, tested);
      if (gain > largest) {
        largest = gain;
        best = candidate;
      }
    }
    return best;
  }

  /**
   * The fall in loss from the usual settings, less its standard error. Classes weigh as in
   * training.
   */
  private double assuredGain(
      Settings start, Settings candidate, List<List<Integer>> patches, int[] tested) {
    float[] usual = losses[candidates.indexOf(start)];
    float[] other = losses[candidates.indexOf(candidate)];
    double sum = 0;
    double squares = 0;
    for (List<Integer> patch : patches) {
      int index = samples.labels()[patch.get(0)] - 1;
      double gain = patch.stream().mapToDouble(sample -> usual[sample] - other[sample]).sum();
      gain *= ExampleSampler.weight(pixelCounts[index]) / tested[index];
      sum += gain;
      squares += gain * gain;
    }
    return sum - Math.sqrt(squares);
  }

  private IntStream testedSamples() {
    return IntStream.range(0, samples.size()).filter(sample -> mapped[0][sample] > 0);
  }

  private int[] testedByClass() {
    int[] tested = new int[classCount];
    testedSamples().forEach(sample -> tested[samples.labels()[sample] - 1]++);
    return tested;
  }

  Validation validation(Settings settings) {
    int[] labels = mapped[candidates.indexOf(settings)];
    int[] tested = testedByClass();
    double[][] confusion = new double[classCount][classCount];
    testedSamples()
        .forEach(
            sample -> {
              int index = samples.labels()[sample] - 1;
              confusion[index][labels[sample] - 1] += pixelCounts[index] / (double) tested[index];
            });
    int[] patchCounts = new int[classCount];
    byPatch(IntStream.range(0, samples.size()))
        .forEach(patch -> patchCounts[samples.labels()[patch.get(0)] - 1]++);
    return new Validation(confusion, patchCounts, suspects(labels, tested));
  }

  private List<List<Integer>> byPatch(IntStream chosen) {
    return List.copyOf(
        chosen
            .boxed()
            .collect(
                Collectors.groupingBy(i -> samples.patches()[i], TreeMap::new, Collectors.toList()))
            .values());
  }

  private List<Suspect> suspects(int[] labels, int[] tested) {
    List<List<Integer>> patches = new ArrayList<>(byPatch(testedSamples()));
    patches.sort(
        Comparator.comparingDouble(
            patch -> {
              int index = samples.labels()[patch.get(0)] - 1;
              return -patch.size() * (double) pixelCounts[index] / tested[index];
            }));
    return patches.stream()
        .map(patch -> majorityOf(patch, labels))
        .filter(patch -> patch.mappedLabel() != patch.label() && patch.share() >= SUSPECT_SHARE)
        .limit(SUSPECTS)
        .toList();
  }

  private Suspect majorityOf(List<Integer> patch, int[] labels) {
    int[] votes = new int[classCount + 1];
    int winner = 0;
    for (int sample : patch) {
      winner = ++votes[labels[sample]] > votes[winner] ? labels[sample] : winner;
    }
    int middle = patch.get(patch.size() / 2);
    return new Suspect(
        samples.columns()[middle],
        samples.rows()[middle],
        samples.labels()[middle],
        winner,
        votes[winner] / (double) patch.size());
  }
}
