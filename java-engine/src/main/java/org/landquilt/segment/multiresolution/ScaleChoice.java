package org.landquilt.segment.multiresolution;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.landquilt.raster.Grid;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;
import org.landquilt.segment.SegmentStatistics;

/**
 * Chooses a scale from the image: the one whose segments are most even within and least like their
 * neighbours. The score is Espindola's, with Böck's fixed normalisation: the share of the variance
 * that lies within segments, plus Moran's I of their means, rescaled to run from 0 to 1.
 */
public final class ScaleChoice {
  /** For values that span about 0 to 255. */
  private static final double[] SCALES = {
    10, 14, 20, 28, 40, 56, 80, 110, 160, 220, 320, 450, 640, 900, 1300, 1800
  };

  private static final int SAMPLE_SIDE = 256;
  private static final int SAMPLES_A_SIDE = 3;

  /** Moran's I of fewer segments is noise. */
  private static final int FEWEST_SEGMENTS = 16;

  /** Smaller segments make no readable layer, and have too few pixels for a texture. */
  private static final int LEAST_MEAN_PIXELS = 100;

  /** One level of one sample. A border holds the labels of its two segments in its halves. */
  private record Level(SegmentStatistics statistics, long[] borders) {}

  private ScaleChoice() {}

  /** The best scale, or none if the image is too small or plain to tell. */
  public static OptionalDouble best(Raster image, Criterion criterion, Scheduler scheduler) {
    List<Window> windows = samples(image.grid());
    List<List<Level>> samples = new ArrayList<>();
    // One at a time where the memory is short.
    long bytes = 2L * SAMPLE_SIDE * SAMPLE_SIDE * SegmentGraph.bytesPerSegment(image.bandCount());
    int step = (int) Math.max(1, Math.min(windows.size(), scheduler.budget() / bytes));
    for (int first = 0; first < windows.size(); first += step) {
      List<Window> part = windows.subList(first, Math.min(windows.size(), first + step));
      scheduler.map(
          part.size(), i -> levels(image, part.get(i), criterion, scheduler), samples::add);
    }
    List<List<Level>> byScale =
        IntStream.range(0, SCALES.length)
            .mapToObj(level -> samples.stream().map(levels -> levels.get(level)).toList())
            .toList();
    double[] scores =
        byScale.stream()
            .mapToDouble(level -> score(level, criterion.bandWeights()))
            .takeWhile(Double::isFinite)
            .toArray();
    int best = 0;
    for (int level = 1; level < scores.length; level++) {
      if (meanPixels(byScale.get(best)) < LEAST_MEAN_PIXELS
          || smoothed(scores, level) < smoothed(scores, best)) {
        best = level;
      }
    }
    return scores.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(SCALES[best]);
  }

  /** The score has a wide, flat minimum, which one level's noise should not move. */
  private static double smoothed(double[] scores, int level) {
    return scores[Math.max(0, level - 1)]
        + 2 * scores[level]
        + scores[Math.min(scores.length - 1, level + 1)];
  }

  private static double meanPixels(List<Level> samples) {
    return samples.stream()
        .flatMapToLong(each -> LongStream.of(each.statistics().pixels()).skip(1))
        .average()
        .orElse(0);
  }

  /** Evenly spread windows that do not overlap. */
  private static List<Window> samples(Grid grid) {
    int across = Math.min(SAMPLES_A_SIDE, (grid.width() - 1) / SAMPLE_SIDE + 1);
    int down = Math.min(SAMPLES_A_SIDE, (grid.height() - 1) / SAMPLE_SIDE + 1);
    int cellWidth = grid.width() / across;
    int cellHeight = grid.height() / down;
    int width = Math.min(SAMPLE_SIDE, cellWidth);
    int height = Math.min(SAMPLE_SIDE, cellHeight);
    return IntStream.range(0, across * down)
        .mapToObj(
            i ->
                new Window(
                    i % across * cellWidth + (cellWidth - width) / 2,
                    i / across * cellHeight + (cellHeight - height) / 2,
                    width,
                    height))
        .toList();
  }

  private static List<Level> levels(
      Raster image, Window window, Criterion criterion, Scheduler scheduler) {
    Grid grid = Grid.of(window.width(), window.height());
    Raster sample = new MemoryRaster(grid, image.bands(), image.read(window).bands());
    Hierarchy hierarchy = new Multiresolution(sample, null, criterion).segment(SCALES, scheduler);
    List<Level> levels = new ArrayList<>();
    for (int level = 0; level < SCALES.length; level++) {
      levels.add(
          new Level(
              SegmentStatistics.measure(
                  sample, hierarchy.level(level), hierarchy.segmentCount(level), scheduler),
              borders(hierarchy.level(level).read(grid.bounds()), grid.width())));
    }
    return levels;
  }

  private static long[] borders(int[] labels, int width) {
    LongStream.Builder pairs = LongStream.builder();
    for (int i = 0; i < labels.length; i++) {
      addBorder(pairs, labels[i], i % width > 0 ? labels[i - 1] : 0);
      addBorder(pairs, labels[i], i >= width ? labels[i - width] : 0);
    }
    return pairs.build().sorted().distinct().toArray();
  }

  private static void addBorder(LongStream.Builder pairs, int a, int b) {
    if (a != b && a != 0 && b != 0) {
      pairs.add((long) Math.min(a, b) << 32 | Math.max(a, b));
    }
  }

  /** The mean over the bands that count and vary; NaN if there are too few segments. */
  private static double score(List<Level> samples, double[] weights) {
    int segments = samples.stream().mapToInt(each -> each.statistics().pixels().length - 1).sum();
    return IntStream.range(0, weights.length)
        .filter(band -> weights[band] > 0 && segments >= FEWEST_SEGMENTS)
        .mapToDouble(band -> varianceWithin(samples, band) + (moransI(samples, band) + 1) / 2)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private static double varianceWithin(List<Level> samples, int band) {
    double pixels = 0;
    double sum = 0;
    double squaredMeans = 0;
    double within = 0;
    for (Level sample : samples) {
      SegmentStatistics statistics = sample.statistics();
      for (int label = 1; label < statistics.pixels().length; label++) {
        double size = (double) statistics.pixels()[label];
        double mean = statistics.means()[band][label];
        pixels += size;
        sum += size * mean;
        squaredMeans += size * mean * mean;
        within += size * Math.pow(statistics.deviations()[band][label], 2);
      }
    }
    return within / (within + squaredMeans - sum * sum / pixels);
  }

  /** Within the samples, so that a difference between far places is not taken for likeness. */
  private static double moransI(List<Level> samples, int band) {
    double products = 0;
    double squares = 0;
    long borders = 0;
    long segments = 0;
    for (Level sample : samples) {
      double[] means = sample.statistics().means()[band];
      double mean = IntStream.range(1, means.length).mapToDouble(i -> means[i]).average().orElse(0);
      for (int label = 1; label < means.length; label++) {
        squares += Math.pow(means[label] - mean, 2);
      }
      for (long border : sample.borders()) {
        products += (means[(int) (border >>> 32)] - mean) * (means[(int) border] - mean);
      }
      segments += means.length - 1;
      borders += sample.borders().length;
    }
    return products / (double) borders / (squares / (double) segments);
  }
}
