package org.landquilt.texture.scales;

import java.util.Arrays;
import java.util.List;

/** Of the straight lines through a cell, the most even, the darkest and the brightest. */
final class LineFeatures {
  private static final int RADIUS = 4;
  private static final int SPAN = 2 * RADIUS + 1;
  private static final int DIRECTIONS = 8;
  private static final float EVEN = 0.01f;

  /** By direction and then distance from the centre: the column and row offset of a line's cell. */
  private static final int[][][] OFFSETS = offsets();

  private final GrowingPlane channel;

  /** By row in a ring and then column offset. Each is shifted once, for all lines through it. */
  private final float[][][] shifted;

  private final float[] sums;
  private final float[] changes;

  private LineFeatures(GrowingPlane channel) {
    this.channel = channel;
    sums = new float[channel.width()];
    changes = new float[sums.length];
    shifted = new float[SPAN][SPAN][sums.length];
  }

  static void add(
      GrowingPlane channel, Coverage coverage, Pipeline pipeline, List<GrowingFeature> features) {
    int level = channel.level();
    GrowingPlane darkest = pipeline.lasting(level);
    GrowingPlane brightest = pipeline.lasting(level);
    PyramidMeans evenest = new PyramidMeans(coverage, level, pipeline::lasting);
    LineFeatures lines = new LineFeatures(channel);
    pipeline.add(
        List.of(channel),
        RADIUS,
        List.of(darkest, brightest),
        row -> {
          lines.measure(row, evenest.nextRow(), darkest.row(row), brightest.row(row));
          evenest.add();
        });
    features.add(new GrowingFeature(darkest, level + 1));
    features.add(new GrowingFeature(brightest, level + 1));
    features.add(GrowingFeature.of(evenest.mean(level + 1)));
    // At the top level, the lines would reach beyond the frame's margin.
    if (level + 2 < ScaleFeatures.TOP_LEVEL) {
      features.add(GrowingFeature.of(evenest.mean(level + 2)));
    }
  }

  /** Takes the rows in order from the top. */
  private void measure(int row, float[] evenest, float[] darkest, float[] brightest) {
    for (int ahead = row == 0 ? -RADIUS : RADIUS; ahead <= RADIUS; ahead++) {
      fetch(row + ahead);
    }
    Arrays.fill(evenest, Float.MAX_VALUE);
    Arrays.fill(darkest, Float.MAX_VALUE);
    Arrays.fill(brightest, -Float.MAX_VALUE);
    for (int[][] line : OFFSETS) {
      sumAlong(line, row);
      Rows.keepLeast(changes, evenest);
      Rows.keepLeast(sums, darkest);
      Rows.keepGreatest(sums, brightest);
    }
    Rows.compress(evenest, 2 * RADIUS * EVEN, evenest);
  }

  private void fetch(int row) {
    for (int offset = -RADIUS; offset <= RADIUS; offset++) {
      Rows.shift(channel.row(row), offset, shifted(row, offset));
    }
  }

  private float[] shifted(int row, int columnOffset) {
    return shifted[(row + RADIUS) % SPAN][columnOffset + RADIUS];
  }

  private void sumAlong(int[][] line, int row) {
    Arrays.fill(sums, 0);
    Arrays.fill(changes, 0);
    for (int[] offset : line) {
      float[] ahead = shifted(row + offset[1], offset[0]);
      float[] behind = shifted(row - offset[1], -offset[0]);
      accumulate(ahead, behind, channel.row(row), sums, changes);
    }
  }

  private static void accumulate(
      float[] a, float[] b, float[] centre, float[] sums, float[] changes) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] = sums[i] + a[i] + b[i];
    }
    for (int i = 0; i < sums.length; i++) {
      changes[i] = changes[i] + Math.abs(a[i] - centre[i]) + Math.abs(b[i] - centre[i]);
    }
  }

  private static int[][][] offsets() {
    int[][][] lines = new int[DIRECTIONS][RADIUS][];
    for (int direction = 0; direction < DIRECTIONS; direction++) {
      double angle = Math.PI * direction / DIRECTIONS;
      for (int step = 1; step <= RADIUS; step++) {
        int x = (int) Math.round(step * StrictMath.cos(angle));
        int y = (int) Math.round(step * StrictMath.sin(angle));
        lines[direction][step - 1] = new int[] {x, y};
      }
    }
    return lines;
  }
}
