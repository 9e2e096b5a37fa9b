package org.landquilt.io.raster;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;

/**
 * A map of 0 and 1, held as compressed blocks so that the collars of thousands of sheets fit in
 * memory. It is filled by one thread, and may then be read by many.
 */
final class PackedMask implements LabelRaster {
  private static final byte[] FULL = new byte[0];

  private final Grid grid;
  private final Map<Window, byte[]> blocks = new HashMap<>();

  PackedMask(Grid grid) {
    this.grid = grid;
  }

  /** Sets the marked pixels, in reading order, of a block of {@link Scheduler#BLOCK} a side. */
  void put(Window block, BitSet marked) {
    if (!marked.isEmpty()) {
      blocks.put(
          block, marked.cardinality() == block.size() ? FULL : Zlib.deflate(marked.toByteArray()));
    }
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public boolean isBlank(Window window) {
    return Scheduler.blocksUnder(grid, window).stream().noneMatch(blocks::containsKey);
  }

  @Override
  public int[] read(Window window) {
    int[] labels = new int[window.size()];
    for (Window block : Scheduler.blocksUnder(grid, window)) {
      byte[] packed = blocks.get(block);
      if (packed != null) {
        BitSet marked = inflate(packed, block);
        Window part = block.intersect(window);
        for (int y = part.y(); y < part.bottom(); y++) {
          for (int x = part.x(); x < part.right(); x++) {
            labels[window.index(x, y)] = marked.get(block.index(x, y)) ? 1 : 0;
          }
        }
      }
    }
    return labels;
  }

  private static BitSet inflate(byte[] packed, Window block) {
    if (packed.length == 0) {
      BitSet all = new BitSet();
      all.set(0, block.size());
      return all;
    }
    return BitSet.valueOf(Zlib.inflate(packed, (block.size() + 7) / 8));
  }
}
