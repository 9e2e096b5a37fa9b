package org.landquilt.classify.ensemble;

import java.util.Arrays;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;
import org.landquilt.texture.scales.Plane;
import org.landquilt.texture.scales.Rows;

/**
 * The labels of a tile and the probability of each. A pixel takes its likeliest class, unless that
 * leaves it in a speck that is not much likelier than the class around it.
 */
record TileLabels(int[] labels, Tile confidence) {
  /** A speck stays if its probability leads by this much. */
  private static final float CLEAR_LEAD = 0.3f;

  /** Takes the probabilities of a window around the tile, by row, then class, then column. */
  static TileLabels of(float[][][] probabilities, Window window, Plane valid, Window tile) {
    Window padded = window.grow(1);
    int[] likeliest = likeliest(probabilities, window, valid, padded);
    Specks specks = new Specks(likeliest, padded);
    TileLabels result = new TileLabels(new int[tile.size()], Tile.allocate(tile, 1));
    for (int y = tile.y(); y < tile.bottom(); y++) {
      float[][] row = probabilities[y - window.y()];
      for (int x = tile.x(); x < tile.right(); x++) {
        int pixel = padded.index(x, y);
        result.set(
            tile.index(x, y), likeliest[pixel], specks.surrounding(pixel), row, x - window.x());
      }
    }
    return result;
  }

  private void set(int pixel, int own, int surrounding, float[][] row, int column) {
    boolean stays =
        own == surrounding || row[own - 1][column] - row[surrounding - 1][column] >= CLEAR_LEAD;
    int label = stays ? own : surrounding;
    labels[pixel] = label;
    confidence.band(0)[pixel] =
        label == 0 ? Float.NaN : Math.max(0, Math.min(1, row[label - 1][column]));
  }

  private static int[] likeliest(
      float[][][] probabilities, Window window, Plane valid, Window padded) {
    int[] labels = new int[padded.size()];
    float[] hasData = new float[window.width()];
    float[] best = new float[window.width()];
    for (int y = window.y(); y < window.bottom(); y++) {
      float[][] row = probabilities[y - window.y()];
      Arrays.fill(best, 0);
      for (float[] values : row) {
        Rows.keepGreatest(values, best);
      }
      valid.copyRow(window.x(), y, hasData);
      int start = padded.index(window.x(), y);
      for (int i = 0; i < best.length; i++) {
        int index = 0;
        while (index + 1 < row.length && row[index][i] < best[i]) {
          index++;
        }
        labels[start + i] = hasData[i] > 0 ? index + 1 : 0;
      }
    }
    return labels;
  }
}
