package org.landquilt.io.product;

import java.util.Comparator;
import java.util.List;

/**
 * The file of one band at one resolution. Reflectance is its stored value times the scale, plus the
 * offset.
 *
 * @param metres the pixel size that the product states; the file's own grid may differ
 */
record BandFile(String name, double metres, double scale, double offset) {
  /** A file of flags or classes, whose values are used as stored. */
  static BandFile unscaled(String name, double metres) {
    return new BandFile(name, metres, 1, 0);
  }

  /** The coarsest file that has all the detail of a resolution, or else the finest. */
  static BandFile bestFor(double metres, List<BandFile> files) {
    Comparator<BandFile> bySize = Comparator.comparingDouble(BandFile::metres);
    return files.stream()
        .filter(file -> file.metres <= metres)
        .max(bySize)
        .orElseGet(() -> files.stream().min(bySize).orElseThrow());
  }
}
