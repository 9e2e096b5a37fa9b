package org.landquilt.classify.ensemble;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.landquilt.InputException;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.spectral.Moments;
import org.landquilt.spectral.Signature;
import org.landquilt.spectral.transform.Components;

/**
 * The leading principal components of the standardised bands, each with unit variance over the
 * training pixels. They make the method indifferent to units and to constant or repeated bands.
 *
 * @param weights by channel and then band
 */
public record Channels(float[] origin, float[][] weights) {
  static final int MOST = 16;

  /** A component with less of the variance than this is rounding. */
  private static final double NEGLIGIBLE = 1e-7;

  /** More components than one for this many pixels would describe their noise. */
  private static final int PIXELS_PER_CHANNEL = 20;

  private static final int ALWAYS_KEPT = 6;

  public Channels {
    ModelChecks.require(
        origin.length > 0
            && weights.length <= MOST
            && ModelChecks.holds(origin, origin.length, Float.MAX_VALUE)
            && ModelChecks.holds(weights, origin.length, Float.MAX_VALUE),
        "list of channels");
  }

  /** Takes values by band and then pixel. */
  static Channels fit(float[][] values, Scheduler scheduler) {
    int bands = values.length;
    int pixels = values[0].length;
    scheduler.requireMemory(
        64L * bands * bands + 4L * bands * pixels, "Training on " + bands + " bands");
    Moments moments = new Moments(bands);
    for (int i = 0; i < pixels; i++) {
      moments.add(values, i);
      scheduler.checkCancelled();
    }
    Signature spread = moments.signature();
    double[][] covariance = spread.covariance();
    long varying = IntStream.range(0, bands).filter(band -> covariance[band][band] > 0).count();
    if (varying == 0) {
      throw new InputException(
          "All training pixels have the same values, so nothing tells the classes apart. Add"
              + " training areas or choose other bands.");
    }
    Components components = Components.principal(spread, true);
    double[] shares = components.shares();
    long useful = Arrays.stream(shares).filter(share -> share > NEGLIGIBLE).count();
    int most = Math.min(MOST, Math.max(ALWAYS_KEPT, pixels / PIXELS_PER_CHANNEL));
    float[][] weights = new float[(int) Math.min(useful, most)][];
    for (int channel = 0; channel < weights.length; channel++) {
      double deviation = Math.sqrt(shares[channel] * (double) varying);
      weights[channel] = divided(components.transform().weights()[channel], deviation);
    }
    return new Channels(divided(spread.mean(), 1), weights);
  }

  private static float[] divided(double[] values, double divisor) {
    float[] result = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      result[i] = (float) (values[i] / divisor);
    }
    return result;
  }

  int count() {
    return weights.length;
  }

  /** Adds the channels of the pixels from {@code start} on to rows of zeros, one per channel. */
  void project(Tile tile, int start, float[] scratch, float[][] rows) {
    for (int band = 0; band < origin.length; band++) {
      System.arraycopy(tile.band(band), start, scratch, 0, scratch.length);
      for (int channel = 0; channel < rows.length; channel++) {
        add(scratch, origin[band], weights[channel][band], rows[channel]);
      }
    }
  }

  private static void add(float[] values, float origin, float weight, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += weight * (values[i] - origin);
    }
  }
}
