package org.landquilt.classify.pyramid;

import org.landquilt.classify.contextual.Judge;
import org.landquilt.raster.IntList;

/** One level of a pyramid over a window. Its cells are ranked when first asked for. */
final class Level {
  final int width;
  final int height;

  /** The means of the {@link Judge}'s features, by feature and then cell. */
  final float[][] features;

  /** The pixels with data in each cell. */
  final short[] counts;

  /** The largest variance of four children in or under each cell, in within-class variances. */
  final float[] dispersions;

  final short[] favourites;
  final float[] probabilities;

  Level(int width, float[][] features, float[] dispersions) {
    this.width = width;
    this.features = features;
    height = features[0].length / width;
    counts = new short[features[0].length];
    this.dispersions = dispersions;
    favourites = new short[counts.length];
    probabilities = new float[counts.length];
  }

  /** Fills in the likeliest class and its probability for these cells. */
  void rank(IntList cells, Judge judge) {
    int[] batch = new int[Judge.BATCH];
    int count = 0;
    for (int i = 0; i < cells.size(); i++) {
      if (favourites[cells.get(i)] == 0) {
        batch[count++] = cells.get(i);
      }
      if (count == batch.length) {
        rank(batch, count, judge);
        count = 0;
      }
    }
    rank(batch, count, judge);
  }

  private void rank(int[] cells, int count, Judge judge) {
    for (int feature = 0; feature < features.length; feature++) {
      float[] from = features[feature];
      float[] to = judge.inputs()[feature];
      for (int i = 0; i < count; i++) {
        to[i] = from[cells[i]];
      }
    }
    judge.rank(count);
    for (int i = 0; i < count; i++) {
      favourites[cells[i]] = (short) judge.first(i);
      probabilities[cells[i]] = judge.probability(i);
    }
  }
}
