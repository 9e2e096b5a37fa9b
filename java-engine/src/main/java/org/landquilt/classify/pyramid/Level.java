package org.landquilt.classify.pyramid;

import org.landquilt.classify.contextual.ClassRanker;

/** One level of a pyramid over a window. Its arrays may be longer than it has cells. */
final class Level {
  final int width;
  final int height;

  /** The means of the {@link ClassRanker}'s features, by feature and then cell; NaN for no-data. */
  final float[][] features;

  /** The pixels with data in each cell; empty at the level of the pixels. */
  final int[] counts;

  /**
   * The largest variance of four children in or under each cell, in within-class variances; empty
   * where it is not measured.
   */
  final float[] dispersions;

  Level(int width, int height, float[][] features, int[] counts, float[] dispersions) {
    this.width = width;
    this.height = height;
    this.features = features;
    this.counts = counts;
    this.dispersions = dispersions;
  }

  /** The pixels with data in a cell. */
  int count(int cell) {
    if (counts.length > 0) {
      return counts[cell];
    }
    return Float.isNaN(features[0][cell]) ? 0 : 1;
  }
}
