package org.landquilt.classify.pretrained;

import java.util.ArrayList;
import java.util.List;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;

/**
 * The tokens of an image, and the tiles in which the network takes them. Every token depends on all
 * others in its tile, so the tiles are fixed by the image alone, from its first pixel. Windows here
 * count tokens, not pixels.
 *
 * @param tokenSide the image pixels along one side of a token
 */
record TokenGrid(int tokenSide, int columns, int rows) {
  static final int TILE = 32;

  /** Tokens around a tile that give it context, and whose own features are dropped. */
  private static final int MARGIN = 2;

  /** A sliver at the image's border is widened inward to this many tokens. */
  private static final int NARROWEST_FRAME = 16;

  static final int MOST_FRAME_TOKENS = (TILE + 2 * MARGIN) * (TILE + 2 * MARGIN);

  static TokenGrid of(Grid image, int tokenSide) {
    return new TokenGrid(
        tokenSide, (image.width() - 1) / tokenSide + 1, (image.height() - 1) / tokenSide + 1);
  }

  Window bounds() {
    return new Window(0, 0, columns, rows);
  }

  /** The tile that holds a token. */
  Window tileAt(int column, int row) {
    return new Window(column / TILE * TILE, row / TILE * TILE, TILE, TILE).intersect(bounds());
  }

  /** The tiles that hold any of some tokens, in reading order. */
  List<Window> tilesOver(Window tokens) {
    List<Window> tiles = new ArrayList<>();
    for (int row = tokens.y() / TILE * TILE; row < tokens.bottom(); row += TILE) {
      for (int column = tokens.x() / TILE * TILE; column < tokens.right(); column += TILE) {
        tiles.add(tileAt(column, row));
      }
    }
    return tiles;
  }

  /** The tiles under those pixels of the image that a scheduler visits, in reading order. */
  List<Window> tilesVisited(Grid image, Scheduler scheduler) {
    List<Window> tiles = new ArrayList<>();
    scheduler
        .stage(0, 0)
        .withTileSide(TILE * tokenSide)
        .mapTiles(
            image,
            Footprint.perPixel(0),
            pixels -> tileAt(pixels.x() / tokenSide, pixels.y() / tokenSide),
            tiles::add);
    return tiles;
  }

  /** The tokens between whose centres the values of some pixels are interpolated. */
  Window around(Window pixels) {
    int left = before(pixels.x());
    int top = before(pixels.y());
    return new Window(
            left, top, before(pixels.right() - 1) + 2 - left, before(pixels.bottom() - 1) + 2 - top)
        .intersect(bounds());
  }

  /** The multiplications that the network does for a tile. */
  double multiplications(Window tile) {
    return VisionTransformer.multiplications(frame(tile).size());
  }

  /** What the network sees for a tile. */
  Window frame(Window tile) {
    Window grown = tile.grow(MARGIN).intersect(bounds());
    int width = Math.max(grown.width(), NARROWEST_FRAME);
    int height = Math.max(grown.height(), NARROWEST_FRAME);
    return new Window(
            Math.min(grown.x(), columns - width), Math.min(grown.y(), rows - height), width, height)
        .intersect(bounds());
  }

  /** The pixels of some tokens. They may pass the image's right and bottom borders. */
  Window pixels(Window tokens) {
    return new Window(
        tokens.x() * tokenSide,
        tokens.y() * tokenSide,
        tokens.width() * tokenSide,
        tokens.height() * tokenSide);
  }

  /** The two columns of tokens between which a column of pixels lies. */
  Between across(int x) {
    return between(x, columns);
  }

  /** The two rows of tokens between which a row of pixels lies. */
  Between down(int y) {
    return between(y, rows);
  }

  /**
   * Where a pixel lies along one axis. Outside the outermost centres, both tokens are the same.
   *
   * @param fraction its distance from the first token's centre, from 0 to 1
   */
  record Between(int first, int second, float fraction) {}

  private Between between(int pixel, int count) {
    int first = before(pixel);
    return new Between(
        Math.max(0, first),
        Math.min(count - 1, first + 1),
        Math.floorMod(2 * pixel + 1 - tokenSide, 2 * tokenSide) / (2f * tokenSide));
  }

  /** The last token whose centre is not past a pixel's; -1 before the first. */
  private int before(int pixel) {
    return Math.floorDiv(2 * pixel + 1 - tokenSide, 2 * tokenSide);
  }
}
