package org.landquilt.objects.aerial;

import java.util.List;
import org.landquilt.raster.Band;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Raster;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;
import org.landquilt.texture.glcm.GreyLevels;
import org.landquilt.texture.glcm.ValueRange;

/**
 * How a photo's values become the 8-bit tones that scales are meant for.
 *
 * @param values the range that holds nearly all of the photo
 * @param tones where that range goes: to itself for an 8-bit photo, else to 0 to 255
 */
public record Tones(ValueRange values, ValueRange tones) {
  private static final int WHITE = 255;
  private static final int TEXTURE_LEVELS = 16;

  /** Checks the ranges. */
  public Tones {
    if (!(values.min() <= values.max() && Double.isFinite(values.span()))
        || !(tones.min() >= 0 && tones.min() <= tones.max() && tones.max() <= WHITE)) {
      throw new IllegalArgumentException("its range of tones is impossible");
    }
  }

  /** Measures the first band of an image. */
  public static Tones measure(Raster image, Scheduler scheduler) {
    ValueRange values = ValueRange.measure(image, scheduler)[0];
    boolean eightBit = image.bands().get(0).type() == SampleType.UINT8;
    return new Tones(values, eightBit ? values : new ValueRange(0, WHITE));
  }

  /** Gives another photo the darkest and lightest tones of this one. */
  public Tones matching(Raster image, Scheduler scheduler) {
    return new Tones(ValueRange.measure(image, scheduler)[0], tones);
  }

  GreyLevels textureLevels() {
    return GreyLevels.spanning(TEXTURE_LEVELS, tones.min(), tones.max(), true);
  }

  /** The first band of an image in tones. */
  Raster photo(Raster image) {
    return new Photo(image, gain(), tones.min() - gain() * values.min());
  }

  /** Tones per unit of the image's values. */
  double gain() {
    return values.span() > 0 ? tones.span() / values.span() : 1;
  }

  private record Photo(Raster image, double gain, double offset) implements Raster {
    @Override
    public Grid grid() {
      return image.grid();
    }

    @Override
    public List<Band> bands() {
      return List.of(new Band("Photo", SampleType.UINT8));
    }

    @Override
    public Tile read(Window window) {
      float[] values = image.read(window).band(0);
      if (gain != 1 || offset != 0 || image.bands().get(0).type() != SampleType.UINT8) {
        for (int i = 0; i < values.length; i++) {
          values[i] = Math.max(0, Math.min(WHITE, (float) Math.rint(values[i] * gain + offset)));
        }
      }
      return new Tile(window, new float[][] {values});
    }
  }
}
