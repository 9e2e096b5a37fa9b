package org.landquilt.texture.scales;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** Whether a cell lies in something bright or dark, round or long, of about its level's size. */
final class ShapeFeatures {
  private static final int SQUARE_RADIUS = 2;
  private static final int LINE_RADIUS = 4;
  private static final int DIRECTIONS = 8;
  private static final float EVEN = 0.01f;

  private ShapeFeatures() {}

  /** Adds both eigenvalues of the Hessian: one is large on a ridge, both on a blob. */
  static void addCurvatures(Plane channel, List<Feature> features) {
    Plane smooth = channel.derive(new Gradients(channel)::blur);
    Plane least = Plane.allocate(channel.level(), channel.window());
    Plane greatest = Plane.allocate(channel.level(), channel.window());
    int width = channel.window().width();
    float[] left = new float[width];
    float[] right = new float[width];
    float[] across = new float[width];
    float[] down = new float[width];
    float[] twist = new float[width];
    for (int row = 0; row < smooth.rows().length; row++) {
      Rows.shift(smooth.row(row), -1, left);
      Rows.shift(smooth.row(row), 1, right);
      Rows.filter(left, smooth.row(row), right, 1, -2, across);
      Rows.filter(smooth.row(row - 1), smooth.row(row), smooth.row(row + 1), 1, -2, down);
      Rows.subtract(smooth.row(row + 1), smooth.row(row - 1), twist);
      Rows.shift(twist, -1, left);
      Rows.shift(twist, 1, right);
      Rows.subtract(right, left, twist);
      eigenvalues(across, down, twist, least.row(row), greatest.row(row));
    }
    features.add(new Feature(least, channel.level() + 1));
    features.add(new Feature(greatest, channel.level() + 1));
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
  static void addMorphology(Plane channel, List<Feature> features) {
    Plane eroded = extreme(channel, Rows::keepLeast);
    Plane dilated = extreme(channel, Rows::keepGreatest);
    Plane opened = extreme(eroded, Rows::keepGreatest);
    Plane closed = extreme(dilated, Rows::keepLeast);
    for (Plane plane : List.of(eroded, dilated, opened, closed)) {
      features.add(new Feature(plane, channel.level() + 1));
    }
  }

  private static Plane extreme(Plane plane, BiConsumer<float[], float[]> keep) {
    float[] column = new float[plane.window().width()];
    float[] shifted = new float[column.length];
    return plane.derive(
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

  /** Adds, of the straight lines through a cell, the most even, the darkest and the brightest. */
  static void addLines(Plane channel, Coverage coverage, List<Feature> features) {
    int level = channel.level();
    Plane evenest = Plane.allocate(level, channel.window());
    Plane darkest = Plane.allocate(level, channel.window());
    Plane brightest = Plane.allocate(level, channel.window());
    float[] sums = new float[channel.window().width()];
    float[] changes = new float[sums.length];
    float[] shifted = new float[sums.length];
    int[][] steps = lineSteps();
    for (int row = 0; row < channel.rows().length; row++) {
      Arrays.fill(evenest.row(row), Float.MAX_VALUE);
      Arrays.fill(darkest.row(row), Float.MAX_VALUE);
      Arrays.fill(brightest.row(row), -Float.MAX_VALUE);
      for (int[] line : steps) {
        Arrays.fill(sums, 0);
        Arrays.fill(changes, 0);
        for (int i = 0; i < line.length; i += 2) {
          Rows.shift(channel.row(row + line[i + 1]), line[i], shifted);
          accumulate(shifted, channel.row(row), sums, changes);
        }
        Rows.keepLeast(changes, evenest.row(row));
        Rows.keepLeast(sums, darkest.row(row));
        Rows.keepGreatest(sums, brightest.row(row));
      }
      Rows.compress(evenest.row(row), 2 * LINE_RADIUS * EVEN, evenest.row(row));
    }
    PyramidMeans pyramid = new PyramidMeans(coverage, level);
    for (float[] row : evenest.rows()) {
      pyramid.add(row);
    }
    features.add(new Feature(darkest, level + 1));
    features.add(new Feature(brightest, level + 1));
    features.add(Feature.of(pyramid.mean(level + 1)));
    // At the top level, the lines would reach beyond the frame's margin.
    if (level + 2 < ScaleFeatures.TOP_LEVEL) {
      features.add(Feature.of(pyramid.mean(level + 2)));
    }
  }

  private static void accumulate(float[] values, float[] centre, float[] sums, float[] changes) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += values[i];
      changes[i] += Math.abs(values[i] - centre[i]);
    }
  }

  /** For each direction, the column and row offsets of its cells but the centre. */
  private static int[][] lineSteps() {
    int[][] lines = new int[DIRECTIONS][4 * LINE_RADIUS];
    for (int direction = 0; direction < DIRECTIONS; direction++) {
      double angle = Math.PI * direction / DIRECTIONS;
      for (int step = 1; step <= LINE_RADIUS; step++) {
        int x = (int) Math.round(step * StrictMath.cos(angle));
        int y = (int) Math.round(step * StrictMath.sin(angle));
        System.arraycopy(new int[] {x, y, -x, -y}, 0, lines[direction], 4 * (step - 1), 4);
      }
    }
    return lines;
  }
}
