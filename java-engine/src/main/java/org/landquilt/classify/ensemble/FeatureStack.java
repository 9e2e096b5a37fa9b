package org.landquilt.classify.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;
import org.landquilt.texture.scales.Feature;
import org.landquilt.texture.scales.Plane;
import org.landquilt.texture.scales.RowSupply;
import org.landquilt.texture.scales.ScaleFeatures;

/**
 * The channels and features of a window of an image, with the margin that they need.
 *
 * @param valid 1 where there is data, else 0
 * @param computeTo makes all planes ready down to an image row
 * @param supply gives its rows, and any others that are needed for as long
 * @param kernels the quickest for the size of the image
 */
record FeatureStack(
    List<Plane> channels,
    Plane valid,
    List<Feature> features,
    IntConsumer computeTo,
    RowSupply supply,
    RowKernels kernels) {

  /** What a stack takes with {@code layers} more numbers for each pixel. */
  static Footprint footprint(Channels channels, int layers) {
    return new Footprint(
        ScaleFeatures.MARGIN, ScaleFeatures.bytesPerPixel(channels.count()) + 4 + 3L * layers);
  }

  /** A stack that holds all its rows. */
  static FeatureStack read(Raster image, Channels projection, Window window, Scheduler scheduler) {
    Window frame = ScaleFeatures.frame(window, image.grid());
    FeatureStack open = open(image, projection, window, frame.height(), RowSupply.NEW, scheduler);
    open.computeTo.accept(frame.bottom());
    // Without the pipeline, its intermediate rows are freed.
    return new FeatureStack(
        open.channels, open.valid, open.features, row -> {}, open.supply, open.kernels);
  }

  /**
   * A stack that is computed on demand, from the top.
   *
   * @param heldRows it holds so many, of which {@link ScaleFeatures#READ_AHEAD} lie beyond the row
   *     last asked for
   */
  static FeatureStack open(
      Raster image,
      Channels projection,
      Window window,
      int heldRows,
      RowSupply supply,
      Scheduler scheduler) {
    Window frame = ScaleFeatures.frame(window, image.grid());
    List<Plane> channels = new ArrayList<>();
    for (int channel = 0; channel < projection.count(); channel++) {
      channels.add(supply.plane(0, frame, heldRows));
    }
    Plane valid = supply.plane(0, frame, heldRows);
    ChannelReader reader = new ChannelReader(image, projection, channels, valid, scheduler);
    ScaleFeatures features = new ScaleFeatures(channels, valid, reader::read, heldRows, supply);
    return new FeatureStack(
        channels,
        valid,
        features.features(),
        features::computeTo,
        supply,
        RowKernels.fastestFor(image.grid()));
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
