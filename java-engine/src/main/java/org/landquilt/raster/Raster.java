package org.landquilt.raster;

import java.util.List;

/** An image that any number of threads can read by window. The caller owns each returned tile. */
public interface Raster {
  Grid grid();

  List<Band> bands();

  /** Reads a window that lies inside the grid. */
  Tile read(Window window);

  /**
   * As above, perhaps into the arrays of a tile that the caller is done with: they are in cache.
   */
  default Tile read(Window window, Tile spent) {
    return read(window);
  }

  /**
   * The values at some positions of a window, which must ascend, by band and then position. A file
   * converts only these, which is much quicker if they are few.
   */
  default float[][] pick(Window window, int[] positions) {
    return read(window).pick(positions);
  }

  default int bandCount() {
    return bands().size();
  }

  /** Reads any window; pixels outside the grid are no-data. */
  default Tile readPadded(Window window) {
    Window inside = window.intersect(grid().bounds());
    if (inside.equals(window)) {
      return read(window);
    }
    Tile padded = Tile.blank(window, bandCount());
    if (!inside.isEmpty()) {
      Tile tile = read(inside);
      for (int band = 0; band < bandCount(); band++) {
        Window.copy(tile.band(band), inside, padded.band(band), window);
      }
    }
    return padded;
  }

  /** Reads any window; the image is mirrored at its borders, so that column -1 is column 0. */
  default Tile readMirrored(Window window) {
    if (grid().bounds().contains(window)) {
      return read(window);
    }
    return Resampling.gather(
        this,
        window,
        Resampling.mirrored(window.x(), window.width(), grid().width()),
        Resampling.mirrored(window.y(), window.height(), grid().height()));
  }
}
