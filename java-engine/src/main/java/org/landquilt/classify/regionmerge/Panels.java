package org.landquilt.classify.regionmerge;

import java.util.ArrayList;
import java.util.List;
import org.landquilt.classify.contextual.ClassStatistics;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Window;

/**
 * How an image is cut for merging. A panel is read with an overlap all round, and only its
 * <em>core</em> is written. The cuts are the same from either end of the image, and do not depend
 * on threads.
 *
 * @param side the greatest width and height of a core, unless one panel holds the image
 * @param seamless whether neighbouring panels agree, so that the cuts may lie anywhere
 */
record Panels(Grid grid, int side, int overlap, boolean seamless) {
  /** The widest window that {@link Contacts} can number. */
  private static final int LARGEST_WINDOW = 1024;

  /** The overlap where regions of any size change their class. Saved models depend on it. */
  private static final int UNLIMITED_OVERLAP = 32;

  private static final int LARGEST_SIDE = 512;
  private static final int SMALLEST_SIDE = 64;

  /** Pixels times bands and classes; it makes panels smaller for hyperspectral images. */
  private static final int PANEL_VALUES = 6 << 20;

  static Panels of(Grid grid, ClassStatistics statistics, MergeSettings settings) {
    int side = LARGEST_SIDE;
    long values = (long) statistics.bandCount() + statistics.classCount();
    while (side > SMALLEST_SIDE && values * side * side > PANEL_VALUES) {
      side /= 2;
    }
    if (settings.widest() == 0) {
      return new Panels(grid, side, UNLIMITED_OVERLAP, false);
    }
    // There must be room for a region that may change class, and for the pixels that decide it.
    int overlap = settings.widest() + 1 + settings.radius();
    // A wide overlap needs wide cores, or most of the work would be thrown away.
    return new Panels(grid, Math.min(3 * side, LARGEST_WINDOW - 2 * overlap), overlap, true);
  }

  /**
   * These panels, or smaller ones if a window would have more than this many pixels. That is
   * slower, but better than a refusal. Panels that may disagree stay as they are, so that their map
   * does.
   */
  Panels within(long pixels) {
    Window largest = new Window(0, 0, side + 2 * overlap, side + 2 * overlap);
    boolean fits = largest.intersect(grid.bounds()).size() <= pixels;
    return fits || !seamless || side < overlap
        ? this
        : new Panels(grid, side * 3 / 4, overlap, true).within(pixels);
  }

  /** The cores, in reading order. */
  List<Window> cores() {
    int[] columns = cuts(grid.width());
    int[] rows = cuts(grid.height());
    List<Window> cores = new ArrayList<>();
    for (int y = 1; y < rows.length; y++) {
      for (int x = 1; x < columns.length; x++) {
        int width = columns[x] - columns[x - 1];
        cores.add(new Window(columns[x - 1], rows[y - 1], width, rows[y] - rows[y - 1]));
      }
    }
    return cores;
  }

  /** The pixels that are read for a core. */
  Window window(Window core) {
    return core.grow(overlap).intersect(grid.bounds());
  }

  /**
   * An odd length has no middle cut, and release 1.0 made none. Both get an odd number of parts.
   */
  private int[] cuts(int length) {
    int parts = length <= side + 2 * overlap ? 1 : (length + side - 1) / side;
    if (length % 2 == 1 || !seamless) {
      parts |= 1;
    }
    int[] cuts = new int[parts + 1];
    for (int i = 0; i <= parts / 2; i++) {
      cuts[i] = (int) ((long) length * i / parts);
      cuts[parts - i] = length - cuts[i];
    }
    return cuts;
  }
}
