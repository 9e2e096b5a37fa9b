package org.landquilt.segment;

import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;

/** Finds the pixels near a seed that look like it, as a paint program's magic wand does. */
public final class SimilarPixels {
  private SimilarPixels() {}

  /**
   * Labels with 1 the seed, and each pixel within {@code reach} of it that is like it. Values are
   * first averaged over 3 x 3 pixels, so that noise and fine texture do not break an area up. The
   * result need not be connected.
   *
   * @param column with {@code row}, a pixel of the tile that has data
   * @param tolerance the largest root-mean-square difference over the bands, each measured in its
   *     standard deviation over the tile
   */
  public static int[] around(Tile tile, int column, int row, int reach, double tolerance) {
    Window window = tile.window();
    int seed = window.index(column, row);
    double[] squares = new double[window.size()];
    int varyingBands = 0;
    for (float[] band : tile.bands()) {
      double variance = variance(band);
      if (variance > 0) {
        varyingBands++;
        float[] means = localMeans(band, window);
        for (int i = 0; i < squares.length; i++) {
          double difference = (double) means[i] - means[seed];
          squares[i] += difference * difference / variance;
        }
      }
    }
    int[] labels = new int[window.size()];
    for (int y = window.y(), i = 0; y < window.bottom(); y++) {
      for (int x = window.x(); x < window.right(); x++, i++) {
        boolean isNear = (x - column) * (x - column) + (y - row) * (y - row) <= reach * reach;
        boolean isAlike = squares[i] <= tolerance * tolerance * varyingBands;
        labels[i] = i == seed || (isNear && isAlike && tile.isValid(i)) ? 1 : 0;
      }
    }
    return labels;
  }

  private static double variance(float[] values) {
    double mean = 0;
    double squares = 0;
    int count = 0;
    for (float value : values) {
      if (!Float.isNaN(value)) {
        double step = value - mean;
        mean += step / ++count;
        squares += step * (value - mean);
      }
    }
    return squares / count;
  }

  /** No-data is left out of each mean. */
  private static float[] localMeans(float[] values, Window window) {
    int width = window.width();
    float[] means = new float[values.length];
    for (int y = 0; y < window.height(); y++) {
      for (int x = 0; x < width; x++) {
        double sum = 0;
        int count = 0;
        for (int v = Math.max(0, y - 1); v <= Math.min(window.height() - 1, y + 1); v++) {
          for (int u = Math.max(0, x - 1); u <= Math.min(width - 1, x + 1); u++) {
            if (!Float.isNaN(values[v * width + u])) {
              sum += values[v * width + u];
              count++;
            }
          }
        }
        means[y * width + x] = (float) (sum / count);
      }
    }
    return means;
  }
}
