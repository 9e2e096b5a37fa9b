package org.landquilt.classify.ensemble;

import static org.landquilt.classify.ensemble.Stacking.LEARNERS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.landquilt.raster.Grid;
import org.landquilt.raster.IntList;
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
  void run(
      FeatureStack stack,
      int[] inside,
      int fold,
      Learners learners,
      PackedForest trees,
      Scheduler scheduler) {
    for (int[] group : groups(inside, fold)) {
      Window window = surroundings(group);
      test(group, window, stack, new LearnerRows(learners, trees, stack, window, scheduler));
      scheduler.checkCancelled();
    }
  }

  /** Notes the evidence of some samples, before and after smoothing. */
  private void test(int[] group, Window window, FeatureStack stack, LearnerRows learners) {
    int layers = LEARNERS * classCount;
    IntList[] byRow = new IntList[window.height()];
    Arrays.setAll(byRow, row -> new IntList());
    int lastRow = 0;
    for (int sample : group) {
      evidence[sample] = new float[2 * layers];
      byRow[samples.rows()[sample] - window.y()].add(sample);
      lastRow = Math.max(lastRow, samples.rows()[sample] - window.y());
    }
    Iterator<IntList> unread = Arrays.asList(byRow).iterator();
    LayerRows plain =
        out -> {
          predict(learners, out);
          pick(out, window, unread.next(), 0);
        };
    LayerRows smoothed =
        EdgeSmoother.smoothed(
            plain, layers, stack, window, detail == Detail.BROAD, EdgeSmoother.MOST_PASSES);
    float[][] out = new float[layers][window.width()];
    for (int row = 0; row <= lastRow; row++) {
      smoothed.next(out);
      pick(out, window, byRow[row], layers);
    }
  }

  private void pick(float[][] layers, Window window, IntList inRow, int offset) {
    for (int sample : inRow.toArray()) {
      for (int layer = 0; layer < layers.length; layer++) {
        evidence[sample][offset + layer] = layers[layer][samples.columns()[sample] - window.x()];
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

  /** Fills in the evidence of the next row, by learner and class, then column. */
  private void predict(LearnerRows learners, float[][] out) {
    float[][][] byLearner = new float[LEARNERS][][];
    Arrays.setAll(byLearner, i -> Arrays.copyOfRange(out, i * classCount, (i + 1) * classCount));
    learners.predict(byLearner);
    for (float[] values : out) {
      Stacking.toEvidence(values);
    }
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
