package org.landquilt.texture.scales;

import java.util.Arrays;
import org.landquilt.raster.Window;

/** Where the rows of planes come from. Rows may hold any numbers at first. */
@FunctionalInterface
public interface RowSupply {
  /** New rows, which the garbage collector takes back. */
  RowSupply NEW = (count, width) -> new float[count][width];

  float[][] rows(int count, int width);

  /**
   * A plane that is filled in from the top. It holds the cells of its latest {@code heldRows} rows
   * of pixels: each further row takes the room of an earlier one.
   */
  default Plane plane(int level, Window window, int heldRows) {
    float[][] ring = rows(Math.min(window.height(), (heldRows >> level) + 2), window.width());
    float[][] rows = new float[window.height()][];
    Arrays.setAll(rows, row -> ring[row % ring.length]);
    return new Plane(level, window, rows);
  }
}
