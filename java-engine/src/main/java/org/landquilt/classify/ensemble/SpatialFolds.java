package org.landquilt.classify.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.landquilt.raster.DisjointSets;
import org.landquilt.raster.Grid;
import org.landquilt.raster.IntList;
import org.landquilt.raster.Window;
import org.landquilt.training.Folds;
import org.landquilt.training.Samples;

/**
 * Cross-validation folds that keep neighbouring patches of a class together. A patch that is tested
 * while its neighbour trains is an easier case than most of the map, and flatters the estimate.
 *
 * @param clusters for each sample, its cluster of neighbouring patches, numbered from 0
 * @param folds for each sample, its fold; -1 in a class of one pixel, which cannot be held out
 */
record SpatialFolds(int[] clusters, int[] folds) {
  /**
   * Patches are neighbours within this share of the spacing that they would have if spread evenly.
   * Scattered patches then mostly stay apart, and huddled ones join.
   */
  private static final double NEIGHBOUR_SHARE = 0.25;

  /** Joining stops here, so that a class keeps most of its training in every fold. */
  private static final int FEWEST_CLUSTERS = 3;

  /** Each patch is linked to at most this many others, which bounds the work for dense points. */
  private static final int MOST_LINKS = 16;

  private record Patch(int number, int label, Window bounds) {}

  private record Link(Patch one, Patch other, double gap) {}

  static SpatialFolds of(Samples samples, Grid grid, int foldCount) {
    int[] clusters = clusters(samples, grid);
    int[] folds =
        Folds.assign(
            new Samples(
                samples.legend(), samples.columns(), samples.rows(), samples.labels(), clusters),
            foldCount);
    int[] counts = new int[samples.legend().size() + 1];
    Arrays.stream(samples.labels()).forEach(label -> counts[label]++);
    Arrays.setAll(folds, i -> counts[samples.labels()[i]] > 1 ? folds[i] : -1);
    return new SpatialFolds(clusters, folds);
  }

  /** The number of clusters in the class that has fewest. */
  int fewestClusters(Samples samples) {
    return Arrays.stream(countByClass(samples, clusters)).min().orElse(0);
  }

  /** The number of groups, such as patches, that each class has. */
  static int[] countByClass(Samples samples, int[] groupOfSample) {
    int[] counts = new int[samples.legend().size()];
    BitSet counted = new BitSet();
    for (int i = 0; i < groupOfSample.length; i++) {
      counts[samples.labels()[i] - 1] += counted.get(groupOfSample[i]) ? 0 : 1;
      counted.set(groupOfSample[i]);
    }
    return counts;
  }

  /** For each sample its fold, or -1 unless that is among the first few. */
  int[] first(int foldCount) {
    return Arrays.stream(folds).map(fold -> fold < foldCount ? fold : -1).toArray();
  }

  /** Single-linkage clustering within each class, the closest patches first. */
  private static int[] clusters(Samples samples, Grid grid) {
    List<Patch> patches = patches(samples);
    int[] clusterCounts = new int[samples.legend().size() + 1];
    patches.forEach(patch -> clusterCounts[patch.label()]++);
    double reach = NEIGHBOUR_SHARE * Math.sqrt(grid.pixelCount() / (double) patches.size());
    DisjointSets sets = new DisjointSets(patches.size());
    for (Link link : links(patches, reach)) {
      if (clusterCounts[link.one().label()] > FEWEST_CLUSTERS
          && sets.find(link.one().number()) != sets.find(link.other().number())) {
        sets.union(link.one().number(), link.other().number());
        clusterCounts[link.one().label()]--;
      }
    }
    Map<Integer, Integer> numbers = new HashMap<>();
    int[] clusters = new int[samples.size()];
    for (int i = 0; i < clusters.length; i++) {
      clusters[i] = numbers.computeIfAbsent(sets.find(samples.patches()[i]), set -> numbers.size());
    }
    return clusters;
  }

  private static List<Patch> patches(Samples samples) {
    IntList[] members = new IntList[samples.patchCount()];
    Arrays.setAll(members, patch -> new IntList());
    for (int i = 0; i < samples.size(); i++) {
      members[samples.patches()[i]].add(i);
    }
    List<Patch> patches = new ArrayList<>();
    for (IntList patch : members) {
      Window bounds = SampleBlocks.bounds(samples, patch.toArray());
      patches.add(new Patch(patches.size(), samples.labels()[patch.get(0)], bounds));
    }
    return patches;
  }

  private static List<Link> links(List<Patch> patches, double reach) {
    List<Patch> sorted = new ArrayList<>(patches);
    sorted.sort(Comparator.comparingInt(Patch::label).thenComparingInt(p -> p.bounds().x()));
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < sorted.size(); i++) {
      Patch one = sorted.get(i);
      int limit = links.size() + MOST_LINKS;
      for (Patch other : sorted.subList(i + 1, sorted.size())) {
        if (other.label() != one.label()
            || other.bounds().x() - one.bounds().right() > reach
            || links.size() == limit) {
          break;
        }
        double gap = gap(one.bounds(), other.bounds());
        if (gap <= reach) {
          links.add(new Link(one, other, gap));
        }
      }
    }
    links.sort(Comparator.comparingDouble(Link::gap));
    return links;
  }

  private static double gap(Window a, Window b) {
    double across = Math.max(0, Math.max(a.x() - b.right(), b.x() - a.right()));
    double down = Math.max(0, Math.max(a.y() - b.bottom(), b.y() - a.bottom()));
    return Math.sqrt(across * across + down * down);
  }
}
