package org.landquilt.io.raster;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.landquilt.io.tiff.GeoTiff;
import org.landquilt.raster.Band;
import org.landquilt.raster.FillValue;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.MaskedRaster;
import org.landquilt.raster.Raster;

/** An image with more no-data than its file declares. */
record UndeclaredNoData(ImageSource source, Function<int[], Raster> selector)
    implements ImageSource {

  /** Hides the pixels that have a label in a map on the image's grid. */
  static ImageSource where(ImageSource source, LabelRaster hidden) {
    return new UndeclaredNoData(source, chosen -> new MaskedRaster(source.select(chosen), hidden));
  }

  /** Hides a stored value wherever it is, as if the file declared it. */
  static ImageSource value(ImageSource source, double stored) {
    boolean inAllBands = GeoTiff.needsAllBands(source.bands(), stored);
    return new UndeclaredNoData(
        source,
        chosen -> {
          int[] read = inAllBands ? source.allBands() : chosen;
          FillValue fill = new FillValue(source.scaled(read, stored), inAllBands);
          return new ComputedBands(
              source.select(read),
              ComputedBands.chosen(source.bands(), chosen),
              tile -> inAllBands ? fill.hideIn(tile).select(chosen) : fill.hideIn(tile));
        });
  }

  @Override
  public Grid grid() {
    return source.grid();
  }

  @Override
  public List<Band> bands() {
    return source.bands();
  }

  @Override
  public Raster select(int[] chosen) {
    return selector.apply(chosen);
  }

  @Override
  public Map<String, String> metadata() {
    return source.metadata();
  }

  @Override
  public float scaled(int band, double stored) {
    return source.scaled(band, stored);
  }
}
