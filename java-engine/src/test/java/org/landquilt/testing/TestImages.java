package org.landquilt.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.landquilt.io.Workspace;
import org.landquilt.io.raster.ImageOptions;
import org.landquilt.io.raster.RasterInputs;
import org.landquilt.io.tiff.GeoTiffWriter;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Band;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.Grid;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Progress;
import org.landquilt.raster.Raster;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.StudyArea;
import org.landquilt.raster.Window;

/** Makes, writes, cuts and reads small images. */
public final class TestImages {
  private TestImages() {}

  /** An image of 10 m pixels, with a function of column and row for each band. */
  public static MemoryRaster of(int width, int height, IntBinaryOperator... bands) {
    Grid grid = new Grid(width, height, new Affine(5000, 10, 0, 9000, 0, -10), Crs.NONE);
    MemoryRaster image = MemoryRaster.allocate(grid, bands.length);
    for (int i = 0; i < width * height; i++) {
      for (int band = 0; band < bands.length; band++) {
        image.values()[band][i] = bands[band].applyAsInt(i % width, i / width);
      }
    }
    return image;
  }

  /** Writes an image; a no-data value of NaN declares none for whole numbers. */
  public static Path write(Path file, Raster image, SampleType type, double noData) {
    List<String> names = image.bands().stream().map(Band::name).toList();
    try {
      Files.createDirectories(file.getParent());
      Files.deleteIfExists(file);
      try (var writer = new GeoTiffWriter(file, file, image.grid(), type, names, noData)) {
        writer.write(image.read(image.grid().bounds()));
        writer.finish();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file;
  }

  /** Writes eight bits, with no no-data value. */
  public static Path write(Path file, Raster image) {
    return write(file, image, SampleType.UINT8, Double.NaN);
  }

  public static Raster crop(Raster image, Window window) {
    return StudyArea.of(image.grid(), window).cut(image);
  }

  /** Cuts an image into a folder of eight-bit sheets. */
  public static Path cut(Path folder, Raster image, int side, double noData) {
    for (Window sheet : Scheduler.tiles(image.grid(), side)) {
      write(
          folder.resolve(sheet.y() + "-" + sheet.x() + ".tif"),
          crop(image, sheet),
          SampleType.UINT8,
          noData);
    }
    return folder;
  }

  /** The pixels as they are stored, with no collar looked for. */
  public static MemoryRaster read(Path path) {
    return read(path, ImageOptions.USUAL.withoutCollars().withoutPalettes(), Progress.SILENT);
  }

  public static MemoryRaster read(Path path, ImageOptions options, Progress log) {
    try (Workspace workspace = new Workspace(1 << 22)) {
      Scheduler scheduler = new Scheduler(2, 1 << 26, log);
      RasterInputs inputs = new RasterInputs(List.of(path), options, workspace, scheduler);
      Raster image = inputs.select(inputs.allBands());
      MemoryRaster copy = MemoryRaster.allocate(image.grid(), image.bandCount());
      scheduler
          .withTileSide(100)
          .forEachTile(image.grid(), Footprint.perPixel(4), tile -> copy.write(image.read(tile)));
      return new MemoryRaster(image.grid(), image.bands(), copy.values());
    }
  }

  /** A copy of an image that is no-data where a function of column and row is not 0. */
  public static MemoryRaster hiding(Raster image, IntBinaryOperator hidden) {
    float[][] values = image.read(image.grid().bounds()).bands();
    int width = image.grid().width();
    for (int i = 0; i < values[0].length; i++) {
      if (hidden.applyAsInt(i % width, i / width) != 0) {
        for (float[] band : values) {
          band[i] = Float.NaN;
        }
      }
    }
    return MemoryRaster.of(image.grid(), values);
  }

  /** The number of values in which two images of one size differ. NaN equals NaN. */
  public static long differences(Raster first, Raster second) {
    float[][] one = first.read(first.grid().bounds()).bands();
    float[][] other = second.read(second.grid().bounds()).bands();
    if (one.length != other.length || !first.grid().alignsWith(second.grid())) {
      throw new AssertionError(first.grid() + " and " + second.grid() + " differ, or their bands");
    }
    long count = 0;
    for (int band = 0; band < one.length; band++) {
      for (int i = 0; i < one[band].length; i++) {
        count += Float.compare(one[band][i], other[band][i]) == 0 ? 0 : 1;
      }
    }
    return count;
  }
}
