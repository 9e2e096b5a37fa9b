package org.landquilt.segment.multiresolution;

import java.util.Arrays;
import org.landquilt.raster.PixelHash;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;

/**
 * The statistics of segments, numbered from 0, and what merging two would cost.
 *
 * <p>With n pixels, perimeter l and a bounding box of perimeter b, a segment's heterogeneity is (1
 * − shape)·Σ weight·nσ + shape·(compactness·l√n + (1 − compactness)·nl/b). A merge costs the
 * increase in the sum of heterogeneities.
 *
 * <p>The work is done in batches: one loop gathers the operands into arrays, and the next is simple
 * enough for the compiler to vectorise its square roots. Each thread needs its own instance.
 */
final class Segments {
  /**
   * The most segments or pairs in one call. In a shorter batch, much of the work would fall to the
   * scalar loops that the compiler puts before and after each vector loop.
   */
  static final int BATCH = 1024;

  // The fields of a record. The heterogeneity is a double, and takes two.
  private static final int SIZE = 0;
  private static final int PERIMETER = 1;
  private static final int LEFT = 2;
  private static final int TOP = 3;
  private static final int RIGHT = 4;
  private static final int BOTTOM = 5;
  private static final int HETEROGENEITY = 6;
  private static final int FIRST_NUMBER = 8;

  /** For each band two floats: the mean, and the sum of squared deviations from it. */
  private static final int MOMENTS = 9;

  /** A batch that needs under one record in so many is not worth prefetching for. */
  private static final long SPARSE = 32;

  private final double[] colourWeights;
  private final double compactWeight;
  private final double smoothWeight;

  /** All of a segment lies together, so that it is fetched and moved as one. */
  private final int[] records;

  private final int stride;
  private int prefetched;

  /** Storing what was prefetched keeps the compiler from dropping the reads. */
  @SuppressWarnings("UnusedVariable")
  private int prefetchSum;

  // The operands of a batch. A span is the width plus the height of a bounding box.
  private final double[] sizes = new double[BATCH];
  private final double[] perimeters = new double[BATCH];
  private final double[] spans = new double[BATCH];
  private final double[] squares = new double[BATCH];
  private final double[] shares = new double[BATCH];
  private final double[] pairs = new double[BATCH];
  private final double[] apart = new double[BATCH];
  private final double[] results = new double[BATCH];

  Segments(int count, Criterion criterion) {
    colourWeights = new double[criterion.bandWeights().length];
    for (int band = 0; band < colourWeights.length; band++) {
      colourWeights[band] = (1 - criterion.shape()) * criterion.bandWeights()[band];
    }
    compactWeight = criterion.shape() * criterion.compactness();
    smoothWeight = criterion.shape() * (1 - criterion.compactness());
    stride = MOMENTS + 2 * colourWeights.length;
    records = new int[count * stride];
  }

  static long bytesEach(int bands) {
    return 4L * (MOMENTS + 2 * bands);
  }

  /** The most segments that Java's arrays can hold. */
  static int most(int bands) {
    return (Integer.MAX_VALUE - 8) / (MOMENTS + 2 * bands);
  }

  int size(int segment) {
    return records[segment * stride + SIZE];
  }

  /** The number that a segment had before it was first {@link #move}d. */
  int firstNumber(int segment) {
    return records[segment * stride + FIRST_NUMBER];
  }

  /** Starts a pass over the segments. */
  void rewind() {
    prefetched = 0;
  }

  /**
   * Reads the records up to a segment's into the cache, going on from the last call. In order, that
   * takes a fraction of the time that the scattered reads of a batch would wait for them.
   */
  void prefetch(int segment, int batchSize) {
    int end = segment * stride;
    int sum = 0;
    if (end - prefetched < SPARSE * batchSize * stride) {
      for (int at = prefetched; at < end; at += 16) {
        sum += records[at];
      }
    }
    prefetched = Math.max(prefetched, end);
    prefetchSum = sum;
  }

  /** Gives a run of segments the numbers from {@code to} on. */
  void move(int from, int to, int count) {
    System.arraycopy(records, from * stride, records, to * stride, count * stride);
  }

  /** Makes the segments from {@code first} on these pixels of a row, ready to be ranked. */
  void setPixels(int first, Tile tile, int y, int[] columns, int count) {
    for (int i = 0, at = first * stride; i < count; i++, at += stride) {
      records[at + SIZE] = 1;
      records[at + PERIMETER] = 4;
      records[at + LEFT] = columns[i];
      records[at + TOP] = y;
      records[at + RIGHT] = columns[i] + 1;
      records[at + BOTTOM] = y + 1;
      putDouble(at + HETEROGENEITY, pixelHeterogeneity());
      records[at + FIRST_NUMBER] = first + i;
    }
    for (int band = 0; band < colourWeights.length; band++) {
      int at = first * stride + MOMENTS + 2 * band;
      setMeans(at, tile.band(band), tile.window().index(0, y), columns, count);
    }
  }

  /**
   * Adds a pixel that shares so many sides with the segment's earlier ones. Several threads may add
   * to different segments.
   */
  void addPixel(int segment, int x, int y, int innerSides, Tile tile, int pixel) {
    int at = segment * stride;
    int size = ++records[at + SIZE];
    records[at + PERIMETER] += 4 - 2 * innerSides;
    records[at + LEFT] = size == 1 ? x : Math.min(records[at + LEFT], x);
    records[at + TOP] = size == 1 ? y : Math.min(records[at + TOP], y);
    records[at + RIGHT] = Math.max(records[at + RIGHT], x + 1);
    records[at + BOTTOM] = Math.max(records[at + BOTTOM], y + 1);
    records[at + FIRST_NUMBER] = segment;
    float share = 1f / size;
    for (int band = 0; band < colourWeights.length; band++) {
      int mean = at + MOMENTS + 2 * band;
      float step = tile.band(band)[pixel] - getFloat(mean);
      addFloat(mean, step * share);
      addFloat(mean + 1, step * (1 - share) * step);
    }
  }

  /** Takes a border that now lies inside a segment off its perimeter. */
  void closeBorder(int segment, int length) {
    records[segment * stride + PERIMETER] -= 2 * length;
  }

  /**
   * Adds each segment of {@code from} to its partner, and closes a border of that length between
   * them. No segment may be given twice.
   */
  void merge(int[] from, int[] into, int[] borders, int count) {
    for (int i = 0; i < count; i++) {
      int a = into[i] * stride;
      int b = from[i] * stride;
      shares[i] = records[b + SIZE] / (double) (records[a + SIZE] + records[b + SIZE]);
      pairs[i] = records[a + SIZE] * shares[i];
      records[a + SIZE] += records[b + SIZE];
      records[a + PERIMETER] += records[b + PERIMETER] - 2 * borders[i];
      records[a + LEFT] = Math.min(records[a + LEFT], records[b + LEFT]);
      records[a + TOP] = Math.min(records[a + TOP], records[b + TOP]);
      records[a + RIGHT] = Math.max(records[a + RIGHT], records[b + RIGHT]);
      records[a + BOTTOM] = Math.max(records[a + BOTTOM], records[b + BOTTOM]);
    }
    for (int band = 0; band < colourWeights.length; band++) {
      mergeMoments(MOMENTS + 2 * band, from, into, count);
    }
  }

  /** Brings the heterogeneity of changed segments up to date, as {@link #rank} needs it. */
  void weigh(int[] segments, int count) {
    for (int i = 0; i < count; i++) {
      int at = segments[i] * stride;
      sizes[i] = records[at + SIZE];
      perimeters[i] = records[at + PERIMETER];
      spans[i] =
          records[at + RIGHT] - records[at + LEFT] + records[at + BOTTOM] - records[at + TOP];
      results[i] = 0;
    }
    for (int band = 0; band < colourWeights.length; band++) {
      gatherSquares(MOMENTS + 2 * band, segments, count);
      addColour(colourWeights[band], count);
    }
    addShape(count);
    for (int i = 0; i < count; i++) {
      putDouble(segments[i] * stride + HETEROGENEITY, results[i]);
    }
  }

  /**
   * Gives each pair a number, never negative, that orders merges by cost, then by size, so that
   * flat areas grow evenly, and then by a hash of their place. It is the same in whichever tile it
   * is computed.
   */
  void rank(int[] firsts, int[] seconds, int[] borders, int count, long[] ranks) {
    gatherSums(firsts, seconds, borders, count);
    gatherBoxes(firsts, seconds, borders, count, ranks);
    dividePairs(count);
    for (int band = 0; band < colourWeights.length; band++) {
      gatherMergedSquares(MOMENTS + 2 * band, firsts, seconds, count);
      addColour(colourWeights[band], count);
    }
    addShape(count);
    addCosts(count, ranks);
  }

  /**
   * Gives the ranks that {@link #rank} would give pixels of a row with the pixels to their left or
   * above, without gathering. Where either has no data, the rank means nothing.
   *
   * @param first the position of the first pixel in the tile, which must have such a neighbour
   */
  void rankPixels(Tile tile, int first, int count, boolean above, long[] ranks) {
    Window area = tile.window();
    Arrays.fill(results, 0, count, 0);
    for (int band = 0; band < colourWeights.length; band++) {
      squareSteps(tile.band(band), first, above ? area.width() : 1, count);
      addColour(colourWeights[band], count);
    }
    int columns = 2 * (area.x() + first % area.width()) + (above ? 1 : 0);
    int rows = 2 * (area.y() + first / area.width()) + (above ? 0 : 1);
    // Two pixels have a perimeter of 6, and so has their box.
    double outline = compactWeight * 6;
    double smoothness = smoothWeight * 2 * 6 / 6;
    double before = 2 * pixelHeterogeneity();
    for (int i = 0; i < count; i++) {
      double cost = Math.sqrt(2) * (results[i] + outline) + smoothness - before;
      ranks[i] = rankOf(cost) | sizeRank(2) | placeRank(1, columns + 2 * i, rows);
    }
  }

  /** The first rank of the merges that cost this much. */
  static long rankOf(double cost) {
    int bits = Float.floatToIntBits((float) cost); // Not raw: NaN must rank last.
    return ((long) (bits ^ (bits >> 31 >>> 1)) - Integer.MIN_VALUE) << 30;
  }

  /** Eight steps for each doubling of the size. */
  private static long sizeRank(float size) {
    return (long) ((Float.floatToRawIntBits(size) - Float.floatToRawIntBits(1)) >>> 20) << 21;
  }

  /** Takes twice the centre of the merged bounding box. */
  private static long placeRank(int border, int columns, int rows) {
    return PixelHash.of(border, columns, rows) >>> 43;
  }

  private double pixelHeterogeneity() {
    return compactWeight * 4 + smoothWeight;
  }

  private void squareSteps(float[] values, int first, int back, int count) {
    for (int i = 0; i < count; i++) {
      double step = (double) values[first + i] - values[first + i - back];
      squares[i] = step * step * 0.5;
    }
  }

  private void setMeans(int first, float[] values, int row, int[] columns, int count) {
    for (int i = 0, at = first; i < count; i++, at += stride) {
      records[at] = Float.floatToRawIntBits(values[row + columns[i]]);
      records[at + 1] = 0;
    }
  }

  private void mergeMoments(int field, int[] from, int[] into, int count) {
    for (int i = 0; i < count; i++) {
      int target = into[i] * stride + field;
      int source = from[i] * stride + field;
      double step = (double) getFloat(source) - getFloat(target);
      addFloat(target, (float) (step * shares[i]));
      addFloat(target + 1, (float) (getFloat(source + 1) + step * step * pairs[i]));
    }
  }

  private void gatherSquares(int field, int[] segments, int count) {
    for (int i = 0; i < count; i++) {
      squares[i] = getFloat(segments[i] * stride + field + 1);
    }
  }

  private void gatherSums(int[] firsts, int[] seconds, int[] borders, int count) {
    for (int i = 0; i < count; i++) {
      int a = firsts[i] * stride;
      int b = seconds[i] * stride;
      apart[i] = getDouble(a + HETEROGENEITY) + getDouble(b + HETEROGENEITY);
      sizes[i] = records[a + SIZE] + records[b + SIZE];
      pairs[i] = (double) ((long) records[a + SIZE] * records[b + SIZE]);
      perimeters[i] =
          (double) ((long) records[a + PERIMETER] + records[b + PERIMETER] - 2L * borders[i]);
    }
  }

  /** Also starts each rank with the hash of its place. */
  private void gatherBoxes(int[] firsts, int[] seconds, int[] borders, int count, long[] ranks) {
    for (int i = 0; i < count; i++) {
      int a = firsts[i] * stride;
      int b = seconds[i] * stride;
      int left = Math.min(records[a + LEFT], records[b + LEFT]);
      int bottom = Math.max(records[a + BOTTOM], records[b + BOTTOM]);
      int top = Math.min(records[a + TOP], records[b + TOP]);
      int right = Math.max(records[a + RIGHT], records[b + RIGHT]);
      spans[i] = right - left + bottom - top;
      ranks[i] = placeRank(borders[i], left + right, top + bottom);
    }
  }

  private void dividePairs(int count) {
    for (int i = 0; i < count; i++) {
      pairs[i] /= sizes[i];
      results[i] = 0;
    }
  }

  private void gatherMergedSquares(int field, int[] firsts, int[] seconds, int count) {
    for (int i = 0; i < count; i++) {
      int a = firsts[i] * stride + field;
      int b = seconds[i] * stride + field;
      double step = (double) getFloat(a) - getFloat(b);
      squares[i] = (double) getFloat(a + 1) + getFloat(b + 1) + step * step * pairs[i];
    }
  }

  private void addColour(double weight, int count) {
    for (int i = 0; i < count; i++) {
      results[i] += weight * Math.sqrt(squares[i]);
    }
  }

  /** Turns the colour terms into heterogeneities, by nσ = √n·√(sum of squared deviations). */
  private void addShape(int count) {
    double compact = compactWeight;
    double smooth = smoothWeight;
    for (int i = 0; i < count; i++) {
      results[i] = Math.sqrt(sizes[i]) * (results[i] + compact * perimeters[i]);
    }
    for (int i = 0; i < count; i++) {
      results[i] += smooth * sizes[i] * perimeters[i] / (2 * spans[i]);
    }
  }

  private void addCosts(int count, long[] ranks) {
    for (int i = 0; i < count; i++) {
      ranks[i] |= rankOf(results[i] - apart[i]) | sizeRank((float) sizes[i]);
    }
  }

  private float getFloat(int at) {
    return Float.intBitsToFloat(records[at]);
  }

  private void addFloat(int at, float amount) {
    records[at] = Float.floatToRawIntBits(getFloat(at) + amount);
  }

  private double getDouble(int at) {
    return Double.longBitsToDouble((long) records[at + 1] << 32 | (records[at] & 0xffffffffL));
  }

  private void putDouble(int at, double value) {
    long bits = Double.doubleToRawLongBits(value);
    records[at] = (int) bits;
    records[at + 1] = (int) (bits >>> 32);
  }
}
