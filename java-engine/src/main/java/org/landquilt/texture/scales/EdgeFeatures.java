package org.landquilt.texture.scales;

import static org.landquilt.texture.scales.ScaleFeatures.TOP_LEVEL;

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

  private final RowSupply supply;

  /** For the planes that are no features. */
  private final RowSupply scratch;

  private final int level;
  private final PyramidMeans steepness;
  private final PyramidMeans typicalSteepness;
  private final PyramidMeans cosine;
  private final PyramidMeans sine;
  private final PyramidMeans spotSize;
  private final PyramidMeans spotEnergy;
  private final PyramidMeans signedSpotEnergy;

  private EdgeFeatures(Coverage coverage, RowSupply supply, RowSupply scratch, int level) {
    this.supply = supply;
    this.scratch = scratch;
    this.level = level;
    steepness = new PyramidMeans(coverage, scratch, level);
    typicalSteepness = new PyramidMeans(coverage, supply, level);
    cosine = new PyramidMeans(coverage, scratch, level);
    sine = new PyramidMeans(coverage, scratch, level);
    spotSize = new PyramidMeans(coverage, scratch, level);
    spotEnergy = new PyramidMeans(coverage, scratch, level);
    signedSpotEnergy = new PyramidMeans(coverage, scratch, level);
  }

  /** Adds only the mean steepness. */
  static void addStrength(
      Plane channel, Coverage coverage, RowSupply supply, List<Feature> features) {
    supply.lendTo(
        scratch -> {
          Gradients gradients = new Gradients(channel);
          PyramidMeans pyramid = new PyramidMeans(coverage, scratch, channel.level());
          for (int row = 0; row < channel.rows().length; row++) {
            gradients.moveTo(row);
            pyramid.add(gradients.steepness);
          }
          for (int scale = channel.level() + 1; scale <= TOP_LEVEL; scale++) {
            features.add(Feature.of(compressed(pyramid.mean(scale), supply)));
          }
        });
  }

  static void addAll(Plane channel, Coverage coverage, RowSupply supply, List<Feature> features) {
    supply.lendTo(
        scratch -> {
          EdgeFeatures edges = new EdgeFeatures(coverage, supply, scratch, channel.level());
          edges.measure(channel);
          for (int scale = channel.level() + 1; scale <= TOP_LEVEL; scale++) {
            edges.describe(scale, features);
          }
        });
  }

  private void measure(Plane channel) {
    Gradients gradients = new Gradients(channel);
    float[] first = new float[channel.window().width()];
    float[] second = new float[first.length];
    float[] third = new float[first.length];
    for (int row = 0; row < channel.rows().length; row++) {
      gradients.moveTo(row);
      steepness.add(gradients.steepness);
      Rows.compress(gradients.steepness, FLAT, first);
      typicalSteepness.add(first);
      doubleAngle(gradients.across, gradients.down, gradients.steepness, first, second);
      cosine.add(first);
      sine.add(second);
      gradients.blur(row, first);
      Rows.subtract(channel.row(row), first, first);
      for (int i = 0; i < first.length; i++) {
        second[i] = Math.abs(first[i]);
      }
      spotSize.add(second);
      Rows.multiply(second, second, third);
      spotEnergy.add(third);
      Rows.multiply(first, second, third);
      signedSpotEnergy.add(third);
    }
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

  private void describe(int scale, List<Feature> features) {
    Plane all = steepness.mean(scale);
    Plane cos = cosine.mean(scale);
    Plane sin = sine.mean(scale);
    Plane aligned = all.derive(scratch, (row, out) -> Rows.length(cos.row(row), sin.row(row), out));
    Plane strength = compressed(all, supply);
    features.add(Feature.of(strength));
    features.add(Feature.of(ratio(aligned, all, FLAT / 2)));
    if (level > GRAIN_LEVEL) {
      return;
    }
    Plane typical = typicalSteepness.mean(scale);
    features.add(Feature.of(compressed(difference(all, aligned, scratch), supply)));
    features.add(Feature.of(typical));
    if (scale > level + 1) {
      // Few strong edges or many weak ones; spots or edges; bright spots or dark ones.
      features.add(Feature.of(difference(strength, typical, supply)));
      features.add(Feature.of(ratio(spotSize.mean(scale), all, FLAT / 2)));
      features.add(
          Feature.of(ratio(signedSpotEnergy.mean(scale), spotEnergy.mean(scale), FLAT * FLAT / 2)));
    }
  }

  private static Plane compressed(Plane plane, RowSupply supply) {
    return plane.derive(supply, (row, out) -> Rows.compress(plane.row(row), FLAT, out));
  }

  private static Plane difference(Plane a, Plane b, RowSupply supply) {
    return a.derive(supply, (row, out) -> Rows.subtract(a.row(row), b.row(row), out));
  }

  private Plane ratio(Plane a, Plane b, float floor) {
    return a.derive(supply, (row, out) -> Rows.divide(a.row(row), b.row(row), floor, out));
  }
}
