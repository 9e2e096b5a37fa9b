package org.landquilt.accuracy;

import java.util.function.IntToDoubleFunction;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;

/** How much of a map each label covers. Index 0 counts the pixels that have no label. */
public record ClassAreas(long[] pixels, double[] hectares) {

  /** Measures labels up to {@code size}, given the area of a pixel in each row. */
  public static ClassAreas measure(
      LabelRaster map, int size, IntToDoubleFunction hectaresInRow, Scheduler scheduler) {
    ClassAreas total = empty(size);
    scheduler
        .withTileSide(Scheduler.BLOCK)
        .mapTiles(
            map.grid(),
            Footprint.perPixel(12),
            window -> measure(map.read(window), window, size, hectaresInRow),
            part -> {
              for (int label = 0; label <= size; label++) {
                total.pixels[label] += part.pixels[label];
                total.hectares[label] += part.hectares[label];
              }
            });
    return total;
  }

  private static ClassAreas measure(
      int[] labels, Window window, int size, IntToDoubleFunction hectaresInRow) {
    ClassAreas part = empty(size);
    for (int y = window.y(), i = 0; y < window.bottom(); y++) {
      double hectares = hectaresInRow.applyAsDouble(y);
      for (int end = i + window.width(); i < end; i++) {
        part.pixels[labels[i]]++;
        part.hectares[labels[i]] += hectares;
      }
    }
    return part;
  }

  private static ClassAreas empty(int size) {
    return new ClassAreas(new long[size + 1], new double[size + 1]);
  }
}
