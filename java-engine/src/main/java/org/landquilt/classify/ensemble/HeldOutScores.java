package org.landquilt.classify.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.landquilt.classify.ensemble.Validation.Interval;
import org.landquilt.classify.ensemble.Validation.Suspect;
import org.landquilt.training.Samples;

/** Sums up the classes that held-out samples were given, as a {@link Validation}. */
final class HeldOutScores {
  private static final int SUSPECTS = 10;
  private static final double SUSPECT_SHARE = 0.8;

  /** The normal quantile of a 95% interval. */
  private static final double Z = 1.96;

  /**
   * Training is no random sample of the map: it shuns borders and mixed ground. However many
   * patches there were, estimates on real scenes lay from 1 point below the map's accuracy to 6
   * above. The interval's lower end allows for that.
   */
  private static final double SELECTION_BIAS = 0.06;

  /** The estimate is not trusted if classes with too few clusters hold more of the training. */
  private static final double MOST_THINLY_TESTED = 0.2;

  private final Samples samples;
  private final int[] clusters;
  private final long[] pixelCounts;
  private final int[] tested;

  /** By sample: the label that it was given, and the training pixels that it stands for. */
  private final int[] mapped;

  private final double[] pixels;

  /** Takes the class that each sample of the evidence was given, counted from 0. */
  HeldOutScores(
      Samples samples, int[] clusters, long[] pixelCounts, HeldOutEvidence evidence, int[] given) {
    this.samples = samples;
    this.clusters = clusters;
    this.pixelCounts = pixelCounts;
    tested = evidence.samples();
    mapped = new int[samples.size()];
    pixels = new double[samples.size()];
    int[] counts = new int[pixelCounts.length];
    Arrays.stream(evidence.classes()).forEach(index -> counts[index]++);
    for (int i = 0; i < tested.length; i++) {
      int index = evidence.classes()[i];
      mapped[tested[i]] = given[i] + 1;
      pixels[tested[i]] = pixelCounts[index] / (double) counts[index];
    }
  }

  Validation validation() {
    double[][] confusion = new double[pixelCounts.length][pixelCounts.length];
    for (int sample : tested) {
      confusion[samples.labels()[sample] - 1][mapped[sample] - 1] += pixels[sample];
    }
    return new Validation(
        confusion,
        SpatialFolds.countByClass(samples, samples.patches()),
        suspects(),
        tested.length == 0 ? Interval.UNKNOWN : interval());
  }

  private static List<List<Integer>> groups(IntStream chosen, int[] groupOfSample) {
    return List.copyOf(
        chosen
            .boxed()
            .collect(
                Collectors.groupingBy(i -> groupOfSample[i], TreeMap::new, Collectors.toList()))
            .values());
  }

  /**
   * Wilson's interval. The pixels of a cluster are mostly right or wrong together, so its sample
   * size is Kish's effective number of clusters.
   */
  private Interval interval() {
    double total = 0;
    double squares = 0;
    for (List<Integer> cluster : groups(Arrays.stream(tested), clusters)) {
      double size = cluster.stream().mapToDouble(sample -> pixels[sample]).sum();
      total += size;
      squares += size * size;
    }
    double right =
        Arrays.stream(tested)
            .filter(sample -> mapped[sample] == samples.labels()[sample])
            .mapToDouble(sample -> pixels[sample])
            .sum();
    double accuracy = Math.min(1, right / total);
    double spread = Z * Z * squares / (total * total);
    double centre = (accuracy + spread / 2) / (1 + spread);
    double half = Math.sqrt(spread * (accuracy * (1 - accuracy) + spread / 4)) / (1 + spread);
    double below = accuracy - (centre - half);
    return new Interval(
        Math.max(0, accuracy - Math.sqrt(below * below + SELECTION_BIAS * SELECTION_BIAS)),
        Math.min(1, centre + half),
        hasEnoughClusters());
  }

  private boolean hasEnoughClusters() {
    int[] counts = SpatialFolds.countByClass(samples, clusters);
    long thinlyTested =
        IntStream.range(0, counts.length)
            .filter(index -> counts[index] < Interval.ENOUGH_PLACES)
            .mapToLong(index -> pixelCounts[index])
            .sum();
    return thinlyTested <= MOST_THINLY_TESTED * Arrays.stream(pixelCounts).sum();
  }

  private List<Suspect> suspects() {
    List<List<Integer>> patches = new ArrayList<>(groups(Arrays.stream(tested), samples.patches()));
    patches.sort(Comparator.comparingDouble(patch -> -patch.size() * pixels[patch.get(0)]));
    return patches.stream()
        .map(this::majorityOf)
        .filter(patch -> patch.mappedLabel() != patch.label() && patch.share() >= SUSPECT_SHARE)
        .limit(SUSPECTS)
        .toList();
  }

  private Suspect majorityOf(List<Integer> patch) {
    int[] votes = new int[pixelCounts.length + 1];
    int winner = 0;
    for (int sample : patch) {
      winner = ++votes[mapped[sample]] > votes[winner] ? mapped[sample] : winner;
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
