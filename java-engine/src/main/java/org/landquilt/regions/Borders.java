package org.landquilt.regions;

import org.jspecify.annotations.Nullable;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Scheduler;

/**
 * Which pixel edges of a map lie between different labels or on its frame. A <em>point</em> is a
 * corner of a pixel, and a <em>junction</em> is a point where three or four such edges meet.
 *
 * <p>It takes two bits a point, in square tiles that exist only where there are borders. One thread
 * may add rows while others read rows that were added before.
 */
final class Borders {
  private static final int EAST_WEST = 0b0101;
  private static final int NORTH_SOUTH = 0b1010;

  /** A tile has a long for each row, with a bit for the edge east and south of each point. */
  private static final int TILE_BITS = 5;

  private static final int TILE = 1 << TILE_BITS;
  private static final int TILE_BYTES = 16 + TILE * Long.BYTES;
  private static final long EASTWARD = 0x5555_5555_5555_5555L;

  private final int width;
  private final int height;
  private final long[] @Nullable [] @Nullable [] tileRows;
  private Runs above;
  private int rowsAdded;
  private int tileRowsForgotten;
  private long bytes;

  /** Starts without rows. */
  Borders(Grid grid) {
    width = grid.width();
    height = grid.height();
    tileRows = new long[(height >> TILE_BITS) + 1][][];
    above = Runs.blank(width);
  }

  /** The most that the borders of a whole map can take. */
  static long mostBytes(Grid grid) {
    return (grid.width() / TILE + 1L) * (grid.height() / TILE + 1) * (TILE_BYTES + Long.BYTES);
  }

  static Borders of(LabelRaster map, Scheduler scheduler) {
    Borders borders = new Borders(map.grid());
    RunRows.scan(map, scheduler, borders::add);
    return borders;
  }

  /** The memory that the tiles take now. */
  long bytes() {
    return bytes;
  }

  /** A bit for each of the {@link Directions} in which an edge leaves a point. */
  int edges(int x, int y) {
    long row = word(x, y);
    long west = (x & (TILE - 1)) > 0 ? row : x > 0 ? word(x - 1, y) : 0;
    long north = y > 0 ? word(x, y - 1) : 0;
    return bitsAt(row, x) | (bitsAt(west, x - 1) & 1) << 2 | (bitsAt(north, x) & 2) << 2;
  }

  /** Whether some outline turns or meets another here. */
  boolean isCorner(int x, int y) {
    int edges = edges(x, y);
    return edges != 0 && edges != EAST_WEST && edges != NORTH_SOUTH;
  }

  /** Whether three or four edges meet here, or it is a corner of the map. */
  boolean isJunction(int x, int y) {
    return Integer.bitCount(edges(x, y)) > 2 || ((x == 0 || x == width) && (y == 0 || y == height));
  }

  boolean isOnFrame(int x, int y) {
    return x == 0 || x == width || y == 0 || y == height;
  }

  /**
   * Whether no other arc between the same two junctions is shorter than this one, given as column,
   * row pairs. Of arcs of one length, the first by direction counts as the shorter.
   */
  boolean isShortest(int[] arc) {
    int own = Directions.of(arc[2] - arc[0], arc[3] - arc[1]);
    long length = Arcs.steps(arc);
    for (int direction = 0; direction < 4; direction++) {
      if (direction != own
          && (edges(arc[0], arc[1]) >> direction & 1) != 0
          && reachesEnd(arc, direction, direction < own ? length : length - 1)) {
        return false;
      }
    }
    return true;
  }

  /** Takes the next row of pixels, which completes the points above it; a blank row comes last. */
  void add(Runs below) {
    int y = rowsAdded++;
    for (int x = 0, upper = 0, lower = 0; x < width; ) {
      int end = Math.min(above.end(upper), below.end(lower));
      if (y == 0 || y == height || above.label(upper) != below.label(lower)) {
        setEastward(x, end, y);
      }
      upper += above.end(upper) == end ? 1 : 0;
      lower += below.end(lower) == end ? 1 : 0;
      x = end;
    }
    if (y < height) {
      set(0, y, 2);
      for (int end : below.ends()) {
        set(end, y, 2L << (2 * end));
      }
    }
    above = below;
  }

  /** Frees the points above a row, which must not be asked for again. */
  void forgetAbove(int row) {
    for (; tileRowsForgotten < row >> TILE_BITS; tileRowsForgotten++) {
      long[] @Nullable [] tiles = tileRows[tileRowsForgotten];
      for (int i = 0; tiles != null && i < tiles.length; i++) {
        bytes -= tiles[i] == null ? 0 : TILE_BYTES;
      }
      tileRows[tileRowsForgotten] = null;
    }
  }

  private boolean reachesEnd(int[] arc, int firstDirection, long steps) {
    int x = arc[0];
    int y = arc[1];
    int direction = firstDirection;
    for (long step = 0; step < steps; step++) {
      x += Directions.columnStep(direction);
      y += Directions.rowStep(direction);
      if (isJunction(x, y)) {
        return x == arc[arc.length - 2] && y == arc[arc.length - 1];
      }
      direction = onward(edges(x, y), direction);
    }
    return false;
  }

  /** The direction in which a border goes on from a point with two edges. */
  static int onward(int edges, int arrival) {
    return Integer.numberOfTrailingZeros(edges & ~(1 << Directions.opposite(arrival)));
  }

  /** A shift counts modulo 64, which finds the column's place in its tile. */
  private static int bitsAt(long word, int x) {
    return (int) (word >>> (2 * x)) & 3;
  }

  private long word(int x, int y) {
    long[] @Nullable [] tiles = tileRows[y >> TILE_BITS];
    long[] tile = tiles == null ? null : tiles[x >> TILE_BITS];
    return tile == null ? 0 : tile[y & (TILE - 1)];
  }

  private void setEastward(int from, int to, int y) {
    for (int x = from; x < to; x = (x | (TILE - 1)) + 1) {
      int count = Math.min(to, (x | (TILE - 1)) + 1) - x;
      set(x, y, (EASTWARD >>> (2 * (TILE - count))) << (2 * x));
    }
  }

  private void set(int x, int y, long bits) {
    long[] @Nullable [] tiles = tileRows[y >> TILE_BITS];
    if (tiles == null) {
      tiles = new long[(width >> TILE_BITS) + 1][];
      tileRows[y >> TILE_BITS] = tiles;
    }
    long[] tile = tiles[x >> TILE_BITS];
    if (tile == null) {
      tile = new long[TILE];
      tiles[x >> TILE_BITS] = tile;
      bytes += TILE_BYTES;
    }
    tile[y & (TILE - 1)] |= bits;
  }
}
