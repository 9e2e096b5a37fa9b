package org.landquilt.regions;

import java.util.List;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.LabelSink;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;

/**
 * Changes to a class map, numbered from 1. A correction either paints pixels or relabels the
 * 4-connected region of the <em>uncorrected</em> map that holds its seed. Where several cover a
 * pixel, the highest number wins.
 *
 * @param painted for each pixel, the last correction that paints it, or 0
 * @param labels the label that each correction gives, 0 for no-data; position 0 is unused
 * @param fillNoData whether painting also changes the pixels that have no label
 */
public record Corrections(LabelRaster painted, List<Seed> seeds, int[] labels, boolean fillNoData) {
  /** A pixel whose whole region a correction relabels. */
  public record Seed(int column, int row, int correction) {}

  /**
   * What correcting did.
   *
   * @param changed the pixels whose label changed
   * @param keptNoData the painted pixels that stayed no-data
   * @param seedsOnNoData the seeds that lie in no region
   */
  public record Effect(long changed, long keptNoData, int seedsOnNoData) {}

  /**
   * Writes the corrected map. It holds tiles and, if there are seeds, the outlines of their
   * regions.
   *
   * @throws org.landquilt.InputException if those do not fit in memory
   */
  public Effect apply(LabelRaster map, LabelSink sink, Scheduler scheduler) {
    double seedShare = seeds.isEmpty() ? 0 : 0.6;
    SeededRegions regions = SeededRegions.find(map, seeds, scheduler.stage(0, seedShare));
    long[] totals = new long[2];
    scheduler
        .stage(seedShare, 1)
        .mapTiles(
            map.grid(),
            Footprint.perPixel(28),
            window -> correctTile(map, regions.corrections(), window, sink),
            effect -> {
              totals[0] += effect.changed();
              totals[1] += effect.keptNoData();
            });
    return new Effect(totals[0], totals[1], regions.seedsOnNoData());
  }

  private Effect correctTile(LabelRaster map, LabelRaster seeded, Window window, LabelSink sink) {
    int[] pixels = map.read(window);
    long changed = 0;
    long keptNoData = 0;
    if (!painted.isBlank(window) || !seeded.isBlank(window)) {
      int[] byPaint = painted.read(window);
      int[] bySeed = seeded.read(window);
      for (int i = 0; i < pixels.length; i++) {
        int correction = Math.max(byPaint[i], bySeed[i]);
        if (correction == 0 || labels[correction] == pixels[i]) {
          continue;
        }
        if (pixels[i] == 0 && !fillNoData) {
          keptNoData++;
        } else {
          pixels[i] = labels[correction];
          changed++;
        }
      }
    }
    sink.write(window, pixels);
    return new Effect(changed, keptNoData, 0);
  }
}
