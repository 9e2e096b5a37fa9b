package org.landquilt.texture.scales;

import java.util.List;
import java.util.function.BiConsumer;

/** Whether a cell lies in something bright or dark, round or long, of about its level's size. */
final class ShapeFeatures {
  private static final int SQUARE_RADIUS = 2;

  private ShapeFeatures() {}

  /** Adds both eigenvalues of the Hessian: one is large on a ridge, both on a blob. */
  static void addCurvatures(
      GrowingPlane channel, Pipeline pipeline, List<GrowingFeature> features) {
    int level = channel.level();
    GrowingPlane smooth =
        pipeline.derive(channel, 1, pipeline.intermediate(level), new Gradients(channel)::blur);
    GrowingPlane least = pipeline.lasting(level);
    GrowingPlane greatest = pipeline.lasting(level);
    float[] left = new float[channel.width()];
    float[] right = new float[left.length];
    float[] across = new float[left.length];
    float[] down = new float[left.length];
    float[] twist = new float[left.length];
    pipeline.add(
        List.of(smooth),
        1,
        List.of(least, greatest),
        row -> {
          Rows.shift(smooth.row(row), -1, left);
          Rows.shift(smooth.row(row), 1, right);
          Rows.filter(left, smooth.row(row), right, 1, -2, across);
          Rows.filter(smooth.row(row - 1), smooth.row(row), smooth.row(row + 1), 1, -2, down);
          Rows.subtract(smooth.row(row + 1), smooth.row(row - 1), twist);
          Rows.shift(twist, -1, left);
          Rows.shift(twist, 1, right);
          Rows.subtract(right, left, twist);
          eigenvalues(across, down, twist, least.row(row), greatest.row(row));
        });
    features.add(new GrowingFeature(least, level + 1));
    features.add(new GrowingFeature(greatest, level + 1));
  }

  /** {@code twist} is four times the mixed derivative. */
  private static void eigenvalues(
      float[] across, float[] down, float[] twist, float[] least, float[] greatest) {
    for (int i = 0; i < least.length; i++) {
      float gap = across[i] - down[i];
      least[i] = (float) Math.sqrt(gap * gap + 0.25f * twist[i] * twist[i]);
    }
    for (int i = 0; i < least.length; i++) {
      greatest[i] = 0.5f * (across[i] + down[i] + least[i]);
    }
    Rows.subtract(greatest, least, least);
  }

  /** Adds the erosion, dilation, opening and closing by a square. */
  static void addMorphology(
      GrowingPlane channel, Pipeline pipeline, List<GrowingFeature> features) {
    GrowingPlane eroded = extreme(channel, pipeline, Rows::keepLeast);
    GrowingPlane dilated = extreme(channel, pipeline, Rows::keepGreatest);
    GrowingPlane opened = extreme(eroded, pipeline, Rows::keepGreatest);
    GrowingPlane closed = extreme(dilated, pipeline, Rows::keepLeast);
    for (GrowingPlane plane : List.of(eroded, dilated, opened, closed)) {
      features.add(new GrowingFeature(plane, channel.level() + 1));
    }
  }

  private static GrowingPlane extreme(
      GrowingPlane plane, Pipeline pipeline, BiConsumer<float[], float[]> keep) {
    float[] column = new float[plane.width()];
    float[] shifted = new float[column.length];
    return pipeline.derive(
        plane,
        SQUARE_RADIUS,
        pipeline.lasting(plane.level()),
        (row, out) -> {
          System.arraycopy(plane.row(row), 0, column, 0, column.length);
          for (int step = 1; step <= SQUARE_RADIUS; step++) {
            keep.accept(plane.row(row - step), column);
            keep.accept(plane.row(row + step), column);
          }
          Rows.shift(column, -SQUARE_RADIUS, out);
          for (int step = 1 - SQUARE_RADIUS; step <= SQUARE_RADIUS; step++) {
            Rows.shift(column, step, shifted);
            keep.accept(shifted, out);
          }
        });
  }
}
