package org.landquilt.texture.scales;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Window;

/**
 * Tone, texture and shape around every pixel, at scales from 1 to 32 pixels. Each feature is held
 * at the coarsest level of a pyramid that can carry it, so that all of them together take about as
 * much room as twenty bands. No-data is left out of every average.
 *
 * <p>Saved models depend on the order and meaning of the features: raise {@link #VERSION} with any
 * change to them.
 */
public final class ScaleFeatures {
  public static final int VERSION = 1;
  public static final int TOP_LEVEL = 5;

  /** The pixels that {@link #frame} adds on each side. */
  public static final int MARGIN = 128;

  /** How far outside the window given to {@link #frame} features are still exact. */
  public static final int REACH = 28;

  /** Every channel gives means; these first ones give texture too, and the very first in full. */
  private static final int TEXTURED_CHANNELS = 3;

  private static final int SHAPE_LEVEL = 3;
  private static final int TONES = 5;
  private static final float TONE_STEP = 0.8f;
  private static final float LEAST_VARIANCE = 4e-4f;

  private final Coverage coverage;
  private final RowSupply supply;
  private final List<Feature> features = new ArrayList<>();

  private ScaleFeatures(Coverage coverage, RowSupply supply) {
    this.coverage = coverage;
    this.supply = supply;
  }

  /** The pixels that the features of a window depend on. */
  public static Window frame(Window window, Grid grid) {
    Window top = Plane.coarser(window, TOP_LEVEL);
    int side = 1 << TOP_LEVEL;
    return new Window(top.x() * side, top.y() * side, top.width() * side, top.height() * side)
        .grow(MARGIN)
        .intersect(grid.bounds());
  }

  /** The peak memory for each pixel of a frame, the channels included. */
  public static int bytesPerPixel(int channels) {
    return 85 + 6 * channels;
  }

  /** The {@link Feature#scale} of each feature of so many channels. */
  public static int[] scales(int channelCount) {
    List<Plane> channels = new ArrayList<>();
    for (int channel = 0; channel < channelCount; channel++) {
      channels.add(Plane.allocate(0, new Window(0, 0, 1, 1)));
    }
    return of(channels, null).stream().mapToInt(Feature::scale).toArray();
  }

  /**
   * Computes the features of a {@link #frame}, and writes over the channels' gaps.
   *
   * @param channels finite everywhere, with a mean near 0 and a variance near 1, the strongest
   *     first
   * @param valid 1 where there is data and 0 elsewhere, or null if there are no gaps
   */
  public static List<Feature> of(List<Plane> channels, @Nullable Plane valid) {
    return of(channels, valid, RowSupply.NEW);
  }

  /** As above, in rows from a given supply. */
  public static List<Feature> of(List<Plane> channels, @Nullable Plane valid, RowSupply supply) {
    ScaleFeatures result =
        new ScaleFeatures(new Coverage(channels.get(0).window(), valid, supply), supply);
    for (int index = 0; index < channels.size(); index++) {
      result.addChannel(channels.get(index), index);
    }
    return result.features;
  }

  private void addChannel(Plane channel, int index) {
    Plane[] means = pyramid(channel);
    for (Plane mean : means) {
      features.add(Feature.of(mean));
    }
    if (index < TEXTURED_CHANNELS) {
      supply.lendTo(scratch -> addDeviations(means, scratch));
    }
    if (index == 0) {
      addTones(means[1]);
      addStructure(means);
    } else if (index < TEXTURED_CHANNELS) {
      EdgeFeatures.addStrength(means[0], coverage, supply, features);
      EdgeFeatures.addStrength(means[1], coverage, supply, features);
    }
  }

  private Plane[] pyramid(Plane channel) {
    PyramidMeans pyramid = new PyramidMeans(coverage, supply, 0);
    for (float[] row : channel.rows()) {
      pyramid.add(row);
    }
    Plane[] means = new Plane[TOP_LEVEL + 1];
    for (int level = 0; level <= TOP_LEVEL; level++) {
      means[level] = level == 0 ? channel : pyramid.mean(level);
    }
    for (int level = 0; level < TOP_LEVEL; level++) {
      coverage.fill(means[level], means[level + 1]);
    }
    return means;
  }

  private void addDeviations(Plane[] means, RowSupply scratch) {
    Plane pixels = means[0];
    PyramidMeans squares =
        PyramidMeans.of(
            coverage,
            scratch,
            0,
            (row, out) -> Rows.multiply(pixels.row(row), pixels.row(row), out));
    for (int level = 1; level <= TOP_LEVEL; level++) {
      Plane mean = means[level];
      Plane square = squares.mean(level);
      features.add(
          Feature.of(
              mean.derive(
                  supply,
                  (row, out) -> {
                    Rows.multiply(mean.row(row), mean.row(row), out);
                    Rows.subtract(square.row(row), out, out);
                    Rows.compress(out, LEAST_VARIANCE, out);
                  })));
    }
  }

  /** A local histogram with overlapping bins: how much is very dark, dark, and so on. */
  private void addTones(Plane plane) {
    float brightest = TONE_STEP * (TONES - 1) / 2;
    for (int tone = 0; tone < TONES; tone++) {
      float centre = tone * TONE_STEP - brightest;
      PyramidMeans pyramid =
          PyramidMeans.of(
              coverage,
              supply,
              plane.level(),
              (row, out) -> {
                System.arraycopy(plane.row(row), 0, out, 0, out.length);
                Rows.clamp(-brightest, brightest, out);
                nearness(centre, out);
              });
      for (int level = plane.level() + 1; level <= TOP_LEVEL; level++) {
        features.add(Feature.of(pyramid.mean(level)));
      }
    }
  }

  private static void nearness(float centre, float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(0, TONE_STEP - Math.abs(values[i] - centre));
    }
  }

  private void addStructure(Plane[] means) {
    for (int level = 0; level < TOP_LEVEL; level++) {
      EdgeFeatures.addAll(means[level], coverage, supply, features);
      if (level > 0) {
        ShapeFeatures.addCurvatures(means[level], supply, features);
      }
      if (level > 0 && level <= SHAPE_LEVEL) {
        ShapeFeatures.addMorphology(means[level], supply, features);
        LineFeatures.add(means[level], coverage, supply, features);
      }
    }
  }
}
