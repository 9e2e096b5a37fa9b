package org.landquilt.io.raster;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.landquilt.io.tiff.GeoTiff;
import org.landquilt.raster.Band;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Raster;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Tile;

/** A paletted image as red, green and blue, or as one band if all its colours are grey. */
final class PaletteColours implements ImageSource {
  private final GeoTiff file;
  private final int[] colours;
  private final List<Band> bands;

  private PaletteColours(GeoTiff file, int[] colours) {
    this.file = file;
    this.colours = colours;
    boolean isGrey = Arrays.stream(colours).allMatch(rgb -> rgb == grey(rgb & 0xff));
    bands =
        (isGrey ? Stream.of("Band 1") : Stream.of("Band 1", "Band 2", "Band 3"))
            .map(name -> new Band(name, SampleType.UINT8))
            .toList();
  }

  /**
   * The file's colours if its values are only positions in a palette, and otherwise its bands. The
   * values of a class map, of a two-tone scan and of a plain grey ramp mean something themselves.
   */
  static ImageSource orStoredBands(GeoTiff file) {
    int[] colours = file.colourTable();
    boolean isPaletted =
        colours.length > 2
            && file.bandCount() == 1
            && file.bands().get(0).type().isInteger()
            && !namesClasses(file)
            && !IntStream.range(0, colours.length).allMatch(i -> colours[i] == grey(i));
    return isPaletted ? new PaletteColours(file, colours) : new StoredBands(file);
  }

  private static boolean namesClasses(GeoTiff file) {
    return !StoredLegend.declared(file).isEmpty() || file.hasCategoryNames();
  }

  private static int grey(int level) {
    return level * 0x010101;
  }

  @Override
  public Grid grid() {
    return file.grid();
  }

  @Override
  public List<Band> bands() {
    return bands;
  }

  @Override
  public Raster select(int[] chosen) {
    return new ComputedBands(
        file, ComputedBands.chosen(bands, chosen), indexes -> lookUp(indexes, chosen));
  }

  @Override
  public Map<String, String> metadata() {
    return file.metadata();
  }

  @Override
  public float scaled(int band, double stored) {
    return (float) stored;
  }

  private Tile lookUp(Tile indexes, int[] chosen) {
    float[] in = indexes.band(0);
    Tile tile = Tile.allocate(indexes.window(), chosen.length);
    for (int band = 0; band < chosen.length; band++) {
      int shift = 16 - 8 * chosen[band];
      float[] out = tile.band(band);
      for (int i = 0; i < in.length; i++) {
        boolean hasColour = in[i] >= 0 && in[i] < colours.length;
        out[i] = hasColour ? (float) ((colours[(int) in[i]] >> shift) & 0xff) : Float.NaN;
      }
    }
    return tile;
  }
}
