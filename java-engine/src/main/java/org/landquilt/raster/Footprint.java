package org.landquilt.raster;

/**
 * The margin and memory that the work on one tile needs. From these the scheduler chooses the size
 * of tiles and the number of threads.
 *
 * @param margin the pixels that the work reads beyond each side of its tile
 * @param bytesPerPixel its input, scratch and output together, per pixel of the tile with its
 *     margin
 * @param writtenPerPixel the bytes that a file writer buffers for each pixel of a block, when the
 *     tiles are smaller than a block
 * @param heldRows the most rows of a tile with its margin that are held at once
 */
public record Footprint(int margin, long bytesPerPixel, long writtenPerPixel, int heldRows) {
  /** For work that holds its whole tile. */
  public Footprint(int margin, long bytesPerPixel, long writtenPerPixel) {
    this(margin, bytesPerPixel, writtenPerPixel, Integer.MAX_VALUE);
  }

  /**
   * For work that writes only a band or two. The memory budget's fixed overhead covers their
   * buffers.
   */
  public Footprint(int margin, long bytesPerPixel) {
    this(margin, bytesPerPixel, 0);
  }

  public static Footprint perPixel(long bytesPerPixel) {
    return new Footprint(0, bytesPerPixel);
  }

  /** Returns this footprint for work whose result goes to a file with this many float bands. */
  public Footprint writing(int bands) {
    return new Footprint(margin, bytesPerPixel, (long) Float.BYTES * bands, heldRows);
  }

  /** Returns this footprint for work that goes down its tile, and holds only so many rows. */
  public Footprint holding(int rows) {
    return new Footprint(margin, bytesPerPixel, writtenPerPixel, rows);
  }

  long bytes(int tileSide) {
    long side = tileSide + 2L * margin;
    long waiting = tileSide < Scheduler.BLOCK ? Scheduler.BLOCK * Scheduler.BLOCK : 0;
    return side * Math.min(side, heldRows) * bytesPerPixel + waiting * writtenPerPixel;
  }
}
