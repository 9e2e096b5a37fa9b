package org.landquilt.spectral;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.TileSink;
import org.landquilt.raster.Window;

/**
 * The median of several dates, band by band, over the dates that have data at a pixel. With an even
 * number of those, it is the mean of the middle two.
 */
public final class MedianComposite {
  /**
   * What the dates held.
   *
   * @param filled the number of pixels that got a value
   * @param magnitudes the mean absolute value of each date, for judging its units; NaN without data
   */
  public record Summary(long filled, double[] magnitudes) {}

  private MedianComposite() {}

  /**
   * Writes the median of images that have one grid and the same bands.
   *
   * @param counts takes the number of dates with data at each pixel
   */
  public static Summary write(
      List<Raster> dates, TileSink median, TileSink counts, Scheduler scheduler) {
    Raster first = dates.get(0);
    AtomicLong filled = new AtomicLong();
    List<DoubleSummaryStatistics> sizes =
        dates.stream().map(date -> new DoubleSummaryStatistics()).toList();
    scheduler.forEachTile(
        first.grid(),
        Footprint.perPixel(4L * first.bandCount() * (dates.size() + 3)).writing(first.bandCount()),
        window -> {
          List<Tile> tiles = new ArrayList<>();
          for (Raster date : dates) {
            scheduler.checkCancelled();
            Tile tile = date.read(window);
            measure(tile, sizes.get(tiles.size()));
            tiles.add(tile);
          }
          Tile count = Tile.allocate(window, 1);
          median.write(median(tiles, count.band(0)));
          counts.write(count);
          int withData = 0;
          for (float dateCount : count.band(0)) {
            withData += dateCount > 0 ? 1 : 0;
          }
          filled.addAndGet(withData);
        });
    return new Summary(
        filled.get(),
        sizes.stream()
            .mapToDouble(size -> size.getCount() > 0 ? size.getAverage() : Double.NaN)
            .toArray());
  }

  private static void measure(Tile tile, DoubleSummaryStatistics total) {
    DoubleSummaryStatistics own = new DoubleSummaryStatistics();
    for (int i = 0; i < tile.window().size(); i++) {
      if (tile.isValid(i)) {
        double sum = 0;
        for (float[] band : tile.bands()) {
          sum += Math.abs(band[i]);
        }
        own.accept(sum / tile.bandCount());
      }
    }
    synchronized (total) {
      total.combine(own);
    }
  }

  private static Tile median(List<Tile> tiles, float[] counts) {
    Window window = tiles.get(0).window();
    Tile result = Tile.allocate(window, tiles.get(0).bandCount());
    float[][] values = new float[tiles.size()][];
    float[] sorted = new float[tiles.size()];
    for (int band = 0; band < result.bandCount(); band++) {
      for (int date = 0; date < values.length; date++) {
        values[date] = tiles.get(date).band(band);
      }
      float[] medians = result.band(band);
      for (int i = 0; i < medians.length; i++) {
        int count = 0;
        for (float[] date : values) {
          if (!Float.isNaN(date[i])) {
            insert(date[i], sorted, count++);
          }
        }
        medians[i] = count == 0 ? Float.NaN : sorted[(count - 1) / 2] / 2 + sorted[count / 2] / 2;
        counts[i] = count;
      }
    }
    return result;
  }

  private static void insert(float value, float[] sorted, int count) {
    int position = count;
    for (; position > 0 && sorted[position - 1] > value; position--) {
      sorted[position] = sorted[position - 1];
    }
    sorted[position] = value;
  }
}
