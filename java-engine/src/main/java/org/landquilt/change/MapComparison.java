package org.landquilt.change;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.LabelSink;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;

/**
 * Gives each pixel of two maps on one grid the label of its {@link ClassPairs pair of classes}. A
 * transition that is set aside counts as staying in its earlier class.
 */
public final class MapComparison {
  /**
   * Numbers of pixels.
   *
   * @param compared those with a class in both maps, and a value in both images if there are any
   * @param differing those of them whose classes differ
   * @param shifted those of them that a shift within the tolerance explains
   * @param unconfirmed those of the rest where the images did not change
   * @param withoutImage those that have both classes, but are left out for want of an image
   */
  public record Counts(
      long compared, long differing, long shifted, long unconfirmed, long withoutImage) {}

  private final ClassPairs pairs;
  private final LabelRaster earlier;
  private final LabelRaster later;
  private final int tolerance;
  private final @Nullable ImageChange images;
  private final AtomicLong compared = new AtomicLong();
  private final AtomicLong differing = new AtomicLong();
  private final AtomicLong shifted = new AtomicLong();
  private final AtomicLong unconfirmed = new AtomicLong();
  private final AtomicLong withoutImage = new AtomicLong();

  private MapComparison(
      ClassPairs pairs,
      LabelRaster earlier,
      LabelRaster later,
      int tolerance,
      @Nullable ImageChange images) {
    this.pairs = pairs;
    this.earlier = pairs.earlier(earlier).labels();
    this.later = pairs.later(later).labels();
    this.tolerance = tolerance;
    this.images = images;
  }

  /**
   * Writes the pairs. A pixel that either map or either image lacks gets 0.
   *
   * @param tolerance how many pixels the maps may lie apart, along each axis
   * @param images if given, a transition stands only where they changed
   */
  public static Counts write(
      ClassPairs pairs,
      LabelRaster earlier,
      LabelRaster later,
      int tolerance,
      @Nullable ImageChange images,
      LabelSink sink,
      Scheduler scheduler) {
    MapComparison job = new MapComparison(pairs, earlier, later, tolerance, images);
    scheduler.forEachTile(
        earlier.grid(),
        new Footprint(tolerance, 48 + (images == null ? 0 : images.bytesPerPixel())),
        window -> sink.write(window, job.compare(window)));
    return new Counts(
        job.compared.get(),
        job.differing.get(),
        job.shifted.get(),
        job.unconfirmed.get(),
        job.withoutImage.get());
  }

  private int[] compare(Window window) {
    Window grown = window.grow(tolerance);
    int[] before = earlier.readPadded(grown);
    int[] after = later.readPadded(grown);
    float[] strength = images == null ? null : images.read(window).band(0);
    int[] labels = new int[window.size()];
    int both = 0;
    int unseen = 0;
    int different = 0;
    int slivers = 0;
    int unchangedImages = 0;
    for (int row = window.y(), i = 0; row < window.bottom(); row++) {
      for (int column = window.x(); column < window.right(); column++, i++) {
        int at = grown.index(column, row);
        int to = after[at];
        if (before[at] == 0 || to == 0) {
          continue;
        }
        if (strength != null && Float.isNaN(strength[i])) {
          unseen++;
          continue;
        }
        both++;
        if (before[at] != to) {
          different++;
          if (tolerance > 0 && isShift(before, after, at, grown.width())) {
            slivers++;
            to = before[at];
          } else if (strength != null && strength[i] <= 1) {
            unchangedImages++;
            to = before[at];
          }
        }
        labels[i] = pairs.pair(before[at], to);
      }
    }
    compared.addAndGet(both);
    withoutImage.addAndGet(unseen);
    differing.addAndGet(different);
    shifted.addAndGet(slivers);
    unconfirmed.addAndGet(unchangedImages);
    return labels;
  }

  /**
   * Whether moving the later map by some step within the tolerance would explain a difference: the
   * old class is then found that step ahead in the later map, and the new class that step behind in
   * the earlier map. One of the two places may be no-data. A real change passes only at its rim,
   * and only where both classes lie close on opposite sides.
   */
  private boolean isShift(int[] before, int[] after, int at, int width) {
    for (int down = -tolerance; down <= tolerance; down++) {
      for (int step = down * width - tolerance; step <= down * width + tolerance; step++) {
        int ahead = after[at + step];
        int behind = before[at - step];
        boolean oldAhead = ahead == before[at];
        boolean newBehind = behind == after[at];
        if ((oldAhead && (newBehind || behind == 0)) || (newBehind && ahead == 0)) {
          return true;
        }
      }
    }
    return false;
  }
}
