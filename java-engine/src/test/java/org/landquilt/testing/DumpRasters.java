package org.landquilt.testing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.landquilt.InputException;
import org.landquilt.io.Workspace;
import org.landquilt.io.raster.ImageOptions;
import org.landquilt.io.raster.RasterInputs;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;

/**
 * For tests against GDAL: writes what the engine reads of each file, as big-endian floats, beside
 * it. The image is there twice: read by tiles, and picked pixel by pixel.
 */
public final class DumpRasters {
  private static final int TURNS = 7;

  private DumpRasters() {}

  public static void main(String[] files) throws IOException {
    for (String file : files) {
      try (Workspace workspace = new Workspace(1 << 20)) {
        RasterInputs inputs =
            new RasterInputs(
                List.of(Path.of(file)),
                ImageOptions.USUAL.withoutCollars(),
                workspace,
                Scheduler.of(1));
        Raster image = inputs.select(inputs.allBands());
        ByteBuffer bytes =
            ByteBuffer.allocate(8 * image.bandCount() * image.grid().bounds().size());
        FloatBuffer floats = bytes.asFloatBuffer();
        Arrays.stream(copy(image, image::read)).forEach(floats::put);
        Arrays.stream(copy(image, window -> picked(image, window))).forEach(floats::put);
        Files.write(Path.of(file + ".dump"), bytes.array());
      } catch (InputException e) {
        Files.writeString(Path.of(file + ".refusal"), String.valueOf(e.getMessage()));
      }
    }
  }

  private static float[][] copy(Raster image, Function<Window, Tile> reader) {
    MemoryRaster copy = MemoryRaster.allocate(image.grid(), image.bandCount());
    Scheduler.of(2)
        .withTileSide(37)
        .forEachTile(
            image.grid(), Footprint.perPixel(4), window -> copy.write(reader.apply(window)));
    return copy.values();
  }

  private static Tile picked(Raster image, Window window) {
    Tile tile = Tile.allocate(window, image.bandCount());
    for (int turn = 0; turn < TURNS; turn++) {
      int[] positions = IntStream.iterate(turn, i -> i < window.size(), i -> i + TURNS).toArray();
      float[][] values = image.pick(window, positions);
      for (int band = 0; band < values.length; band++) {
        for (int i = 0; i < positions.length; i++) {
          tile.band(band)[positions[i]] = values[band][i];
        }
      }
    }
    return tile;
  }
}
