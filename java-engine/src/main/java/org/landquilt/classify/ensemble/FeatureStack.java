package org.landquilt.classify.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;
import org.landquilt.texture.scales.Feature;
import org.landquilt.texture.scales.Plane;
import org.landquilt.texture.scales.RowSupply;
import org.landquilt.texture.scales.Rows;
import org.landquilt.texture.scales.ScaleFeatures;

/**
 * The channels and features of a window of an image, with the margin that they need.
 *
 * @param valid 1 where there is data, else 0
 * @param supply gives its rows, and any others that are needed for as long
 * @param kernels the quickest for the size of the image
 */
record FeatureStack(
    List<Plane> channels,
    Plane valid,
    List<Feature> features,
    RowSupply supply,
    RowKernels kernels) {
  /** In standard deviations. It keeps squares finite if a no-data value was not declared. */
  private static final float FARTHEST = 50;

  /** Bands are read in strips of about this many values, so that hundreds of them cost no room. */
  private static final int STRIP_VALUES = 1 << 19;

  /** What a stack takes with {@code layers} more numbers for each pixel. */
  static Footprint footprint(Channels channels, int layers) {
    return new Footprint(
        ScaleFeatures.MARGIN, ScaleFeatures.bytesPerPixel(channels.count()) + 4 + 3L * layers);
  }

  static FeatureStack read(Raster image, Channels projection, Window window, Scheduler scheduler) {
    return read(image, projection, window, RowSupply.NEW, scheduler);
  }

  static FeatureStack read(
      Raster image, Channels projection, Window window, RowSupply supply, Scheduler scheduler) {
    Window frame = ScaleFeatures.frame(window, image.grid());
    List<Plane> channels = new ArrayList<>();
    for (int channel = 0; channel < projection.count(); channel++) {
      channels.add(supply.plane(0, frame));
    }
    Plane valid = supply.plane(0, frame);
    float[] scratch = new float[frame.width()];
    float[][] rows = new float[channels.size()][];
    int stripHeight = Math.max(1, STRIP_VALUES / frame.width() / image.bandCount());
    boolean gaps = false;
    Tile strip = Tile.NONE;
    for (int top = frame.y(); top < frame.bottom(); top += stripHeight) {
      scheduler.checkCancelled();
      Window part = new Window(frame.x(), top, frame.width(), stripHeight).intersect(frame);
      strip = image.read(part, strip);
      for (int y = top; y < strip.window().bottom(); y++) {
        int row = y - frame.y();
        int start = strip.window().index(frame.x(), y);
        Arrays.setAll(rows, channel -> channels.get(channel).row(row));
        projection.project(strip, start, scratch, rows);
        gaps |= markGaps(strip.band(0), start, valid.row(row), rows);
        makeFinite(rows, scratch);
      }
    }
    return new FeatureStack(
        channels,
        valid,
        ScaleFeatures.of(channels, gaps ? valid : null, supply),
        supply,
        RowKernels.fastestFor(image.grid()));
  }

  /** Fills in a row of the mask, and sets the channels to 0 in its gaps, if there are any. */
  private static boolean markGaps(float[] band, int start, float[] valid, float[][] channels) {
    Arrays.fill(valid, 1);
    boolean gaps = false;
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
        gaps = true;
        from = to;
      }
    }
    return gaps;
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

  Window frame() {
    return valid.window();
  }

  float[] featuresAt(int column, int row) {
    float[] values = new float[features.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = features.get(i).plane().at(column, row);
    }
    return values;
  }
}
