package org.landquilt.io.tiff;

import java.util.ArrayList;
import java.util.List;
import org.landquilt.raster.Scheduler;

/**
 * The levels of a TIFF being written: the image, then overviews that each halve the one before.
 * Blocks are numbered as a cloud-optimised GeoTIFF stores them: from the smallest level to the
 * image, and within a level by band, row and column.
 */
record TilePyramid(List<Level> levels, int bands) {
  static final int SIDE = Scheduler.BLOCK;

  /** An image up to this size draws at once as it is, and gets no overviews. */
  private static final int SMALL = 512;

  /** The benchmark leaves overviews out, to count their time apart. */
  private static final boolean WITHOUT_OVERVIEWS = Boolean.getBoolean("landquilt.withoutOverviews");

  /** A size in pixels, and the number of the first block. */
  record Level(int width, int height, int firstBlock) {
    int across() {
      return (width - 1) / SIDE + 1;
    }

    int down() {
      return (height - 1) / SIDE + 1;
    }

    int tiles() {
      return Math.multiplyExact(across(), down());
    }
  }

  static TilePyramid of(int width, int height, int bands) {
    int longer = Math.max(width, height);
    int overviews = 0;
    while (!WITHOUT_OVERVIEWS && longer > SMALL && (longer - 1) >> overviews >= SIDE) {
      overviews++;
    }
    List<Level> levels = new ArrayList<>();
    int blocks = 0;
    for (int shift = overviews; shift >= 0; shift--) {
      Level level = new Level(((width - 1) >> shift) + 1, ((height - 1) >> shift) + 1, blocks);
      levels.add(0, level);
      blocks = Math.addExact(blocks, Math.multiplyExact(level.tiles(), bands));
    }
    return new TilePyramid(List.copyOf(levels), bands);
  }

  Level level(int level) {
    return levels.get(level);
  }

  boolean hasOverviews() {
    return levels.size() > 1;
  }

  int block(int level, int column, int row, int band) {
    Level size = level(level);
    return size.firstBlock() + band * size.tiles() + row * size.across() + column;
  }

  int blockCount() {
    return level(0).firstBlock() + level(0).tiles() * bands;
  }
}
