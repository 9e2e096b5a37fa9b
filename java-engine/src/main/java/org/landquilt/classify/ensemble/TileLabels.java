package org.landquilt.classify.ensemble;

import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;
import org.landquilt.texture.scales.Plane;

/**
 * The labels of a tile and their probabilities. A pixel takes the class that the {@link
 * DecisionRule} chooses, unless that leaves it in a speck that is not much likelier than the class
 * around it.
 */
final class TileLabels {
  /** A speck stays if its probability leads by this much. */
  private static final float CLEAR_LEAD = 0.3f;

  private static final float ROUNDING = 1e-4f;

  private final float[][][] probabilities;
  private final Window window;
  private final Window tile;
  private final int[] labels;

  /** Takes the probabilities of a window around the tile, by row, then class, then column. */
  TileLabels(
      float[][][] probabilities, DecisionRule rule, Window window, Plane valid, Window tile) {
    this.probabilities = probabilities;
    this.window = window;
    this.tile = tile;
    labels = new int[tile.size()];
    Window padded = window.grow(1);
    int[] chosen = choose(rule, valid, padded);
    Specks specks = new Specks(chosen, padded);
    for (int y = tile.y(); y < tile.bottom(); y++) {
      int from = padded.index(tile.x(), y);
      System.arraycopy(chosen, from, labels, tile.index(tile.x(), y), tile.width());
      removeSpecks(chosen, specks, from, y);
    }
  }

  /** Takes a row of the tile, which starts at {@code from} in the chosen labels. */
  private void removeSpecks(int[] chosen, Specks specks, int from, int y) {
    for (int start = from, end; start < from + tile.width(); start = end) {
      end = LabelRaster.endOfRun(chosen, start, from + tile.width());
      int own = chosen[start];
      // The pixels of a run lie in one region.
      int surrounding = end - start > Specks.LARGEST ? own : specks.surrounding(start);
      for (int at = start; at < end && surrounding != own; at++) {
        int x = tile.x() + at - from;
        boolean stays = probability(own, x, y) - probability(surrounding, x, y) >= CLEAR_LEAD;
        labels[tile.index(x, y)] = stays ? own : surrounding;
      }
    }
  }

  private int[] choose(DecisionRule rule, Plane valid, Window padded) {
    int[] chosen = new int[padded.size()];
    float[] hasData = new float[window.width()];
    float[][] scratch = new float[2][window.width()];
    float[] classes = new float[window.width()];
    for (int y = window.y(); y < window.bottom(); y++) {
      rule.choose(probabilities[y - window.y()], scratch, classes);
      valid.copyRow(window.x(), y, hasData);
      toLabels(classes, hasData, chosen, padded.index(window.x(), y));
    }
    return chosen;
  }

  private static void toLabels(float[] classes, float[] hasData, int[] labels, int start) {
    for (int i = 0; i < classes.length; i++) {
      labels[start + i] = (int) ((classes[i] + 1) * hasData[i]);
    }
  }

  int classCount() {
    return probabilities[0].length;
  }

  Window tile() {
    return tile;
  }

  /** 0 for no-data. */
  int[] labels() {
    return labels;
  }

  /** The probability of a label at an image column and row, in the tile or just around it. */
  float probability(int label, int x, int y) {
    return probabilities[y - window.y()][label - 1][x - window.x()];
  }

  /** One band: the probability of each pixel's label, and NaN for no-data. */
  Tile confidence() {
    Tile confidence = Tile.allocate(tile, 1);
    fill(confidence.band(0), 0);
    return confidence;
  }

  /** A band for each class, with NaN for no-data. */
  Tile probabilities() {
    Tile all = Tile.allocate(tile, classCount());
    for (int index = 0; index < all.bandCount(); index++) {
      fill(all.band(index), index + 1);
    }
    for (int i = 0; i < labels.length; i++) {
      normalise(all.bands(), i);
    }
    return all;
  }

  /** A model without stacking sums only roughly to 1. */
  private static void normalise(float[][] bands, int pixel) {
    float total = 0;
    for (float[] band : bands) {
      total += band[pixel];
    }
    if (Math.abs(total - 1) > ROUNDING) {
      for (float[] band : bands) {
        band[pixel] /= total;
      }
    }
  }

  /** Fills in the probability of a label, or of each pixel's own if that is 0. */
  private void fill(float[] band, int label) {
    int i = 0;
    for (int y = tile.y(); y < tile.bottom(); y++) {
      for (int x = tile.x(); x < tile.right(); x++, i++) {
        band[i] =
            labels[i] == 0
                ? Float.NaN
                : Math.max(0, Math.min(1, probability(label == 0 ? labels[i] : label, x, y)));
      }
    }
  }
}
