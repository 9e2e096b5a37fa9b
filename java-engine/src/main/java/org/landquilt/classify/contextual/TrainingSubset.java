package org.landquilt.classify.contextual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.landquilt.raster.IntList;
import org.landquilt.raster.PixelHash;
import org.landquilt.training.Samples;

/** Chooses a bounded part of the training that is scattered over the scene and fair to classes. */
final class TrainingSubset {
  private static final long SEED = 1977;

  private TrainingSubset() {}

  /**
   * Groups samples by the squares of a grid and takes squares at random, each time one that holds
   * the class found in the fewest so far.
   *
   * @param quota a class with this many samples taken asks for no more squares
   * @param budget no square is taken once the costs have reached this
   * @return the indices of the samples in each square taken
   */
  static List<int[]> squares(
      Samples samples, int side, int quota, ToLongFunction<int[]> cost, long budget) {
    List<int[]> squares = shuffledSquares(samples, side);
    IntList[] candidates = squaresOfEachClass(samples, squares);
    boolean[] taken = new boolean[squares.size()];
    int[] squareCounts = new int[candidates.length];
    int[] sampleCounts = new int[candidates.length];
    List<int[]> chosen = new ArrayList<>();
    for (long spent = 0; ; ) {
      int label =
          IntStream.range(1, candidates.length)
              .filter(each -> !candidates[each].isEmpty() && sampleCounts[each] < quota)
              .reduce((a, b) -> squareCounts[b] < squareCounts[a] ? b : a)
              .orElse(0);
      if (label == 0 || spent >= budget) {
        return chosen;
      }
      int square = candidates[label].removeLast();
      if (!taken[square]) {
        taken[square] = true;
        int[] members = squares.get(square);
        chosen.add(members);
        spent += cost.applyAsLong(members);
        int[] labels = at(samples.labels(), members);
        Arrays.stream(labels).forEach(each -> sampleCounts[each]++);
        Arrays.stream(labels).distinct().forEach(each -> squareCounts[each]++);
      }
    }
  }

  /** About {@code limit} of each class's samples in these squares, or all of them. */
  static Samples thin(Samples samples, List<int[]> squares, int limit) {
    boolean[] inside = new boolean[samples.size()];
    int[] counts = new int[samples.legend().size() + 1];
    for (int[] square : squares) {
      for (int sample : square) {
        inside[sample] = true;
        counts[samples.labels()[sample]]++;
      }
    }
    return subset(
        samples,
        i ->
            inside[i]
                && PixelHash.uniform(SEED, samples.columns()[i], samples.rows()[i])
                        * counts[samples.labels()[i]]
                    < limit);
  }

  static int[] at(int[] values, int[] indices) {
    int[] chosen = new int[indices.length];
    for (int i = 0; i < indices.length; i++) {
      chosen[i] = values[indices[i]];
    }
    return chosen;
  }

  private static Samples subset(Samples samples, IntPredicate included) {
    int[] kept = IntStream.range(0, samples.size()).filter(included).toArray();
    int[] patches = at(samples.patches(), kept);
    int[] numbers = Arrays.stream(patches).distinct().sorted().toArray();
    Arrays.setAll(patches, i -> Arrays.binarySearch(numbers, patches[i]));
    return new Samples(
        samples.legend(),
        at(samples.columns(), kept),
        at(samples.rows(), kept),
        at(samples.labels(), kept),
        patches);
  }

  private static List<int[]> shuffledSquares(Samples samples, int side) {
    Map<Long, IntList> squares = new TreeMap<>();
    for (int i = 0; i < samples.size(); ) {
      int column = samples.columns()[i] / side;
      int row = samples.rows()[i] / side;
      IntList members =
          squares.computeIfAbsent(PixelHash.of(SEED, column, row), key -> new IntList());
      // Samples come in order of place, so most lie in the square of the one before.
      while (i < samples.size()
          && samples.columns()[i] / side == column
          && samples.rows()[i] / side == row) {
        members.add(i++);
      }
    }
    return squares.values().stream().map(IntList::toArray).toList();
  }

  private static IntList[] squaresOfEachClass(Samples samples, List<int[]> squares) {
    IntList[] lists = new IntList[samples.legend().size() + 1];
    Arrays.setAll(lists, label -> new IntList());
    for (int square = 0; square < squares.size(); square++) {
      for (int sample : squares.get(square)) {
        IntList list = lists[samples.labels()[sample]];
        if (list.isEmpty() || list.get(list.size() - 1) != square) {
          list.add(square);
        }
      }
    }
    return lists;
  }
}
