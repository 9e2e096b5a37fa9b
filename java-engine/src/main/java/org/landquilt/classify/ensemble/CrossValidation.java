package org.landquilt.classify.ensemble;

import static org.landquilt.classify.ensemble.Stacking.LEARNERS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.landquilt.raster.Grid;
import org.landquilt.raster.PixelHash;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;
import org.landquilt.training.Samples;

/**
 * Gathers {@link HeldOutEvidence}. The ground around the samples of a fold is classified and
 * smoothed just as the map will be, by learners that never saw that fold.
 */
final class CrossValidation {
  /** Samples in one square of this side, or of half of it, are classified together. */
  private static final int GROUP_SIDE = 128;

  private static final int REACH = LearnerRows.REACH + EdgeSmoother.reach(EdgeSmoother.MOST_PASSES);

  /** A sample holds evidence for every class, so with many classes only some are tested. */
  private static final int MOST_SAMPLES_TIMES_CLASSES = 500_000;

  private static final int FEWEST_PER_CLASS = 10;
  private static final long SEED = 11;

  private final Samples samples;
  private final int[] folds;
  private final Grid grid;
  private final @Nullable Detail detail;
  private final int classCount;

  /** By sample; null for one that was not tested. Then by input and class, in one array. */
  private final float[][] evidence;

  /** Samples whose fold is negative are not tested. */
  CrossValidation(Samples samples, int[] folds, Grid grid, @Nullable Detail detail) {
    this.samples = samples;
    this.grid = grid;
    this.detail = detail;
    classCount = samples.legend().size();
    evidence = new float[samples.size()][];
    int[] counts = new int[classCount + 1];
    Arrays.stream(samples.labels()).forEach(label -> counts[label]++);
    double limit = Math.max(FEWEST_PER_CLASS, MOST_SAMPLES_TIMES_CLASSES / classCount / classCount);
    this.folds = new int[folds.length];
    Arrays.setAll(
        this.folds,
        i ->
            PixelHash.uniform(SEED, samples.columns()[i], samples.rows()[i])
                    < limit / counts[samples.labels()[i]]
                ? folds[i]
                : -1);
  }

  /** The memory for the evidence and the copies that are made of it. */
  long heldBytes() {
    return 3 * 8L * LEARNERS * classCount * Arrays.stream(folds).filter(fold -> fold >= 0).count();
  }

  /** The memory that {@link #run} holds. */
  long workingBytes() {
    long pixels =
        Math.min(grid.pixelCount(), new Window(0, 0, GROUP_SIDE, GROUP_SIDE).grow(REACH).size());
    return pixels * (5L * LEARNERS * classCount + 100);
  }

  /** The pixels that {@link #run} classifies for these samples. */
  long pixelsToClassify(int[] inside, int foldCount) {
    return IntStream.range(0, foldCount)
        .mapToObj(fold -> groups(inside, fold))
        .flatMap(List::stream)
        .mapToLong(group -> surroundings(group).size())
        .sum();
  }

  /** Tests those of a block's samples that belong to a fold. Threads may run different blocks. */
  void run(FeatureStack stack, int[] inside, int fold, Learners learners, Scheduler scheduler) {
    for (int[] group : groups(inside, fold)) {
      Window window = surroundings(group);
      float[][][] layers = predict(stack, window, learners, scheduler);
      for (int sample : group) {
        evidence[sample] = new float[2 * LEARNERS * classCount];
      }
      pick(layers, window, group, 0);
      new EdgeSmoother(stack, window, detail == Detail.BROAD)
          .smooth(layers, EdgeSmoother.MOST_PASSES, scheduler);
      pick(layers, window, group, LEARNERS * classCount);
    }
  }

  private void pick(float[][][] layers, Window window, int[] group, int offset) {
    for (int sample : group) {
      float[][] row = layers[samples.rows()[sample] - window.y()];
      for (int layer = 0; layer < row.length; layer++) {
        evidence[sample][offset + layer] = row[layer][samples.columns()[sample] - window.x()];
      }
    }
  }

  private List<int[]> groups(int[] inside, int fold) {
    int[] heldOut = Arrays.stream(inside).filter(sample -> folds[sample] == fold).toArray();
    List<int[]> groups = new ArrayList<>();
    for (int[] square : SampleBlocks.group(samples, heldOut, GROUP_SIDE, grid).values()) {
      Collection<int[]> quarters =
          SampleBlocks.group(samples, square, GROUP_SIDE / 2, grid).values();
      int apart = quarters.stream().mapToInt(quarter -> surroundings(quarter).size()).sum();
      groups.addAll(apart < surroundings(square).size() ? quarters : List.of(square));
    }
    return groups;
  }

  private Window surroundings(int[] group) {
    return SampleBlocks.bounds(samples, group).grow(REACH).intersect(grid.bounds());
  }

  /** The evidence by row, then learner and class, then column. */
  private float[][][] predict(
      FeatureStack stack, Window window, Learners learners, Scheduler scheduler) {
    LearnerRows rows = new LearnerRows(learners, stack, window, scheduler);
    float[][][] layers = new float[window.height()][LEARNERS * classCount][window.width()];
    for (float[][] row : layers) {
      scheduler.checkCancelled();
      float[][][] byLearner = new float[LEARNERS][][];
      Arrays.setAll(byLearner, i -> Arrays.copyOfRange(row, i * classCount, (i + 1) * classCount));
      rows.predict(byLearner);
      for (float[] values : row) {
        Stacking.toEvidence(values);
      }
    }
    return layers;
  }

  /** Call this after the last {@link #run}. */
  HeldOutEvidence evidence() {
    int[] tested = IntStream.range(0, evidence.length).filter(i -> evidence[i] != null).toArray();
    float[][][] inputs = new float[2 * LEARNERS][classCount][tested.length];
    for (int i = 0; i < tested.length; i++) {
      float[] values = evidence[tested[i]];
      for (int layer = 0; layer < values.length; layer++) {
        inputs[layer / classCount][layer % classCount][i] = values[layer];
      }
    }
    int[] classes = Arrays.stream(tested).map(i -> samples.labels()[i] - 1).toArray();
    return new HeldOutEvidence(tested, classes, inputs);
  }
}
