package org.landquilt.classify.pyramid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.landquilt.classify.contextual.ArrayPool;
import org.landquilt.classify.contextual.ClassRanker;
import org.landquilt.raster.IntList;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;

/**
 * Builds a pyramid by averaging 2 x 2 cells, a row at a time while its children are in the cache. A
 * cell's mean is that of its pixels with data, so borders and no-data need no padding.
 */
final class Ascent {
  /** The image is read so many rows at a time, an even number that stays in the cache. */
  private static final int STRIP = 32;

  private final Level below;
  private final float[] precisions;
  private final Level level;

  /** The cells' mean signatures, for the dispersion test. */
  private final float[][] bands;

  /** Columns of the row whose children are missing or unequal in size; they take the slow path. */
  private final IntList ragged = new IntList();

  private final float[][] children;
  private final float[] variances;
  private final float[] dispersions;

  private Ascent(Level below, float[] precisions, ArrayPool planes) {
    this.below = below;
    this.precisions = precisions;
    int width = (below.width + 1) / 2;
    int height = (below.height + 1) / 2;
    int size = width * height;
    level =
        new Level(
            width,
            height,
            planes.takeAtLeast(below.features.length, size),
            planes.takeAtLeast(size),
            new float[precisions.length > 0 ? size : 0]);
    bands = planes.takeAtLeast(precisions.length, size);
    children = new float[4][below.width];
    variances = new float[width];
    dispersions = new float[width];
  }

  /**
   * The levels from the pixels up.
   *
   * @param image reads a window, as {@link Raster#read(Window, Tile)} does
   * @param precisions 1 over each band's within-class variance; empty to skip the dispersion test
   */
  static List<Level> build(
      BiFunction<Window, Tile, Tile> image,
      Window window,
      ClassRanker ranker,
      float[] precisions,
      int levelCount,
      ArrayPool planes) {
    float[][] features = planes.takeAtLeast(ranker.inputs().length, window.size());
    Level pixels = new Level(window.width(), window.height(), features, new int[0], new float[0]);
    Ascent step = new Ascent(pixels, precisions, planes);
    Tile strip = Tile.NONE;
    for (int top = 0; top < pixels.height; top += STRIP) {
      int bottom = Math.min(top + STRIP, pixels.height);
      strip =
          image.apply(new Window(window.x(), window.y() + top, pixels.width, bottom - top), strip);
      ranker.storeFeatures(strip, features, top * pixels.width);
      for (int y = top / 2; 2 * y < bottom; y++) {
        step.buildRow(y, strip.bands(), top * pixels.width);
      }
    }
    List<Level> levels = new ArrayList<>(List.of(pixels, step.level));
    while (levels.size() < levelCount) {
      float[][] bandsBelow = step.bands;
      step = new Ascent(step.level, precisions, planes);
      for (int y = 0; y < step.level.height; y++) {
        step.buildRow(y, bandsBelow, 0);
      }
      levels.add(step.level);
    }
    return levels.subList(0, levelCount);
  }

  /** The bands may be a strip. {@code first} is the cell of the level below at which they start. */
  private void buildRow(int y, float[][] bandsBelow, int first) {
    for (int feature = 0; feature < level.features.length; feature++) {
      halveRow(below.features[feature], 0, y, level.features[feature]);
    }
    countRow(y);
    for (int feature = 0; feature < level.features.length; feature++) {
      averageRagged(below.features[feature], 0, y, level.features[feature]);
    }
    if (precisions.length == 0) {
      return;
    }
    Arrays.fill(dispersions, 0);
    for (int band = 0; band < bands.length; band++) {
      halveRow(bandsBelow[band], first, y, bands[band]);
      averageRagged(bandsBelow[band], first, y, bands[band]);
      varianceRow(bandsBelow[band], first, y, bands[band]);
      raise(dispersions, variances, precisions[band]);
    }
    if (below.dispersions.length > 0) {
      inheritHoles(2 * y);
      inheritHoles(Math.min(2 * y + 1, below.height - 1));
    }
    System.arraycopy(dispersions, 0, level.dispersions, y * level.width, level.width);
  }

  /** The cells of a row that have all four children. */
  private int wholeCells(int y) {
    return 2 * y + 1 < below.height ? below.width / 2 : 0;
  }

  /** Counts the pixels of a row's cells, after their plain means are taken. */
  private void countRow(int y) {
    ragged.clear();
    int row = y * level.width;
    int whole = wholeCells(y);
    float[] means = level.features[0];
    boolean ofPixels = below.counts.length == 0;
    for (int x = 0; x < whole; x++) {
      if (ofPixels && !Float.isNaN(means[row + x])) {
        level.counts[row + x] = 4;
      } else {
        countWholeCell(x, y);
      }
    }
    for (int x = whole; x < level.width; x++) {
      ragged.add(x);
      level.counts[row + x] = 0;
      for (int child = 0; child < 4; child++) {
        int at = child(x, y, child);
        level.counts[row + x] += at < 0 ? 0 : below.count(at);
      }
    }
  }

  private void countWholeCell(int x, int y) {
    int upper = 2 * (y * below.width + x);
    int a = below.count(upper);
    int b = below.count(upper + 1);
    int c = below.count(upper + below.width);
    int d = below.count(upper + below.width + 1);
    level.counts[y * level.width + x] = a + b + c + d;
    if (((a ^ b) | (a ^ c) | (a ^ d)) != 0) {
      ragged.add(x);
    }
  }

  /** Takes the plain mean of four children, which is right unless the cell is ragged. */
  private void halveRow(float[] values, int first, int y, float[] means) {
    int whole = wholeCells(y);
    if (whole == 0) {
      return;
    }
    // The mean is taken at every column, which vectorises, and every other one is kept.
    int upper = 2 * y * below.width - first;
    int length = 2 * whole - 1;
    System.arraycopy(values, upper, children[0], 0, length);
    System.arraycopy(values, upper + 1, children[1], 0, length);
    System.arraycopy(values, upper + below.width, children[2], 0, length);
    System.arraycopy(values, upper + below.width + 1, children[3], 0, length);
    average(children[0], children[1], children[2], children[3]);
    keepEven(children[0], means, y * level.width, whole);
  }

  private static void average(float[] a, float[] b, float[] c, float[] d) {
    for (int i = 0; i < a.length; i++) {
      a[i] = 0.25f * ((a[i] + b[i]) + (c[i] + d[i]));
    }
  }

  private static void keepEven(float[] values, float[] kept, int start, int count) {
    for (int x = 0; x < count; x++) {
      kept[start + x] = values[2 * x];
    }
  }

  private void averageRagged(float[] values, int first, int y, float[] means) {
    int row = y * level.width;
    for (int i = 0; i < ragged.size(); i++) {
      double sum = 0;
      for (int child = 0; child < 4; child++) {
        int at = child(ragged.get(i), y, child);
        sum += at < 0 ? 0 : (double) values[at - first] * below.count(at);
      }
      means[row + ragged.get(i)] = (float) (sum / level.counts[row + ragged.get(i)]);
    }
  }

  private void varianceRow(float[] values, int first, int y, float[] means) {
    int upper = 2 * y * below.width - first;
    int lower = upper + below.width;
    int row = y * level.width;
    for (int x = 0, end = wholeCells(y); x < end; x++) {
      float mean = means[row + x];
      float a = values[upper + 2 * x] - mean;
      float b = values[upper + 2 * x + 1] - mean;
      float c = values[lower + 2 * x] - mean;
      float d = values[lower + 2 * x + 1] - mean;
      variances[x] = 0.25f * (a * a + b * b + (c * c + d * d));
    }
    for (int i = 0; i < ragged.size(); i++) {
      double sum = 0;
      for (int child = 0; child < 4; child++) {
        int at = child(ragged.get(i), y, child);
        double deviation = at < 0 ? 0 : values[at - first] - means[row + ragged.get(i)];
        sum += at < 0 ? 0 : deviation * deviation * below.count(at);
      }
      variances[ragged.get(i)] = (float) (sum / level.counts[row + ragged.get(i)]);
    }
  }

  /** The index of one of a cell's four children, or -1 if it has no data. */
  private int child(int x, int y, int child) {
    int column = 2 * x + child % 2;
    int row = 2 * y + child / 2;
    int at = row * below.width + column;
    return column < below.width && row < below.height && below.count(at) != 0 ? at : -1;
  }

  private static void raise(float[] dispersions, float[] variances, float precision) {
    for (int i = 0; i < dispersions.length; i++) {
      dispersions[i] = Math.max(dispersions[i], variances[i] * precision);
    }
  }

  private void inheritHoles(int childRow) {
    for (int x = 0, child = childRow * below.width; x < below.width; x++, child++) {
      if (below.count(child) != 0) {
        dispersions[x >> 1] = Math.max(dispersions[x >> 1], below.dispersions[child]);
      }
    }
  }
}
