package org.landquilt.classify.regionmerge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.landquilt.classify.contextual.ArrayPool;
import org.landquilt.classify.contextual.ClassRanker;
import org.landquilt.classify.contextual.ClassStatistics;
import org.landquilt.classify.contextual.Rules;
import org.landquilt.classify.contextual.Scenes;
import org.landquilt.raster.MemoryRaster;

/** Measures the regions afresh, by brute force, to check that a pass left no merge undone. */
class FixedPointTest {
  private static final int SIDE = 24;
  private static final ClassStatistics STATISTICS = ClassStatistics.of(Scenes.twoBands());

  /** Boundary elements, all and weak, by neighbour. */
  private record Region(int label, List<Integer> pixels, Map<Integer, int[]> boundaries) {
    int perimeter() {
      return boundaries.values().stream().mapToInt(boundary -> boundary[0]).sum();
    }
  }

  @Property(tries = 40, seed = "1978")
  void afterPassTwoNoAmbiguousRegionMeetsAllFourConditions(@ForAll long seed) {
    MemoryRaster image = Scenes.fields(Scenes.truth(SIDE, SIDE, 6, seed), 10, 0, seed);
    MergeSettings settings = new MergeSettings(Rules.PAPER, 0.8, 0.3, 0.5, 1.5, 0);
    ClassRanker ranker = new ClassRanker(STATISTICS, Rules.PAPER);
    Pixels pixels = new Pixels(image.read(image.grid().bounds()), STATISTICS, ranker);
    Regions regions =
        new Regions(pixels, pixels.categories(ranker, 0.8), settings, new ArrayPool());
    Interpretation interpretation = new Interpretation(regions, ranker, Scenes.CLASSES, 0.8);
    Passes passes = new Passes(regions, interpretation, ranker, settings);
    passes.grow(false);
    passes.grow(true);
    int[] areas = regions.map(new int[pixels.size()]);
    int[] initial = pixels.categories(ranker, 0.8);
    // Two ambiguous regions stay apart even if their means fall in one category.
    Arrays.setAll(areas, i -> areas[i] > Scenes.CLASSES ? 100 + initial[i] : areas[i]);
    List<Region> found = measure(areas, image);
    assertTrue(found.stream().anyMatch(region -> region.label() > Scenes.CLASSES));
    for (Region ambiguous : found) {
      double[] own = probabilities(image, ambiguous.pixels());
      double secondBest = Arrays.stream(own).sorted().toArray()[Scenes.CLASSES - 2];
      for (var entry : ambiguous.boundaries().entrySet()) {
        Region strong = found.get(entry.getKey());
        if (ambiguous.label() > Scenes.CLASSES && strong.label() <= Scenes.CLASSES) {
          List<Integer> union = new ArrayList<>(ambiguous.pixels());
          union.addAll(strong.pixels());
          int[] common = entry.getValue();
          assertFalse(
              own[strong.label() - 1] >= secondBest
                  && probabilities(image, union)[strong.label() - 1] > 0.8002
                  && common[0] >= 0.3 * Math.min(ambiguous.perimeter(), strong.perimeter())
                  && common[1] >= 0.5 * common[0]);
        }
      }
    }
  }

  @Property(tries = 40, seed = "1978")
  void afterAbsorptionNoRegionHasAPriceBelowTheLimit(@ForAll long seed) {
    MemoryRaster image = Scenes.fields(Scenes.truth(SIDE, SIDE, 6, seed), 12, 0, seed);
    MergeSettings settings = new MergeSettings(Rules.IMPROVED, 0.7, 0.25, 0.5, 1.5, 3);
    ClassRanker ranker = new ClassRanker(STATISTICS, Rules.IMPROVED);
    Pixels pixels = new Pixels(image.read(image.grid().bounds()), STATISTICS, ranker);
    List<Region> found = measure(RegionMerger.merge(pixels, ranker, settings), image);
    assertEquals(SIDE * SIDE, found.stream().mapToInt(region -> region.pixels().size()).sum());
    for (Region region : found) {
      Map<Integer, Double> worth = new HashMap<>();
      region
          .boundaries()
          .forEach(
              (other, common) ->
                  worth.merge(
                      found.get(other).label(), (common[0] + common[1]) / 2.0, Double::sum));
      float[] own = pixels.features[region.label() - 1];
      worth.forEach(
          (label, boundary) -> {
            float[] other = pixels.features[label - 1];
            double loss = region.pixels().stream().mapToDouble(i -> other[i] - own[i]).sum();
            assertTrue(loss / boundary >= 3 - 1e-4);
          });
    }
  }

  private static List<Region> measure(int[] labels, MemoryRaster image) {
    int[] ids = new int[labels.length];
    Arrays.fill(ids, -1);
    List<Region> regions = new ArrayList<>();
    for (int start = 0; start < labels.length; start++) {
      if (ids[start] < 0) {
        regions.add(new Region(labels[start], new ArrayList<>(), new HashMap<>()));
        flood(start, labels, ids, regions);
      }
    }
    for (int pixel = 0; pixel < labels.length; pixel++) {
      for (int other : neighbours(pixel)) {
        if (ids[other] != ids[pixel]) {
          int[] common =
              regions.get(ids[pixel]).boundaries().computeIfAbsent(ids[other], id -> new int[2]);
          common[0]++;
          common[1] += contrast(image, pixel, other) <= 1.5 ? 1 : 0;
        }
      }
    }
    return regions;
  }

  private static void flood(int pixel, int[] labels, int[] ids, List<Region> regions) {
    ids[pixel] = regions.size() - 1;
    regions.get(ids[pixel]).pixels().add(pixel);
    for (int other : neighbours(pixel)) {
      if (ids[other] < 0 && labels[other] == labels[pixel]) {
        flood(other, labels, ids, regions);
      }
    }
  }

  private static int[] neighbours(int pixel) {
    return Arrays.stream(new int[] {pixel - SIDE, pixel - 1, pixel + 1, pixel + SIDE})
        .filter(other -> other >= 0 && other < SIDE * SIDE)
        .filter(other -> other / SIDE == pixel / SIDE || other % SIDE == pixel % SIDE)
        .toArray();
  }

  private static double contrast(MemoryRaster image, int first, int second) {
    double sum = 0;
    for (int band = 0; band < 2; band++) {
      double step = image.values()[band][first] - image.values()[band][second];
      sum += step * step * STATISTICS.precisions()[band];
    }
    return Math.sqrt(sum / 2);
  }

  private static double[] probabilities(MemoryRaster image, List<Integer> pixels) {
    double[] mean = new double[2];
    Arrays.setAll(
        mean,
        band -> pixels.stream().mapToDouble(i -> image.values()[band][i]).sum() / pixels.size());
    double[] odds = new double[Scenes.CLASSES];
    Arrays.setAll(odds, index -> Math.exp(-STATISTICS.gaussians().cost(index, mean) / 2));
    return Arrays.stream(odds).map(each -> each / Arrays.stream(odds).sum()).toArray();
  }
}
