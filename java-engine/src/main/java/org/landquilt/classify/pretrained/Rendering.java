package org.landquilt.classify.pretrained;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.landquilt.raster.Band;
import org.landquilt.raster.Tile;

/**
 * Turns any bands into the colour picture that the network expects. Each of red, green and blue is
 * an offset plus a weighted sum of bands, cut to the range from 0 to 1.
 *
 * @param weights by colour and then band
 */
public record Rendering(float[][] weights, float[] offsets) {
  private static final List<String> COLOURS = List.of("red", "green", "blue");

  /** The mean and standard deviation of each colour in the photos that the network learnt from. */
  private static final float[] MEANS = {0.485f, 0.456f, 0.406f};

  private static final float[] DEVIATIONS = {0.229f, 0.224f, 0.225f};

  /** This share of the training pixels is cut off at either end of a band's range. */
  private static final double CLIPPED = 0.005;

  /** Throws IllegalArgumentException unless it has three colours of finite numbers. */
  public Rendering {
    PretrainedHead.requireMap(weights, offsets, "colour rendering");
    PretrainedHead.require(offsets.length == COLOURS.size(), "colour rendering");
  }

  /** Stretches each band over its values at the training pixels, given by band and then pixel. */
  static Rendering fit(List<Band> bands, float[][] values) {
    float[][] weights = new float[COLOURS.size()][bands.size()];
    float[] offsets = new float[COLOURS.size()];
    for (int colour = 0; colour < offsets.length; colour++) {
      int[] shown = bandsShownAs(colour, bands);
      for (int band : shown) {
        float[] sorted = values[band].clone();
        Arrays.sort(sorted);
        int clipped = (int) (CLIPPED * sorted.length);
        float weight = 1 / (sorted[sorted.length - 1 - clipped] - sorted[clipped]) / shown.length;
        if (Float.isFinite(weight * sorted[clipped])) {
          weights[colour][band] = weight;
          offsets[colour] -= weight * sorted[clipped];
        }
      }
    }
    return new Rendering(weights, offsets);
  }

  /**
   * Bands that are named for the colours. Otherwise one or two bands make grey, three or four show
   * their first three, and more are split into thirds, the last of which is red.
   */
  private static int[] bandsShownAs(int colour, List<Band> bands) {
    List<String> names = bands.stream().map(band -> band.name().toLowerCase(Locale.ROOT)).toList();
    int count = bands.size();
    if (names.containsAll(COLOURS)) {
      return new int[] {names.indexOf(COLOURS.get(colour))};
    }
    if (count <= 2) {
      return IntStream.range(0, count).toArray();
    }
    return count <= 4
        ? new int[] {colour}
        : IntStream.range(0, count).filter(band -> 3 * band / count == 2 - colour).toArray();
  }

  int bandCount() {
    return weights[0].length;
  }

  /** Writes a tile's standardised colours from {@code start} on. No-data gets the mean colour. */
  void render(Tile tile, float[][] picture, int start) {
    for (int colour = 0; colour < offsets.length; colour++) {
      float[] sums = new float[tile.window().size()];
      Arrays.fill(sums, offsets[colour]);
      for (int band = 0; band < bandCount(); band++) {
        if (weights[colour][band] != 0) {
          addScaled(weights[colour][band], tile.band(band), sums);
        }
      }
      for (int i = 0; i < sums.length; i++) {
        float level = Math.max(0, Math.min(1, sums[i]));
        picture[colour][start + i] =
            Float.isNaN(level) ? 0 : (level - MEANS[colour]) / DEVIATIONS[colour];
      }
    }
  }

  private static void addScaled(float weight, float[] values, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += weight * values[i];
    }
  }
}
