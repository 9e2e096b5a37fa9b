package org.landquilt.classify.ensemble;

import java.util.Arrays;
import java.util.List;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;
import org.landquilt.texture.scales.Plane;
import org.landquilt.texture.scales.Rows;

/** Fills in the channels of a frame and its mask of data, a row at a time from the top. */
final class ChannelReader {
  /** In standard deviations. It keeps squares finite if a no-data value was not declared. */
  private static final float FARTHEST = 50;

  /** Bands are read in strips of about this many values, so that hundreds of them cost no room. */
  private static final int STRIP_VALUES = 1 << 19;

  private final Raster image;
  private final Channels projection;
  private final List<Plane> channels;
  private final Plane valid;
  private final Scheduler scheduler;
  private final float[] scratch;
  private Tile strip = Tile.NONE;

  ChannelReader(
      Raster image, Channels projection, List<Plane> channels, Plane valid, Scheduler scheduler) {
    this.image = image;
    this.projection = projection;
    this.channels = channels;
    this.valid = valid;
    this.scheduler = scheduler;
    scratch = new float[valid.window().width()];
  }

  /** Takes a row counted from the top of the frame. */
  void read(int row) {
    Window frame = valid.window();
    int y = frame.y() + row;
    if (row == 0 || y == strip.window().bottom()) {
      scheduler.checkCancelled();
      int height = Math.max(1, STRIP_VALUES / frame.width() / image.bandCount());
      strip = image.read(new Window(frame.x(), y, frame.width(), height).intersect(frame), strip);
    }
    int start = strip.window().index(frame.x(), y);
    float[][] rows = new float[channels.size()][];
    Arrays.setAll(rows, channel -> channels.get(channel).row(row));
    projection.project(strip, start, scratch, rows);
    markGaps(strip.band(0), start, valid.row(row), rows);
    makeFinite(rows, scratch);
  }

  /** Fills in a row of the mask, and sets the channels to 0 in its gaps, if there are any. */
  private static void markGaps(float[] band, int start, float[] valid, float[][] channels) {
    Arrays.fill(valid, 1);
    for (int from = 0; from < valid.length; from++) {
      if (Float.isNaN(band[start + from])) {
        int to = from + 1;
        while (to < valid.length && Float.isNaN(band[start + to])) {
          to++;
        }
        Arrays.fill(valid, from, to, 0);
        for (float[] values : channels) {
          Arrays.fill(values, from, to, 0);
        }
        from = to;
      }
    }
  }

  private static void makeFinite(float[][] channels, float[] sums) {
    Arrays.fill(sums, 0);
    for (float[] values : channels) {
      Rows.clamp(-FARTHEST, FARTHEST, values);
      Rows.addScaled(1, values, sums);
    }
    // By now only a projection that overflowed is NaN.
    for (int i = 0; i < sums.length; i++) {
      if (Float.isNaN(sums[i])) {
        for (float[] values : channels) {
          values[i] = Float.isNaN(values[i]) ? 0 : values[i];
        }
      }
    }
  }
}
