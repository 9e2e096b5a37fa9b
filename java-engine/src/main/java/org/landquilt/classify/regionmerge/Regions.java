package org.landquilt.classify.regionmerge;

import java.util.Arrays;
import org.landquilt.classify.contextual.ArrayPool;
import org.landquilt.raster.DisjointSets;

/**
 * The 4-connected regions of a window, which can be joined. A <em>boundary element</em> is the edge
 * between two pixels with data, so the window's border and no-data are no part of any boundary.
 *
 * <p>Arrays by region hold current values only for roots. Sums are in double precision, which holds
 * those of ordinary data exactly, so they do not depend on the order of joining.
 */
final class Regions {
  private static final int NO_DATA = -1;

  final int count;
  final int featureCount;

  /** The category that each region was made from, until a pass gives it a class. */
  final int[] labels;

  final int[] sizes;
  final int[] perimeters;

  /** The sums of the pixels' features, by region and then feature. */
  final double[] sums;

  private final int[] regionOf;

  /**
   * Each region points straight at its root, because a join updates the members of the smaller
   * region.
   */
  private final int[] roots;

  /** Links the initial regions of each root in a ring. */
  private final int[] nextMembers;

  private final Boundaries boundaries;
  private final Extents extents;

  /** The areas of equal category, where 0 is no-data. */
  Regions(Pixels pixels, int[] categories, MergeSettings settings, ArrayPool arrays) {
    regionOf = arrays.takeInts(categories.length);
    count = number(categories, pixels.width, regionOf);
    featureCount = pixels.features.length;
    labels = new int[count];
    sizes = new int[count];
    perimeters = new int[count];
    sums = new double[count * featureCount];
    roots = new int[count];
    Arrays.setAll(roots, region -> region);
    nextMembers = roots.clone();
    boundaries = new Boundaries(pixels, regionOf, count, settings.contrast(), arrays);
    extents = new Extents(count, settings.widest());
    Arrays.setAll(perimeters, boundaries::initialLength);
    for (int y = 0; y * pixels.width < categories.length; y++) {
      addRow(pixels, categories, y);
    }
  }

  int root(int region) {
    return roots[region];
  }

  /** Whether a root is too wide or too high to change its class. */
  boolean isLarge(int region) {
    return extents.isLarge(region);
  }

  /** Lists a root's neighbours with the boundary that it shares with each. */
  void survey(int region, Contacts contacts) {
    boundaries.survey(region, roots, contacts);
  }

  /**
   * Gives a root a label and joins it with every neighbour that has it.
   *
   * @param contacts the region's, just surveyed
   * @return the root of the result
   */
  int relabel(int region, int label, Contacts contacts) {
    labels[region] = label;
    int root = region;
    for (int i = 0; i < contacts.size(); i++) {
      if (labels[contacts.region(i)] == label) {
        root = join(root, contacts.region(i), contacts.length(i));
      }
    }
    return root;
  }

  /** Fills an array with the label of each pixel's region, or 0 for no-data, and returns it. */
  int[] map(int[] map) {
    int[] current = new int[count];
    for (int region = 0; region < count; region++) {
      current[region] = labels[roots[region]];
    }
    for (int pixel = 0; pixel < map.length; pixel++) {
      map[pixel] = regionOf[pixel] == NO_DATA ? 0 : current[regionOf[pixel]];
    }
    return map;
  }

  private int join(int first, int second, int commonLength) {
    int root = sizes[first] >= sizes[second] ? first : second;
    int other = first + second - root;
    int member = other;
    do {
      roots[member] = root;
      member = nextMembers[member];
    } while (member != other);
    int afterRoot = nextMembers[root];
    nextMembers[root] = nextMembers[other];
    nextMembers[other] = afterRoot;
    sizes[root] += sizes[other];
    perimeters[root] += perimeters[other] - 2 * commonLength;
    for (int feature = 0; feature < featureCount; feature++) {
      sums[root * featureCount + feature] += sums[other * featureCount + feature];
    }
    boundaries.join(root, other);
    extents.join(root, other);
    return root;
  }

  private void addRow(Pixels pixels, int[] categories, int y) {
    int row = y * pixels.width;
    for (int start = row, end = row; start < row + pixels.width; start = end) {
      int region = regionOf[start];
      while (end < row + pixels.width && regionOf[end] == region) {
        end++;
      }
      if (region != NO_DATA) {
        labels[region] = categories[start];
        sizes[region] += end - start;
        extents.addRun(region, y, start - row, end - row);
        addFeatures(pixels.features, start, end, region * featureCount);
      }
    }
  }

  /** Four features at a time, because runs are short and each addition waits for the last. */
  private void addFeatures(float[][] features, int start, int end, int offset) {
    int last = features.length - 1;
    for (int a = 0; a <= last; a += 4) {
      // Beyond the last feature it is summed again, with the same result.
      int b = Math.min(a + 1, last);
      int c = Math.min(a + 2, last);
      int d = Math.min(a + 3, last);
      double sumA = sums[offset + a];
      double sumB = sums[offset + b];
      double sumC = sums[offset + c];
      double sumD = sums[offset + d];
      for (int pixel = start; pixel < end; pixel++) {
        sumA += features[a][pixel];
        sumB += features[b][pixel];
        sumC += features[c][pixel];
        sumD += features[d][pixel];
      }
      sums[offset + a] = sumA;
      sums[offset + b] = sumB;
      sums[offset + c] = sumC;
      sums[offset + d] = sumD;
    }
  }

  /** Numbers the regions from 0 and returns how many there are. */
  private static int number(int[] categories, int width, int[] regionOf) {
    DisjointSets runs = new DisjointSets(0);
    for (int row = 0; row < categories.length; row += width) {
      for (int pixel = row; pixel < row + width; pixel++) {
        int category = categories[pixel];
        boolean left = pixel > row && categories[pixel - 1] == category;
        boolean above = row > 0 && categories[pixel - width] == category;
        if (category == 0) {
          regionOf[pixel] = NO_DATA;
        } else if (left && above && regionOf[pixel - 1] != regionOf[pixel - width]) {
          regionOf[pixel] = runs.union(regionOf[pixel - 1], regionOf[pixel - width]);
        } else {
          regionOf[pixel] =
              left ? regionOf[pixel - 1] : above ? regionOf[pixel - width] : runs.add();
        }
      }
    }
    int[] numbers = new int[runs.size()];
    int count = 0;
    for (int run = 0; run < numbers.length; run++) {
      int root = runs.find(run);
      numbers[run] = root == run ? count++ : numbers[root];
    }
    for (int pixel = 0; pixel < regionOf.length; pixel++) {
      regionOf[pixel] = regionOf[pixel] == NO_DATA ? NO_DATA : numbers[regionOf[pixel]];
    }
    return count;
  }
}
