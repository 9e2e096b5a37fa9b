package org.landquilt.segment.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.Grid;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.PixelHash;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;

/**
 * Feature vectors from all over an image.
 *
 * @param differences between pixels just far enough apart that their windows share nothing
 */
record FeatureSample(List<double[]> points, List<double[]> differences) {
  private static final int POINTS = 12_000;

  /** Features are computed for no more pixels than this, twice over. */
  private static final int PIXELS = 600_000;

  private static final int SMALLEST_PATCH = 48;

  /** The distance between the centres of windows that lie side by side. */
  static int lag(int radius) {
    return 3 * radius + 2;
  }

  /** Samples features that are no-data where the channels are. */
  static FeatureSample draw(
      Raster features,
      MemoryRaster channels,
      int radius,
      Footprint footprint,
      Scheduler scheduler) {
    int side = Math.max(SMALLEST_PATCH, 4 * radius);
    List<Window> patches =
        Scheduler.tiles(features.grid(), side).stream()
            .filter(patch -> hasData(channels.read(patch)))
            .sorted(Comparator.comparingLong(patch -> PixelHash.of(0, patch.x(), patch.y())))
            .limit(PIXELS / (side * side))
            .toList();
    int pixels = patches.stream().mapToInt(Window::size).sum();
    int step = (int) Math.max(1, Math.round(Math.sqrt(pixels / (double) POINTS)));
    int lag = lag(radius);
    FeatureSample all = new FeatureSample(new ArrayList<>(), new ArrayList<>());
    // A grid of one tile per patch lets the scheduler fit the threads to the budget.
    scheduler
        .withTileSide(side)
        .mapTiles(
            Grid.of(side * patches.size(), 1),
            footprint,
            slot -> draw(features, patches.get(slot.x() / side), lag, step),
            part -> {
              all.points.addAll(part.points);
              all.differences.addAll(part.differences);
            });
    return all;
  }

  private static FeatureSample draw(Raster features, Window patch, int lag, int step) {
    boolean across = (PixelHash.of(1, patch.x(), patch.y()) & 1) == 0;
    Window beside =
        new Window(
            patch.x() + (across ? lag : 0),
            patch.y() + (across ? 0 : lag),
            patch.width(),
            patch.height());
    Tile here = features.read(patch);
    Tile there = features.readPadded(beside);
    FeatureSample sample = new FeatureSample(new ArrayList<>(), new ArrayList<>());
    for (int y = 0; y < patch.height(); y += step) {
      for (int x = 0; x < patch.width(); x += step) {
        sample.add(here, there, y * patch.width() + x);
      }
    }
    return sample;
  }

  private void add(Tile here, Tile there, int index) {
    if (here.isValid(index)) {
      double[] point = new double[here.bandCount()];
      Arrays.setAll(point, band -> here.band(band)[index]);
      points.add(point);
      if (there.isValid(index)) {
        double[] difference = new double[point.length];
        Arrays.setAll(difference, band -> point[band] - there.band(band)[index]);
        differences.add(difference);
      }
    }
  }

  private static boolean hasData(Tile tile) {
    return IntStream.range(0, tile.window().size()).anyMatch(tile::isValid);
  }
}
