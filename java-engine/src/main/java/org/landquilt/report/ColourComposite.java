package org.landquilt.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.landquilt.raster.Band;
import org.landquilt.raster.SampleType;

/** Which bands show an image in a report, and their stretch. */
final class ColourComposite {
  static final int NO_DATA = 0xffffff;

  /** The share of the values that is cut off at each end of the stretch. */
  private static final double CLIPPED = 0.02;

  /** Lifts the dark tones, in which most land cover lies. */
  private static final double GAMMA = 0.7;

  private static final int MOST_MULTISPECTRAL_BANDS = 30;

  private ColourComposite() {}

  /** The bands for red, green and blue, from 0; or a single band for grey. */
  static int[] bands(List<Band> bands) {
    List<String> names = bands.stream().map(band -> band.name().toLowerCase(Locale.ROOT)).toList();
    int[] named = {names.indexOf("red"), names.indexOf("green"), names.indexOf("blue")};
    int count = bands.size();
    if (Arrays.stream(named).allMatch(index -> index >= 0)) {
      return named;
    }
    if (count < 3) {
      return new int[] {0};
    }
    if (count > MOST_MULTISPECTRAL_BANDS) {
      return new int[] {count / 4, count / 7, count / 14};
    }
    // Photos begin with red, and satellite scenes with blue.
    boolean photo = count == 3 || (count == 4 && bands.get(0).type() == SampleType.UINT8);
    return photo ? new int[] {0, 1, 2} : new int[] {2, 1, 0};
  }

  /** Colours as 0xRRGGBB from one or three bands, in which NaN is no-data. */
  static int[] colours(float[][] values) {
    int[] colours = new int[values[0].length];
    for (int channel = 0; channel < 3; channel++) {
      float[] band = values[channel % values.length];
      double[] sorted =
          IntStream.range(0, band.length)
              .mapToDouble(i -> band[i])
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      int clipped = (int) (CLIPPED * sorted.length);
      double low = sorted.length == 0 ? 0 : sorted[clipped];
      double range = sorted.length == 0 ? 0 : sorted[sorted.length - 1 - clipped] - low;
      for (int i = 0; i < band.length; i++) {
        double share = range > 0 ? (band[i] - low) / range : 0.5 + Math.signum(band[i] - low);
        int level = (int) Math.round(255 * Math.pow(Math.max(0, Math.min(1, share)), GAMMA));
        colours[i] = Float.isNaN(band[i]) ? NO_DATA : (colours[i] << 8) | level;
      }
    }
    return colours;
  }
}
