package org.landquilt.io.raster;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.landquilt.raster.Band;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Raster;

/** An image of one file or of many sheets, from which only the bands in use are read. */
interface ImageSource {
  Grid grid();

  List<Band> bands();

  /** These bands, numbered from 0, in this order. */
  Raster select(int[] chosen);

  /** What a band reads as where the file stores this number, after scale and offset. */
  float scaled(int band, double stored);

  /** The key-value metadata of the file, or of the first sheet. */
  Map<String, String> metadata();

  default int[] allBands() {
    return IntStream.range(0, bands().size()).toArray();
  }

  /** As {@link #scaled(int, double)}, for each of some bands. */
  default float[] scaled(int[] chosen, double stored) {
    float[] values = new float[chosen.length];
    for (int i = 0; i < chosen.length; i++) {
      values[i] = scaled(chosen[i], stored);
    }
    return values;
  }
}
