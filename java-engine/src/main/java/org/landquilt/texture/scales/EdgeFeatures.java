package org.landquilt.texture.scales;

import static org.landquilt.texture.scales.ScaleFeatures.TOP_LEVEL;

import java.util.ArrayList;
import java.util.List;

/**
 * Texture as statistics of the edges and spots that one level of a channel shows, gathered over
 * each larger scale. None depends on which way the texture is turned.
 */
final class EdgeFeatures {
  /** In standard deviations of the channel per cell: slopes below this count as flat. */
  private static final float FLAT = 0.005f;

  /** The coarsest level whose grain is described in full. */
  private static final int GRAIN_LEVEL = 2;

  private final Pipeline pipeline;
  private final GrowingPlane channel;
  private final Gradients gradients;
  private final PyramidMeans steepness;
  private final PyramidMeans typicalSteepness;
  private final PyramidMeans cosine;
  private final PyramidMeans sine;
  private final PyramidMeans spotSize;
  private final PyramidMeans spotEnergy;
  private final PyramidMeans signedSpotEnergy;

  private EdgeFeatures(GrowingPlane channel, Coverage coverage, Pipeline pipeline) {
    this.pipeline = pipeline;
    this.channel = channel;
    gradients = new Gradients(channel);
    int level = channel.level();
    steepness = new PyramidMeans(coverage, level, pipeline::intermediate);
    typicalSteepness = new PyramidMeans(coverage, level, pipeline::lasting);
    cosine = new PyramidMeans(coverage, level, pipeline::intermediate);
    sine = new PyramidMeans(coverage, level, pipeline::intermediate);
    spotSize = new PyramidMeans(coverage, level, pipeline::intermediate);
    spotEnergy = new PyramidMeans(coverage, level, pipeline::intermediate);
    signedSpotEnergy = new PyramidMeans(coverage, level, pipeline::intermediate);
  }

  /** Adds only the mean steepness. */
  static void addStrength(
      GrowingPlane channel, Coverage coverage, Pipeline pipeline, List<GrowingFeature> features) {
    Gradients gradients = new Gradients(channel);
    PyramidMeans steepness = new PyramidMeans(coverage, channel.level(), pipeline::intermediate);
    steepness.measure(pipeline, channel, 1, gradients::measure);
    for (int scale = channel.level() + 1; scale <= TOP_LEVEL; scale++) {
      features.add(GrowingFeature.of(compressed(steepness.mean(scale), pipeline)));
    }
  }

  static void addAll(
      GrowingPlane channel, Coverage coverage, Pipeline pipeline, List<GrowingFeature> features) {
    EdgeFeatures edges = new EdgeFeatures(channel, coverage, pipeline);
    pipeline.add(List.of(channel), 1, List.of(), edges::measure);
    for (int scale = channel.level() + 1; scale <= TOP_LEVEL; scale++) {
      edges.describe(scale).forEach(plane -> features.add(GrowingFeature.of(plane)));
    }
  }

  private void measure(int row) {
    float[] slope = steepness.nextRow();
    gradients.measure(row, slope);
    doubleAngle(gradients.across, gradients.down, slope, cosine.nextRow(), sine.nextRow());
    if (hasGrain()) {
      Rows.compress(slope, FLAT, typicalSteepness.nextRow());
      typicalSteepness.add();
      measureSpots(row);
    }
    steepness.add();
    cosine.add();
    sine.add();
  }

  private boolean hasGrain() {
    return channel.level() <= GRAIN_LEVEL;
  }

  private void measureSpots(int row) {
    float[] spots = signedSpotEnergy.nextRow();
    float[] sizes = spotSize.nextRow();
    gradients.blur(row, spots);
    Rows.subtract(channel.row(row), spots, spots);
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = Math.abs(spots[i]);
    }
    Rows.multiply(sizes, sizes, spotEnergy.nextRow());
    Rows.multiply(spots, sizes, spots);
    spotSize.add();
    spotEnergy.add();
    signedSpotEnergy.add();
  }

  /** Turns each gradient to twice its angle, so that the two sides of a line add up. */
  private static void doubleAngle(float[] x, float[] y, float[] length, float[] cos, float[] sin) {
    for (int i = 0; i < cos.length; i++) {
      cos[i] = (x[i] * x[i] - y[i] * y[i]) / (length[i] + 1e-6f);
    }
    for (int i = 0; i < sin.length; i++) {
      sin[i] = 2 * x[i] * y[i] / (length[i] + 1e-6f);
    }
  }

  /** All the means of a scale have the same rows, so a step need wait for only one of them. */
  private List<GrowingPlane> describe(int scale) {
    GrowingPlane all = steepness.mean(scale);
    GrowingPlane cos = cosine.mean(scale);
    GrowingPlane sin = sine.mean(scale);
    GrowingPlane aligned =
        pipeline.derive(
            all,
            0,
            pipeline.intermediate(scale),
            (row, out) -> Rows.length(cos.row(row), sin.row(row), out));
    GrowingPlane strength = compressed(all, pipeline);
    List<GrowingPlane> planes = new ArrayList<>(List.of(strength, ratio(aligned, all, FLAT / 2)));
    if (!hasGrain()) {
      return planes;
    }
    GrowingPlane typical = typicalSteepness.mean(scale);
    planes.add(compressed(difference(all, aligned, pipeline.intermediate(scale)), pipeline));
    planes.add(typical);
    if (scale > channel.level() + 1) {
      // Few strong edges or many weak ones; spots or edges; bright spots or dark ones.
      planes.add(difference(strength, typical, pipeline.lasting(scale)));
      planes.add(ratio(spotSize.mean(scale), all, FLAT / 2));
      planes.add(ratio(signedSpotEnergy.mean(scale), spotEnergy.mean(scale), FLAT * FLAT / 2));
    }
    return planes;
  }

  private static GrowingPlane compressed(GrowingPlane plane, Pipeline pipeline) {
    return pipeline.derive(
        plane,
        0,
        pipeline.lasting(plane.level()),
        (row, out) -> Rows.compress(plane.row(row), FLAT, out));
  }

  private GrowingPlane difference(GrowingPlane a, GrowingPlane b, GrowingPlane result) {
    return pipeline.derive(a, 0, result, (row, out) -> Rows.subtract(a.row(row), b.row(row), out));
  }

  private GrowingPlane ratio(GrowingPlane a, GrowingPlane b, float floor) {
    return pipeline.derive(
        a,
        0,
        pipeline.lasting(a.level()),
        (row, out) -> Rows.divide(a.row(row), b.row(row), floor, out));
  }
}
