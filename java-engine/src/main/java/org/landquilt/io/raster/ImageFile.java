package org.landquilt.io.raster;

import java.nio.file.Path;
import java.util.List;
import org.landquilt.io.Workspace;
import org.landquilt.io.tiff.GeoTiff;
import org.landquilt.raster.Scheduler;

/** Opens one image of a stack: applies its palette and its undeclared no-data, and logs both. */
final class ImageFile {
  private ImageFile() {}

  /**
   * Opens an image until the workspace closes.
   *
   * @param isFirst false for a further raster. If that has one band it may be a slope or a class
   *     map, in which 0 is a value like any other, so only impossible values are fill there.
   */
  static ImageSource open(
      Path path, boolean isFirst, ImageOptions options, Workspace workspace, Scheduler log) {
    ImageSource image = openFile(path, options, workspace, log);
    boolean mayHaveCollar = isFirst || image.bands().size() > 1;
    if (options.noData().isPresent()) {
      double value = options.noData().getAsDouble();
      return mayHaveCollar || value < 0 ? UndeclaredNoData.value(image, value) : image;
    }
    if (!options.findsCollars()) {
      return image;
    }
    CollarSearch search = new CollarSearch(image, log);
    List<Collar> collars = mayHaveCollar ? search.collars() : search.impossibleValues();
    // A blank image is not its own collar.
    collars = collars.stream().filter(c -> c.pixels() < image.grid().pixelCount()).toList();
    for (Collar collar : collars) {
      log.info(
          "'"
              + path.getFileName()
              + "' has "
              + collar.describe()
              + " that it does not declare, which is taken as no-data."
              + Collar.REMEDY);
    }
    return Collar.hide(collars, image);
  }

  private static ImageSource openFile(
      Path path, ImageOptions options, Workspace workspace, Scheduler log) {
    GeoTiff file = RasterFiles.open(path, workspace, log);
    tellOfAlpha(file, log);
    ImageSource image =
        options.appliesPalettes() ? PaletteColours.orStoredBands(file) : new StoredBands(file);
    if (image instanceof PaletteColours) {
      log.info(
          "'"
              + path.getFileName()
              + "' has a palette, and is read by its colours as "
              + (image.bands().size() == 1 ? "one grey band." : "red, green and blue."));
    }
    return image;
  }

  private static void tellOfAlpha(GeoTiff file, Scheduler log) {
    if (file.taggedAlphaBand() > 0) {
      log.info(
          "Band "
              + file.taggedAlphaBand()
              + " of '"
              + file.path().getFileName()
              + "' "
              + (file.hasTrueAlpha()
                  ? "is transparency: it marks no-data and is not counted as a band."
                  : "is tagged as alpha but holds measurements, so it is used as a band."));
    }
  }
}
