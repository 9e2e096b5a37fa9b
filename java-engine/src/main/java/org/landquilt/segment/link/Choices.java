package org.landquilt.segment.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Scheduler;

/** Which settings are left to the image, and how they follow from its {@link Autocorrelation}. */
record Choices(boolean radius, boolean coarseness) {
  static final Choices NONE = new Choices(false, false);

  /** Room for five patches across, each four windows wide. */
  private static final int WINDOWS_ACROSS = 20;

  /** Each is two thirds of the one before. Below the last, one texture falls apart. */
  private static final double[] COARSENESSES = {1, 0.67, 0.45, 0.3};

  /** The share of the image's autocorrelation that the segments may leave unexplained. */
  private static final double UNEXPLAINED = 1 / 3.0;

  /** An autocorrelation that is not worth explaining. */
  private static final double NEGLIGIBLE = 0.05;

  /** Photos of one texture have up to about this autocorrelation, from uneven light and growth. */
  private static final double ONE_TEXTURE = 0.125;

  /** The lowest coarseness parts any texture, so a higher one must first explain this share. */
  private static final double LEAST_EXPLAINED = 0.2;

  /** In pixels. Smaller segments are objects and no longer areas of a texture. */
  private static final int LEAST_MEAN_SIZE = 300;

  /**
   * The usual radius, unless the image has room for few of its windows and smaller ones are more
   * alike side by side, as they are when the usual ones straddle its patches.
   */
  static int radiusFor(MemoryRaster channels, int usual, Scheduler scheduler) {
    float[] first = channels.values()[0];
    long pixels = IntStream.range(0, first.length).filter(i -> !Float.isNaN(first[i])).count();
    int fitting = Math.max(1, (int) (Math.sqrt((double) pixels) / WINDOWS_ACROSS - 1) / 2);
    if (fitting >= usual || pixels == 0) {
      return usual;
    }
    double small = autocorrelation(channels, fitting, scheduler.stage(0, 0.5));
    double large = autocorrelation(channels, usual, scheduler.stage(0.5, 1));
    return small > Math.max(NEGLIGIBLE, large) ? fitting : usual;
  }

  private static double autocorrelation(MemoryRaster channels, int radius, Scheduler scheduler) {
    MemoryRaster factors = Factors.of(channels, radius, scheduler.stage(0, 0.9));
    return Autocorrelation.overall(factors, radius, scheduler.stage(0.9, 1));
  }

  /**
   * The segments of the highest coarseness that explains enough of the autocorrelation. If none
   * does, the rest is slow change within textures, and explaining a third as much as the lowest
   * will do.
   *
   * @param segmentsAt must give the same segments whenever it is given the same coarseness
   */
  static Partition coarsestSufficient(
      BiFunction<Double, Scheduler, Partition> segmentsAt,
      MemoryRaster factors,
      int radius,
      Scheduler scheduler) {
    double overall = Autocorrelation.overall(factors, radius, scheduler.stage(0, 0));
    double allowed = overall < ONE_TEXTURE ? 1 : Math.max(NEGLIGIBLE, UNEXPLAINED * overall);
    double share = 1.0 / (COARSENESSES.length + 1);
    List<Double> unexplained = new ArrayList<>();
    for (int step = 0; step < COARSENESSES.length; step++) {
      if (step == COARSENESSES.length - 1
          && unexplained.get(step - 1) > (1 - LEAST_EXPLAINED) * overall) {
        report(COARSENESSES[0], scheduler);
        return segmentsAt.apply(COARSENESSES[0], scheduler.stage(step * share, 1));
      }
      double end = (step + 1) * share;
      Partition segments = segmentsAt.apply(COARSENESSES[step], scheduler.stage(step * share, end));
      if (step > 0 && meanSize(segments) < LEAST_MEAN_SIZE) {
        break;
      }
      unexplained.add(Autocorrelation.within(segments, factors, radius, scheduler.stage(end, end)));
      if (unexplained.get(step) <= allowed) {
        report(COARSENESSES[step], scheduler);
        return segments;
      }
    }
    int last = unexplained.size() - 1;
    double enough = overall - (overall - unexplained.get(last)) / 3;
    int step = 0;
    while (step < last && unexplained.get(step) > enough && enough < overall) {
      step++;
    }
    report(COARSENESSES[step], scheduler);
    return segmentsAt.apply(COARSENESSES[step], scheduler.stage(1 - share, 1));
  }

  private static void report(double coarseness, Scheduler scheduler) {
    scheduler.info("Chose a coarseness of " + coarseness + ".");
  }

  private static double meanSize(Partition segments) {
    long pixels = Arrays.stream(segments.labels()).filter(label -> label != 0).count();
    return pixels / (double) segments.count();
  }
}
