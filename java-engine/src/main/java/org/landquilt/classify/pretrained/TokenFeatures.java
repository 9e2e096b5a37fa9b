package org.landquilt.classify.pretrained;

import static org.landquilt.classify.pretrained.VisionTransformer.PATCH;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;

/** The network's features of an image at one token size, computed a tile at a time. */
record TokenFeatures(Raster image, Rendering rendering, int tokenSide) {
  /** Bands are read in strips of about this many values, so that hundreds of them cost no room. */
  private static final int STRIP_VALUES = 1 << 19;

  /** The memory that one call of {@link #of} takes. */
  static final long WORKING_BYTES =
      VisionTransformer.workingBytes(TokenGrid.MOST_FRAME_TOKENS) + 16L * STRIP_VALUES;

  TokenGrid grid() {
    return TokenGrid.of(image.grid(), tokenSide);
  }

  /**
   * A tile's features, with a band for each; empty if the network would see nothing but no-data.
   */
  Optional<Tile> of(Window tile, VisionTransformer network, Runnable checkCancelled) {
    Window frame = grid().frame(tile);
    return picture(frame)
        .map(picture -> network.features(picture, frame.width(), frame.height(), checkCancelled))
        .map(features -> new Tile(frame, features).crop(tile));
  }

  /** The frame in colour, resized so that each token is one of the network's patches. */
  private Optional<float[][]> picture(Window frame) {
    Window pixels = grid().pixels(frame);
    float[][] picture = new float[3][pixels.size()];
    int stripHeight = Math.max(1, STRIP_VALUES / pixels.width() / image.bandCount());
    boolean hasData = false;
    for (int top = pixels.y(); top < pixels.bottom(); top += stripHeight) {
      Window window = new Window(pixels.x(), top, pixels.width(), stripHeight).intersect(pixels);
      Tile strip = image.readMirrored(window);
      hasData = hasData || IntStream.range(0, window.size()).anyMatch(strip::isValid);
      rendering.render(strip, picture, pixels.index(pixels.x(), top));
    }
    if (!hasData) {
      return Optional.empty();
    }
    Bicubic resizing =
        new Bicubic(pixels.width(), pixels.height(), frame.width() * PATCH, frame.height() * PATCH);
    return Optional.of(Arrays.stream(picture).map(resizing::resize).toArray(float[][]::new));
  }
}
