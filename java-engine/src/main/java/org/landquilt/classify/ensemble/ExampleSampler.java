package org.landquilt.classify.ensemble;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.landquilt.raster.IntList;

/**
 * An endless supply of training examples. Rare classes come more often than their share, and some
 * examples are made to look as if another class lay nearby: training areas are drawn well inside
 * their regions, and a learner that never saw a border lets the large scales smear it.
 */
final class ExampleSampler {
  private static final double BORDER_SHARE = 0.5;

  /** Of those, the share in which the other class lies all around rather than on one side. */
  private static final double ISLAND_SHARE = 0.2;

  /** A simulated border is from 1 to 2 to this power pixels away. */
  private static final int FARTHEST_BORDER = 4;

  private final float[][] values;
  private final int[] features;
  private final int[] scales;
  private final int[][] members;
  private final double[] cumulativeWeights;

  /** By class, the running total of its members' weights. */
  private final double[][] memberWeights;

  /**
   * Draws from the samples that {@code included} accepts, of which there is at least one.
   *
   * @param values by sample and then feature
   */
  ExampleSampler(
      float[][] values,
      int[] labels,
      int[] scales,
      TrainingWeights weights,
      IntPredicate included) {
    this.values = values;
    this.scales = scales;
    features = IntStream.range(0, scales.length).toArray();
    IntList[] lists = new IntList[weights.shares().length];
    Arrays.setAll(lists, index -> new IntList());
    for (int sample = 0; sample < labels.length; sample++) {
      if (included.test(sample)) {
        lists[labels[sample] - 1].add(sample);
      }
    }
    members = Arrays.stream(lists).map(IntList::toArray).toArray(int[][]::new);
    cumulativeWeights = new double[members.length];
    memberWeights = new double[members.length][];
    double[] classWeights = weights.balanced();
    double total = 0;
    for (int index = 0; index < members.length; index++) {
      total += members[index].length == 0 ? 0 : classWeights[index];
      memberWeights[index] =
          Arrays.stream(members[index]).mapToDouble(i -> weights.inClass()[i]).toArray();
      for (int i = 1; i < members[index].length; i++) {
        memberWeights[index][i] += memberWeights[index][i - 1];
      }
      cumulativeWeights[index] = total;
    }
  }

  private ExampleSampler(ExampleSampler all, int[] features) {
    this.features = features;
    values = all.values;
    scales = Arrays.stream(features).map(feature -> all.scales[feature]).toArray();
    members = all.members;
    memberWeights = all.memberWeights;
    cumulativeWeights = all.cumulativeWeights;
  }

  /** The same examples without the features of larger scales. */
  ExampleSampler upToScale(int largest) {
    return new ExampleSampler(
        this, Arrays.stream(features).filter(i -> scales[i] <= largest).toArray());
  }

  /** The samples drawn from. */
  int size() {
    return Arrays.stream(members).mapToInt(list -> list.length).sum();
  }

  int classCount() {
    return members.length;
  }

  /** Which of a stack's features an example holds. */
  int[] features() {
    return features;
  }

  int[] scales() {
    return scales;
  }

  /** Fills in a training pixel's own features, and returns its class, counted from 0. */
  int drawPlain(SplittableRandom random, float[] out) {
    int index = drawClass(random);
    float[] member = drawMember(index, random);
    for (int i = 0; i < features.length; i++) {
      out[i] = member[features[i]];
    }
    return index;
  }

  /** As {@link #drawPlain}, at times with a simulated border. */
  int draw(SplittableRandom random, float[] out) {
    int index = drawPlain(random, out);
    if (random.nextDouble() < BORDER_SHARE) {
      float[] other = drawMember(drawClass(random), random);
      float distance = (float) StrictMath.pow(2, FARTHEST_BORDER * random.nextDouble());
      float most = random.nextDouble() < ISLAND_SHARE ? 1 : 0.5f;
      for (int i = 0; i < scales.length; i++) {
        float foreign = most * Math.max(0, 1 - distance / (1 << scales[i]));
        out[i] += foreign * (other[features[i]] - out[i]);
      }
    }
    return index;
  }

  private float[] drawMember(int index, SplittableRandom random) {
    double[] totals = memberWeights[index];
    int found = Arrays.binarySearch(totals, random.nextDouble(totals[totals.length - 1]));
    return values[members[index][found < 0 ? -found - 1 : found]];
  }

  private int drawClass(SplittableRandom random) {
    double chosen = random.nextDouble(cumulativeWeights[members.length - 1]);
    int index = 0;
    while (cumulativeWeights[index] <= chosen) {
      index++;
    }
    return index;
  }
}
