package org.landquilt.classify.contextual;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.landquilt.raster.Tile;
import org.landquilt.spectral.CostBatch;

/**
 * Finds the two likeliest classes, and their probabilities, of pixels and of groups of pixels. Each
 * thread needs its own.
 *
 * <p>A group is classified by the mean of its pixels' <em>features</em>. Under the published rules
 * these are the bands. Under the improved rules they are each class's cost above the pixel's best,
 * capped. A mean signature has lost the group's spread, which favours narrow classes and can land
 * on a class that no pixel resembles; a mean cost has neither fault.
 *
 * <p>The loops work on floats without branches, so that the JIT compiler vectorises them.
 */
@SuppressWarnings("deprecation") // It permits its released name.
public sealed class ClassRanker permits Judge {

  /** The most vectors that one call ranks. */
  public static final int BATCH = CostBatch.CAPACITY;

  /** Higher costs count as this, so that even a pixel whose costs overflow has a best class. */
  private static final float HUGE = 1e30f;

  /**
   * Costs are capped here, below the {@code HUGE} that hides the winner when the runner-up is
   * sought.
   */
  private static final float WIDEST_GAP = 1e29f;

  /** Beyond this cost the odds are 0 to single precision; it keeps them from being subnormal. */
  private static final float NEGLIGIBLE = 80;

  private final ClassStatistics statistics;
  private final Rules rules;
  private final Runnable checkCancelled;
  private final CostBatch batch;
  private final float[][] inputs;
  private final float[][] costs;
  private final float[] least = new float[BATCH];
  private final float[] scratch = new float[BATCH];
  private final float[] first = new float[BATCH];
  private final float[] second = new float[BATCH];
  private final float[] totalOdds = new float[BATCH];

  /** For work too short to need cancelling. */
  public ClassRanker(ClassStatistics statistics, Rules rules) {
    this(statistics, rules, () -> {});
  }

  /** Checks for Cancel at each batch, because with many bands, one tile takes seconds. */
  public ClassRanker(ClassStatistics statistics, Rules rules, Runnable checkCancelled) {
    this.checkCancelled = checkCancelled;
    this.statistics = statistics;
    this.rules = rules;
    batch = statistics.gaussians().newBatch();
    costs = new float[statistics.classCount()][BATCH];
    inputs = rules == Rules.PAPER ? new float[statistics.bandCount()][BATCH] : costs;
  }

  /**
   * Arrays for the features of a tile's pixels, by feature and then pixel. {@code arrays} supplies
   * them, given their number.
   */
  public float[][] allocateFeatures(Tile tile, IntFunction<float[][]> arrays) {
    return rules == Rules.PAPER ? tile.bands() : arrays.apply(costs.length);
  }

  /** Fills in the features of the pixels from {@code start} up to {@code end}; NaN for no-data. */
  public void computeFeatures(Tile tile, int start, int end, float[][] features) {
    if (rules == Rules.IMPROVED) {
      storeCosts(tile, start, end, features, 0);
    }
  }

  /** Puts the features of all a tile's pixels into longer arrays, from a position on. */
  public void storeFeatures(Tile tile, float[][] features, int position) {
    int size = tile.window().size();
    if (rules == Rules.IMPROVED) {
      storeCosts(tile, 0, size, features, position);
      return;
    }
    for (int band = 0; band < features.length; band++) {
      System.arraycopy(tile.band(band), 0, features[band], position, size);
    }
  }

  private void storeCosts(Tile tile, int start, int end, float[][] features, int offset) {
    for (int from = start; from < end; from += BATCH) {
      int count = Math.min(BATCH, end - from);
      subtractLeast(batch.compute(tile.bands(), from, count), statistics.costCap(), count);
      for (int index = 0; index < costs.length; index++) {
        System.arraycopy(costs[index], 0, features[index], offset + from, count);
      }
    }
  }

  /** Where callers put the vectors for {@link #rank(int)}, by feature and then position. */
  public float[][] inputs() {
    return inputs;
  }

  /** Ranks {@code count} vectors of these features from {@code start} on. */
  public void rank(float[][] features, int start, int count) {
    for (int feature = 0; feature < inputs.length; feature++) {
      System.arraycopy(features[feature], start, inputs[feature], 0, count);
    }
    rank(count);
  }

  /** Ranks the first {@code count} of the {@link #inputs}, which it may overwrite. */
  public void rank(int count) {
    subtractLeast(
        rules == Rules.PAPER ? batch.compute(inputs, 0, count) : costs, WIDEST_GAP, count);
    Arrays.fill(first, 0, count, HUGE);
    Arrays.fill(totalOdds, 0, count, 0);
    for (int index = 0; index < costs.length; index++) {
      noteFirstZero(costs[index], index + 1, first, count);
      addOdds(costs[index], totalOdds, count);
    }
  }

  /** Finds the runner-up of each vector just ranked. */
  public void rankSecond(int count) {
    Arrays.fill(least, 0, count, HUGE);
    for (int index = 0; index < costs.length; index++) {
      costUnlessFirst(index, count);
      lower(least, scratch, count);
    }
    Arrays.fill(second, 0, count, HUGE);
    for (int index = 0; index < costs.length; index++) {
      costUnlessFirst(index, count);
      subtract(scratch, least, scratch, HUGE, count);
      noteFirstZero(scratch, index + 1, second, count);
    }
  }

  /** The label of the likeliest class, the lowest of equals; 0 for no-data. */
  public int first(int position) {
    return (int) first[position];
  }

  /** The runner-up, after {@link #rankSecond}; with one class, that class. */
  public int second(int position) {
    return (int) second[position];
  }

  /** The probability of the likeliest class. */
  public float probability(int position) {
    return 1 / totalOdds[position];
  }

  public float probability(int position, int label) {
    float root = rootOfOdds(Math.min(costs[label - 1][position], NEGLIGIBLE));
    return sixteenthPower(root) / totalOdds[position];
  }

  private void subtractLeast(float[][] raw, float cap, int count) {
    checkCancelled.run();
    Arrays.fill(least, 0, count, HUGE);
    for (float[] cost : raw) {
      lower(least, cost, count);
    }
    for (int index = 0; index < raw.length; index++) {
      subtract(raw[index], least, costs[index], cap, count);
    }
  }

  private static void lower(float[] least, float[] cost, int count) {
    for (int i = 0; i < count; i++) {
      least[i] = Math.min(least[i], cost[i]);
    }
  }

  private static void subtract(float[] from, float[] amount, float[] result, float cap, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = Math.min(Math.min(from[i], HUGE) - amount[i], cap);
    }
  }

  private static void noteFirstZero(float[] cost, float label, float[] labels, int count) {
    for (int i = 0; i < count; i++) {
      labels[i] = Math.min(labels[i], label + cost[i] * HUGE);
    }
  }

  private void costUnlessFirst(int index, int count) {
    float[] cost = costs[index];
    float[] winner = first;
    float[] result = scratch;
    float label = index + 1;
    for (int i = 0; i < count; i++) {
      result[i] = cost[i] + HUGE * Math.max(0f, 1 - Math.abs(winner[i] - label));
    }
  }

  private void addOdds(float[] cost, float[] total, int count) {
    float[] roots = scratch;
    for (int i = 0; i < count; i++) {
      roots[i] = rootOfOdds(Math.min(cost[i], NEGLIGIBLE));
    }
    for (int i = 0; i < count; i++) {
      total[i] += sixteenthPower(roots[i]);
    }
  }

  /** The 16th root of exp(-cost / 2) by its series, good to 0.00001 in the odds themselves. */
  private static float rootOfOdds(float cost) {
    float tail = 1f / 2048 + cost * (1f / 196_608 + cost * (1f / 25_165_824));
    return 1 / (1 + cost * (1f / 32 + cost * tail));
  }

  private static float sixteenthPower(float value) {
    float square = value * value;
    float fourth = square * square;
    float eighth = fourth * fourth;
    return eighth * eighth;
  }
}
