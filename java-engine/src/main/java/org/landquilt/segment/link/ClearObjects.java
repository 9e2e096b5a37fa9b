package org.landquilt.segment.link;

import java.util.Arrays;
import org.landquilt.raster.DisjointSets;
import org.landquilt.raster.MemoryLabels;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.segment.SegmentStatistics;

/**
 * Finds roads, streams, roofs and small fields that a texture window would smear, but that their
 * tone alone sets apart beyond doubt. They are the 8-connected parts of plain-intensity segments
 * that are narrow, stand out sharply and stand alone; repeated within a window, they would be a
 * texture.
 */
final class ClearObjects {
  /** Between two tones, in their deviations. Slices of a smooth gradient are 3.5 apart. */
  private static final double LEAST_CONTRAST = 6;

  /** In grey levels squared. */
  private static final double LEAST_VARIANCE = 4;

  private static final double LEAST_SHARP_SHARE = 0.8;
  private static final int LEAST_SIZE = 50;

  /** The most area for each pixel side of outline, in windows: that of a strip 4 windows wide. */
  private static final int GREATEST_DEPTH = 2;

  private static final int[] DX = {1, -1, 0, 0};
  private static final int[] DY = {0, 0, 1, -1};

  private final Partition tones;
  private final SegmentStatistics statistics;
  private final Partition parts;
  private final int window;

  /** By part: its pixels, and the pixel sides of its outline. */
  private final int[] sizes;

  private final int[] sides;

  /** The sides beyond which the tone is clearly another. */
  private final int[] sharpSides;

  /** The sides beyond which the same tone does not come again within a window. */
  private final int[] openSides;

  private ClearObjects(Partition tones, Raster channels, int radius, Scheduler scheduler) {
    this.tones = tones;
    MemoryLabels labels = new MemoryLabels(channels.grid(), tones.labels());
    statistics = SegmentStatistics.measure(channels, labels, tones.count(), scheduler);
    window = 2 * radius + 1;
    parts = largeParts(tones, Math.max(window * window, LEAST_SIZE), scheduler);
    sizes = new int[parts.count() + 1];
    sides = new int[sizes.length];
    sharpSides = new int[sizes.length];
    openSides = new int[sizes.length];
  }

  /** Keeps the labels of the objects and makes all else 0. Overwrites the partition of tones. */
  static Partition find(Partition tones, Raster channels, int radius, Scheduler scheduler) {
    ClearObjects objects = new ClearObjects(tones, channels, radius, scheduler);
    for (int y = 0; y < tones.height(); y++) {
      scheduler.checkCancelled();
      for (int x = 0; x < tones.width(); x++) {
        objects.tally(x, y);
      }
    }
    int[] labels = tones.labels();
    Arrays.setAll(labels, i -> objects.isObject(objects.parts.labels()[i]) ? labels[i] : 0);
    return Partition.compact(labels, tones.width(), tones.count());
  }

  private static Partition largeParts(Partition tones, int leastSize, Scheduler scheduler) {
    Partition parts = tones.copy().connected();
    DisjointSets joined = new DisjointSets(parts.count() + 1);
    for (int y = 1; y < tones.height(); y++) {
      scheduler.checkCancelled();
      for (int x = 0; x < tones.width(); x++) {
        for (int dx = -1; dx <= 1; dx += 2) {
          if (tones.at(x, y) == tones.at(x + dx, y - 1)) {
            joined.union(parts.at(x, y), parts.at(x + dx, y - 1));
          }
        }
      }
    }
    int[] sizes = new int[parts.count() + 1];
    for (int part : parts.labels()) {
      sizes[joined.find(part)]++;
    }
    return parts.merged(part -> sizes[joined.find(part)] < leastSize ? 0 : joined.find(part));
  }

  private boolean isObject(int part) {
    return sizes[part] <= (long) GREATEST_DEPTH * window * sides[part]
        && sharpSides[part] > LEAST_SHARP_SHARE * sides[part]
        && 2L * openSides[part] > sides[part];
  }

  private void tally(int x, int y) {
    int part = parts.at(x, y);
    if (part == 0) {
      return;
    }
    sizes[part]++;
    int tone = tones.at(x, y);
    for (int side = 0; side < DX.length; side++) {
      int next = tones.at(x + DX[side], y + DY[side]);
      if (next != tone && next != 0) {
        // The pixel after the next is past the mixed pixels of a sharp edge.
        int after = tones.at(x + 2 * DX[side], y + 2 * DY[side]);
        sides[part]++;
        sharpSides[part] += differClearly(tone, after == 0 ? next : after) ? 1 : 0;
        openSides[part] += isOpen(tone, x, y, side) ? 1 : 0;
      }
    }
  }

  private boolean differClearly(int tone, int other) {
    double contrast = 0;
    double variance = LEAST_VARIANCE;
    for (int channel = 0; channel < statistics.means().length; channel++) {
      double[] means = statistics.means()[channel];
      double[] deviations = statistics.deviations()[channel];
      contrast += (means[tone] - means[other]) * (means[tone] - means[other]);
      variance += (deviations[tone] * deviations[tone] + deviations[other] * deviations[other]) / 2;
    }
    return contrast > LEAST_CONTRAST * LEAST_CONTRAST * variance;
  }

  private boolean isOpen(int tone, int x, int y, int side) {
    for (int step = 2; step <= window; step++) {
      if (tones.at(x + step * DX[side], y + step * DY[side]) == tone) {
        return false;
      }
    }
    return true;
  }
}
