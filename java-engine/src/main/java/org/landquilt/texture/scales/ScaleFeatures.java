package org.landquilt.texture.scales;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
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

  /** How far the channels are read, and features held, beyond the row that was asked for. */
  public static final int READ_AHEAD = MARGIN + 2 * Pipeline.STRIDE;

  private final Pipeline pipeline;
  private final IntConsumer reader;
  private final Coverage coverage;
  private final List<GrowingPlane> inputs = new ArrayList<>();
  private final List<GrowingFeature> features = new ArrayList<>();
  private int computed = -1;

  /**
   * Prepares the features of a {@link #frame}, to be computed from the top by {@link #computeTo}.
   *
   * @param channels as for {@link #of}
   * @param reader fills in a row of the channels and of {@code valid}, counted from the frame's top
   * @param heldRows the latest rows of pixels that those planes hold, and that the features will
   */
  public ScaleFeatures(
      List<Plane> channels, Plane valid, IntConsumer reader, int heldRows, RowSupply supply) {
    this.reader = reader;
    pipeline = new Pipeline(valid.window(), heldRows, supply);
    coverage = new Coverage(input(valid), pipeline);
    for (int index = 0; index < channels.size(); index++) {
      addChannel(input(channels.get(index)), index);
    }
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
    Window frame = channels.get(0).window();
    Plane mask = valid == null ? everywhere(frame) : valid;
    ScaleFeatures whole =
        new ScaleFeatures(channels, mask, row -> {}, frame.height(), RowSupply.NEW);
    whole.computeTo(frame.bottom());
    return whole.features();
  }

  private static Plane everywhere(Window frame) {
    float[][] rows = new float[frame.height()][];
    Arrays.fill(rows, new float[frame.width()]);
    Arrays.fill(rows[0], 1);
    return new Plane(0, frame, rows);
  }

  /** Their planes are the same from the start, and fill up as rows are computed. */
  public List<Feature> features() {
    return features.stream().map(each -> new Feature(each.rows().plane, each.scale())).toList();
  }

  /** Goes on until every feature can be interpolated at the pixels of an image row. */
  public void computeTo(int row) {
    if (row <= computed) {
      return;
    }
    computed = row;
    int inFrame = row - pipeline.cells(0).y();
    for (GrowingFeature feature : features) {
      while (!feature.rows().has((inFrame >> feature.rows().level()) + 1)) {
        readRows();
        pipeline.advance();
      }
    }
  }

  private void readRows() {
    GrowingPlane first = inputs.get(0);
    int end = Math.min(first.height(), first.done + Pipeline.STRIDE);
    for (int row = first.done; row < end; row++) {
      reader.accept(row);
    }
    for (GrowingPlane input : inputs) {
      input.done = end;
    }
  }

  private GrowingPlane input(Plane plane) {
    GrowingPlane input = new GrowingPlane(plane);
    inputs.add(input);
    return input;
  }

  private void addChannel(GrowingPlane channel, int index) {
    GrowingPlane[] means = pyramid(channel);
    for (GrowingPlane mean : means) {
      features.add(GrowingFeature.of(mean));
    }
    if (index < TEXTURED_CHANNELS) {
      addDeviations(means);
    }
    if (index == 0) {
      addTones(means[1]);
      addStructure(means);
    } else if (index < TEXTURED_CHANNELS) {
      EdgeFeatures.addStrength(means[0], coverage, pipeline, features);
      EdgeFeatures.addStrength(means[1], coverage, pipeline, features);
    }
  }

  private GrowingPlane[] pyramid(GrowingPlane channel) {
    PyramidMeans pyramid = new PyramidMeans(coverage, 0, pipeline::lasting);
    pyramid.measure(
        pipeline,
        channel,
        0,
        (row, out) -> System.arraycopy(channel.row(row), 0, out, 0, out.length));
    GrowingPlane[] means = new GrowingPlane[TOP_LEVEL + 1];
    // The finer level goes first, so that it takes from cells that are not yet filled.
    for (int level = 0; level < TOP_LEVEL; level++) {
      means[level] =
          coverage.filled(level == 0 ? channel : pyramid.mean(level), pyramid.mean(level + 1));
    }
    means[TOP_LEVEL] = pyramid.mean(TOP_LEVEL);
    return means;
  }

  private void addDeviations(GrowingPlane[] means) {
    GrowingPlane pixels = means[0];
    PyramidMeans squares = new PyramidMeans(coverage, 0, pipeline::intermediate);
    squares.measure(
        pipeline, pixels, 0, (row, out) -> Rows.multiply(pixels.row(row), pixels.row(row), out));
    for (int level = 1; level <= TOP_LEVEL; level++) {
      GrowingPlane mean = means[level];
      GrowingPlane square = squares.mean(level);
      GrowingPlane deviation = pipeline.lasting(level);
      pipeline.add(
          List.of(mean, square),
          0,
          List.of(deviation),
          row -> {
            float[] out = deviation.row(row);
            Rows.multiply(mean.row(row), mean.row(row), out);
            Rows.subtract(square.row(row), out, out);
            Rows.compress(out, LEAST_VARIANCE, out);
          });
      features.add(GrowingFeature.of(deviation));
    }
  }

  /** A local histogram with overlapping bins: how much is very dark, dark, and so on. */
  private void addTones(GrowingPlane plane) {
    float brightest = TONE_STEP * (TONES - 1) / 2;
    for (int tone = 0; tone < TONES; tone++) {
      float centre = tone * TONE_STEP - brightest;
      PyramidMeans pyramid = new PyramidMeans(coverage, plane.level(), pipeline::lasting);
      pyramid.measure(
          pipeline,
          plane,
          0,
          (row, out) -> {
            System.arraycopy(plane.row(row), 0, out, 0, out.length);
            Rows.clamp(-brightest, brightest, out);
            nearness(centre, out);
          });
      for (int level = plane.level() + 1; level <= TOP_LEVEL; level++) {
        features.add(GrowingFeature.of(pyramid.mean(level)));
      }
    }
  }

  private static void nearness(float centre, float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(0, TONE_STEP - Math.abs(values[i] - centre));
    }
  }

  private void addStructure(GrowingPlane[] means) {
    for (int level = 0; level < TOP_LEVEL; level++) {
      EdgeFeatures.addAll(means[level], coverage, pipeline, features);
      if (level > 0) {
        ShapeFeatures.addCurvatures(means[level], pipeline, features);
      }
      if (level > 0 && level <= SHAPE_LEVEL) {
        ShapeFeatures.addMorphology(means[level], pipeline, features);
        LineFeatures.add(means[level], coverage, pipeline, features);
      }
    }
  }
}
