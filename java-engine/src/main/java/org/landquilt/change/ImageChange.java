package org.landquilt.change;

import java.util.Arrays;
import java.util.List;
import org.landquilt.InputException;
import org.landquilt.raster.Band;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.Grid;
import org.landquilt.raster.IntList;
import org.landquilt.raster.PixelHash;
import org.landquilt.raster.Raster;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Stack;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;

/**
 * How strongly two images on one grid differ, as a raster of one band. A value above 1 is change.
 *
 * <p>It is the magnitude of {@link Alteration IR-MAD} divided by a {@link ChangeThreshold}. Both
 * are fitted to a sample of bounded size, so the images are read once to fit and once to apply.
 */
public final class ImageChange implements Raster {
  private static final int MOST_SAMPLED_VALUES = 2_000_000;
  private static final int MOST_SAMPLED_PIXELS = 200_000;

  /** With fewer pixels for each band, any two images can be made to agree. */
  private static final int FEWEST_PIXELS_PER_BAND = 10;

  private final Raster both;
  private final Alteration alteration;
  private final float threshold;

  private ImageChange(Raster both, Alteration alteration, double threshold) {
    this.both = both;
    this.alteration = alteration;
    this.threshold = (float) threshold;
  }

  /**
   * Fits the test. The images may differ in their bands and units.
   *
   * @param factor multiplies the threshold that the test chooses
   * @throws InputException if they share too few pixels with data, or one is constant
   */
  public static ImageChange fit(Raster earlier, Raster later, double factor, Scheduler scheduler) {
    Raster both = new Stack(earlier.grid(), List.of(earlier, later));
    float[][] sample = sample(both, scheduler.stage(0, 0.6));
    if (sample[0].length < FEWEST_PIXELS_PER_BAND * sample.length) {
      throw new InputException(
          "The two images share too few clear pixels on the maps to be compared. Check that they"
              + " show the maps' place, or leave both out.");
    }
    Alteration alteration = Alteration.fit(sample, earlier.bandCount(), scheduler.stage(0.6, 1));
    if (alteration.degreesOfFreedom() == 0) {
      throw new InputException(
          "One of the two images has the same value everywhere, so it cannot show change. Give the"
              + " images that the maps were made from.");
    }
    double threshold =
        ChangeThreshold.of(alteration.magnitudes(sample), alteration.degreesOfFreedom());
    return new ImageChange(both, alteration, factor * threshold);
  }

  /** Pixels with data on both dates, chosen by their position alone; by band and then pixel. */
  private static float[][] sample(Raster both, Scheduler scheduler) {
    int bands = both.bandCount();
    long pixels = both.grid().pixelCount();
    int wanted =
        Math.max(
            4 * FEWEST_PIXELS_PER_BAND * bands,
            Math.min(MOST_SAMPLED_PIXELS, MOST_SAMPLED_VALUES / bands));
    long held = Math.min(pixels, wanted) * (8L * bands + 32) + 64L * bands * bands;
    IntList[] bits = new IntList[bands];
    Arrays.setAll(bits, band -> new IntList());
    scheduler
        .reserve(held, "Comparing two images of " + bands + " bands together")
        .withTileSide(bands > 32 ? Scheduler.BLOCK / 4 : Scheduler.BLOCK)
        .mapTiles(
            both.grid(),
            Footprint.perPixel(8L * bands),
            window -> both.pick(window, positions(window, (double) wanted / pixels)),
            values -> {
              for (int i = 0; i < values[0].length; i++) {
                for (int band = 0; band < bands && !Float.isNaN(values[0][i]); band++) {
                  bits[band].add(Float.floatToRawIntBits(values[band][i]));
                }
              }
            });
    float[][] sample = new float[bands][bits[0].size()];
    for (int band = 0; band < bands; band++) {
      for (int i = 0; i < sample[band].length; i++) {
        sample[band][i] = Float.intBitsToFloat(bits[band].get(i));
      }
    }
    return sample;
  }

  private static int[] positions(Window window, double share) {
    IntList positions = new IntList();
    for (int row = window.y(); row < window.bottom(); row++) {
      for (int column = window.x(); column < window.right(); column++) {
        if (PixelHash.uniform(1, column, row) < share) {
          positions.add(window.index(column, row));
        }
      }
    }
    return positions.toArray();
  }

  /** The memory that reading one pixel takes. */
  public long bytesPerPixel() {
    return 8L * both.bandCount() + 8;
  }

  @Override
  public Grid grid() {
    return both.grid();
  }

  @Override
  public List<Band> bands() {
    return List.of(new Band("Image change", SampleType.FLOAT32));
  }

  @Override
  public Tile read(Window window) {
    float[] strength = alteration.magnitudes(both.read(window).bands());
    for (int i = 0; i < strength.length; i++) {
      strength[i] /= threshold;
    }
    return new Tile(window, new float[][] {strength});
  }
}
