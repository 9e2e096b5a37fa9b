package org.landquilt.classify.regionmerge;

import java.util.Arrays;
import org.landquilt.classify.contextual.ArrayPool;
import org.landquilt.classify.contextual.ClassRanker;
import org.landquilt.raster.IntList;

/**
 * Gives each pixel its first {@link Ambiguity} category with the help of the square around it. A
 * class that fits the square worse than the best one does is penalised at the pixel. The penalty is
 * limited, so a pixel that is sure of its class keeps it.
 *
 * <p>Without this, noise leaves regions that branch across the whole image. One label cannot suit
 * all of such a region, and each panel would see another part of it.
 *
 * <p>Costs are rounded so that their sums are exact, and do not depend on where a panel starts.
 */
final class Neighbourhoods {
  /** Adding this and taking it away rounds a cost to a multiple of 1/256. */
  private static final float ROUNDING = 1 << 15;

  /** What a pixel of the square counts for. Neighbours repeat much of each other's evidence. */
  private static final float WEIGHT = 0.25f;

  /** The highest penalty, as a multiple of the absorption strength. */
  private static final float LIMIT = 1.5f;

  private final Pixels pixels;
  private final int radius;
  private final float limit;

  /** By class, the sums over the square's rows for each column, with zeros on either side. */
  private final float[][] columnSums;

  /** By class, the sum over the square around each pixel of the current row. */
  private final float[][] squareSums;

  private final float[][] rowCosts;
  private final float[] least;

  /** One class in one row, laid out like the column sums, and where that row has no data. */
  private final float[] costs;

  private final IntList gaps = new IntList();

  private Neighbourhoods(Pixels pixels, MergeSettings settings) {
    this.pixels = pixels;
    radius = settings.radius();
    limit = Math.min(LIMIT * (float) settings.absorption(), pixels.poorFit);
    columnSums = new float[pixels.classCount][pixels.width + 2 * radius];
    costs = new float[pixels.width + 2 * radius];
    squareSums = new float[pixels.classCount][pixels.width];
    rowCosts = new float[pixels.classCount][pixels.width];
    least = new float[pixels.width];
  }

  /** Each pixel's category; 0 for no-data. The features must be costs. */
  static int[] categories(
      Pixels pixels, ClassRanker ranker, MergeSettings settings, ArrayPool arrays) {
    int[] categories = arrays.takeInts(pixels.size());
    new Neighbourhoods(pixels, settings).categorise(ranker, settings.threshold(), categories);
    return categories;
  }

  private void categorise(ClassRanker ranker, double threshold, int[] categories) {
    int height = categories.length / pixels.width;
    for (int y = -radius; y < height; y++) {
      if (y + radius < height) {
        addRow(y + radius, 1);
      }
      if (y > radius) {
        addRow(y - radius - 1, -1);
      }
      if (y >= 0) {
        penalise(y * pixels.width);
        pixels.categorise(rowCosts, ranker, threshold, categories, y * pixels.width);
      }
    }
  }

  /** Adds a row to the column sums, or with a {@code sign} of -1 takes it away. */
  private void addRow(int y, float sign) {
    int row = y * pixels.width;
    gaps.clear();
    for (int x = 0; x < pixels.width; x++) {
      if (Float.isNaN(pixels.features[0][row + x])) {
        gaps.add(radius + x);
      }
    }
    for (int index = 0; index < columnSums.length; index++) {
      System.arraycopy(pixels.features[index], row, costs, radius, pixels.width);
      for (int i = 0; i < gaps.size(); i++) {
        costs[gaps.get(i)] = 0;
      }
      addRounded(costs, sign, columnSums[index]);
    }
  }

  private static void addRounded(float[] costs, float sign, float[] sums) {
    for (int x = 0; x < sums.length; x++) {
      sums[x] += sign * (costs[x] + ROUNDING - ROUNDING);
    }
  }

  /**
   * Fills {@link #rowCosts} with the costs of the row that starts at a pixel, plus the penalties.
   */
  private void penalise(int row) {
    Arrays.fill(least, Float.MAX_VALUE);
    for (int index = 0; index < rowCosts.length; index++) {
      slide(columnSums[index], 2 * radius, squareSums[index]);
      lower(least, squareSums[index]);
    }
    for (int index = 0; index < rowCosts.length; index++) {
      System.arraycopy(pixels.features[index], row, rowCosts[index], 0, pixels.width);
      addPenalties(squareSums[index], least, limit, rowCosts[index]);
    }
  }

  /** Sums each column with the {@code further} ones to its right. */
  private static void slide(float[] columns, int further, float[] sums) {
    float sum = 0;
    for (int x = 0; x <= further; x++) {
      sum += columns[x];
    }
    sums[0] = sum;
    for (int x = 1; x < sums.length; x++) {
      sum += columns[x + further] - columns[x - 1];
      sums[x] = sum;
    }
  }

  private static void lower(float[] least, float[] sums) {
    for (int x = 0; x < least.length; x++) {
      least[x] = Math.min(least[x], sums[x]);
    }
  }

  private static void addPenalties(float[] sums, float[] least, float limit, float[] costs) {
    for (int x = 0; x < sums.length; x++) {
      costs[x] += Math.min((sums[x] - least[x]) * WEIGHT, limit);
    }
  }
}
