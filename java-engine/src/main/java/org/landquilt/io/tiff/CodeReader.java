package org.landquilt.io.tiff;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.landquilt.InputException;
import org.landquilt.io.tiff.GdalMetadata.BandFacts;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Window;

/**
 * Reads one stored band of an image as exact whole numbers, with {@link GeoTiff#NO_CODE} for
 * no-data.
 */
record CodeReader(Path file, TiffImage image, int band, BandFacts facts) {

  int[] read(Window window) {
    return bytes(window)
        .map(bytes -> bytes.recode(code -> code))
        .orElseGet(() -> fromAnyType(window));
  }

  /** Empty unless each pixel is one byte, and that byte is its code or no-data. */
  Optional<ByteCodes> bytes(Window window) {
    // What a sparse file leaves out is no-data if it declares any, and otherwise 0.
    double absent = facts.declaresNoData ? facts.noData : 0;
    if (image.layout().type() != SampleType.UINT8
        || image.layout().samplesInBlock() != 1
        || facts.scale != 1
        || facts.offset != 0
        || absent != ((int) absent & 0xff)) {
      return Optional.empty();
    }
    byte[] bytes = new byte[window.size()];
    image.visit(
        window,
        band,
        (samples, extent, part) -> {
          for (int y = part.y(); y < part.bottom(); y++) {
            int to = window.index(part.x(), y);
            if (samples == null) {
              Arrays.fill(bytes, to, to + part.width(), (byte) (int) absent);
            } else {
              System.arraycopy(samples, extent.index(part.x(), y), bytes, to, part.width());
            }
          }
        });
    return Optional.of(new ByteCodes(bytes, facts.noData));
  }

  private int[] fromAnyType(Window window) {
    double noData =
        image.layout().type() == SampleType.FLOAT32 ? (float) facts.noData : facts.noData;
    double[] values = image.exactValues(window, band, facts.declaresNoData ? noData : 0);
    int[] codes = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      double value = values[i] * facts.scale + facts.offset;
      codes[i] = SampleRows.isData(values[i], noData) ? (int) value : GeoTiff.NO_CODE;
      if (codes[i] != GeoTiff.NO_CODE && codes[i] != value) {
        throw new InputException(
            "'"
                + file
                + "' holds the value "
                + (float) value
                + ", so it is no map of classes or"
                + " segments. Give a raster of whole numbers below 2147483648.");
      }
    }
    return codes;
  }
}
