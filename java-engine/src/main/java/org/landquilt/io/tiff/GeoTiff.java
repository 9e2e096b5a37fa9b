package org.landquilt.io.tiff;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.landquilt.io.BlockCache;
import org.landquilt.io.FileErrors;
import org.landquilt.io.FileNames;
import org.landquilt.io.tiff.GdalMetadata.BandFacts;
import org.landquilt.raster.Band;
import org.landquilt.raster.FillValue;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Raster;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;

/**
 * An open GeoTIFF, decoded block by block on the calling threads. Values have their scale and
 * offset applied. No-data values, NaN, masks and true alpha all become no-data; a true alpha band
 * is not listed as a band.
 */
public final class GeoTiff implements Raster, Closeable {
  /** What {@link #readCodes} gives for no-data. */
  public static final int NO_CODE = Integer.MIN_VALUE;

  private static final int MASK_SUBFILE = 4;

  /** Converting whole rows is quicker if more than one pixel in so many is wanted. */
  private static final int SPARSE = 3;

  private final List<TiffSource> sources;
  private final TiffDirectory tags;
  private final TiffImage image;
  private final GdalMetadata metadata;
  private final Grid grid;
  private final @Nullable TiffImage mask;
  private final int taggedAlpha;
  private final boolean hasTrueAlpha;
  private final List<Band> bands = new ArrayList<>();
  private final int[] allBands;

  /** A no-data value that counts only where every band holds it. */
  private final @Nullable FillValue jointNoData;

  private GeoTiff(List<TiffSource> sources, BlockCache cache) {
    this.sources = sources;
    TiffSource source = sources.get(0);
    List<TiffDirectory> directories = TiffDirectory.readAll(source);
    tags = directories.get(0);
    image = new TiffImage(source, tags, cache);
    TiffLayout layout = image.layout();
    metadata = new GdalMetadata(source.path(), tags, layout.bands());
    grid = Georeferencing.read(source, tags, layout, metadata);
    mask = findMask(sources, directories, layout, cache);
    taggedAlpha = AlphaBand.tagged(tags, layout.bands());
    hasTrueAlpha = taggedAlpha >= 0 && AlphaBand.isTransparency(image, taggedAlpha);
    for (int band = 0; band < layout.bands() - (hasTrueAlpha ? 1 : 0); band++) {
      BandFacts facts = metadata.band(stored(band));
      bands.add(
          new Band(
              facts.description.isEmpty() ? "Band " + (band + 1) : facts.description,
              facts.scale != 1 || facts.offset != 0 ? SampleType.FLOAT32 : layout.type()));
    }
    allBands = IntStream.range(0, bands.size()).toArray();
    jointNoData = findJointNoData();
  }

  /**
   * Whether a pixel is no-data only if all these bands hold the value. That is so for black or
   * white in an 8-bit colour photo, where deep shadow and pure colours reach them in single bands.
   */
  public static boolean needsAllBands(List<Band> bands, double noData) {
    return (noData == 0 || noData == 255)
        && (bands.size() == 3 || bands.size() == 4)
        && bands.stream().allMatch(band -> band.type() == SampleType.UINT8);
  }

  private @Nullable FillValue findJointNoData() {
    double[] listed = metadata.noDataValues();
    double first = noDataValue();
    boolean isPhoto =
        needsAllBands(bands, first)
            && Arrays.stream(allBands)
                .allMatch(band -> metadata.band(stored(band)).noData == first);
    if (listed.length == 0 && !isPhoto) {
      return null;
    }
    float[] values = new float[bands.size()];
    for (int band = 0; band < values.length; band++) {
      values[band] = scaled(band, listed.length == 0 ? first : listed[stored(band)]);
    }
    return new FillValue(values, true);
  }

  public static GeoTiff open(Path path, BlockCache cache) {
    return openCopy(path, path, cache);
  }

  /** Opens a converted copy, for which messages and {@link #path} name the original. */
  public static GeoTiff openCopy(Path copy, Path original, BlockCache cache) {
    List<TiffSource> sources = new ArrayList<>(List.of(new TiffSource(copy, original)));
    try {
      return new GeoTiff(sources, cache);
    } catch (RuntimeException e) {
      try {
        closeAll(sources);
      } catch (IOException second) {
        e.addSuppressed(second);
      }
      throw e;
    }
  }

  private static @Nullable TiffImage findMask(
      List<TiffSource> sources,
      List<TiffDirectory> directories,
      TiffLayout layout,
      BlockCache cache) {
    TiffImage mask = null;
    Path beside = FileNames.withSuffix(sources.get(0).path(), ".msk");
    for (TiffDirectory other : directories.subList(1, directories.size())) {
      if (mask == null && other.integer(Tag.SUBFILE_TYPE, 0) == MASK_SUBFILE) {
        mask = new TiffImage(sources.get(0), other, cache);
      }
    }
    if (mask == null && Files.isRegularFile(beside)) {
      sources.add(new TiffSource(beside));
      mask = new TiffImage(sources.get(1), TiffDirectory.readAll(sources.get(1)).get(0), cache);
    }
    if (mask != null
        && (mask.layout().width() != layout.width() || mask.layout().height() != layout.height())) {
      throw sources.get(sources.size() - 1).damaged("its mask and its image differ in size");
    }
    return mask;
  }

  public Path path() {
    return sources.get(0).name();
  }

  /** Where the pixels are: {@link #path}, or a converted copy of it. */
  public Path storedAt() {
    return sources.get(0).path();
  }

  /** What a user should be told of metadata that was passed over. */
  public List<String> warnings() {
    return metadata.warnings();
  }

  /** A side file in a format that is not read here, if it may hold a missing place or CRS. */
  public Optional<Path> unreadSideFile() {
    return Georeferencing.unreadSideFile(storedAt(), tags, metadata, grid);
  }

  /** Whether the file has a mask of its own, inside or beside it. */
  public boolean hasMask() {
    return mask != null;
  }

  /**
   * Closes the file's handles until the next read, which opens them again. No read may be under
   * way.
   *
   * @throws org.landquilt.InputException if closing fails
   */
  public void closeUntilRead() {
    try {
      close();
    } catch (IOException e) {
      throw FileErrors.cannotRead(path(), e);
    }
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public List<Band> bands() {
    return bands;
  }

  /** The file's own key-value metadata. */
  public Map<String, String> metadata() {
    return metadata.items();
  }

  /** The number, from 1, of the band tagged as alpha, or 0. */
  public int taggedAlphaBand() {
    return taggedAlpha + 1;
  }

  /** Whether that band is used as a mask, as opposed to being measured data. */
  public boolean hasTrueAlpha() {
    return hasTrueAlpha;
  }

  /** Whether the first band declares a no-data value, so that 0 may be a class. */
  public boolean declaresNoData() {
    return metadata.band(stored(0)).declaresNoData;
  }

  /** The no-data value of the first band as it is stored, or NaN. */
  public double noDataValue() {
    return metadata.band(stored(0)).noData;
  }

  /** What a band, numbered from 0, reads as where this number is stored. */
  public float scaled(int band, double number) {
    BandFacts facts = metadata.band(stored(band));
    return (float) ((float) number * facts.scale + facts.offset);
  }

  /** Whether the first band has a scale or an offset. */
  public boolean isScaled() {
    BandFacts facts = metadata.band(stored(0));
    return facts.scale != 1 || facts.offset != 0;
  }

  public boolean hasCategoryNames() {
    return metadata.band(stored(0)).categories.stream().anyMatch(name -> !name.isEmpty());
  }

  /** The name that GDAL's categories give to a value of the first band, or "". */
  public String categoryName(int code) {
    List<String> names = metadata.band(stored(0)).categories;
    return code >= 0 && code < names.size() ? names.get(code) : "";
  }

  /** The colour table as 0xRRGGBB by value; empty if there is none. */
  public int[] colourTable() {
    long[] channels = tags.integers(Tag.COLOUR_MAP);
    int[] colours = new int[channels.length / 3];
    for (int i = 0; i < 3 * colours.length; i++) {
      colours[i % colours.length] =
          colours[i % colours.length] << 8 | (int) (channels[i] >> 8 & 0xff);
    }
    return colours;
  }

  @Override
  public Tile read(Window window) {
    return fill(Tile.allocate(window, allBands.length), allBands);
  }

  /**
   * Reads some bands, numbered from 0, into a tile. Only these decide what is no-data, unless the
   * file's no-data value must stand in all bands.
   */
  public Tile fill(Tile tile, int[] chosen) {
    Window window = tile.window();
    if (jointNoData == null) {
      return reader(tile, chosen).read(hidden(window));
    }
    if (Arrays.equals(chosen, allBands)) {
      return jointNoData.hideIn(reader(tile, chosen).read(hidden(window)));
    }
    Tile all = read(window);
    for (int i = 0; i < chosen.length; i++) {
      System.arraycopy(all.band(chosen[i]), 0, tile.band(i), 0, window.size());
    }
    return tile;
  }

  /** As {@link #pick(Window, int[])}, for some bands. */
  public float[][] pick(Window window, int[] positions, int[] chosen) {
    if (positions.length > window.size() / SPARSE) {
      return fill(Tile.allocate(window, chosen.length), chosen).pick(positions);
    }
    int[] read = jointNoData == null ? chosen : allBands;
    Tile row = Tile.ofRow(new float[read.length][positions.length]);
    reader(row, read).pick(window, positions, hidden(window));
    return (jointNoData == null ? row : jointNoData.hideIn(row).select(chosen)).bands();
  }

  private TileReader reader(Tile tile, int[] chosen) {
    int[] stored = new int[chosen.length];
    for (int i = 0; i < chosen.length; i++) {
      stored[i] = stored(chosen[i]);
    }
    return new TileReader(image, metadata, tile, stored, jointNoData == null);
  }

  /** Reads the first band as exact whole numbers, with {@link #NO_CODE} for no-data. */
  public int[] readCodes(Window window) {
    return readCodes(window, 0);
  }

  /** As above, for a band numbered from 0. */
  public int[] readCodes(Window window, int band) {
    int[] codes = codeReader(band).read(window);
    boolean[] hidden = hidden(window);
    for (int i = 0; i < hidden.length; i++) {
      codes[i] = hidden[i] ? NO_CODE : codes[i];
    }
    return codes;
  }

  /** As above, if the file allows this quicker form: unscaled bytes of one band, without a mask. */
  public Optional<ByteCodes> readByteCodes(Window window, int band) {
    return mask != null || hasTrueAlpha ? Optional.empty() : codeReader(band).bytes(window);
  }

  private CodeReader codeReader(int band) {
    return new CodeReader(path(), image, stored(band), metadata.band(stored(band)));
  }

  /** The pixels that a mask or alpha hides; empty if the file has neither. */
  private boolean[] hidden(Window window) {
    boolean[] hidden = new boolean[mask != null || hasTrueAlpha ? window.size() : 0];
    for (int band = 0; mask != null && band < mask.layout().bands(); band++) {
      mask.markZeros(window, band, hidden);
    }
    if (hasTrueAlpha) {
      image.markZeros(window, taggedAlpha, hidden);
    }
    return hidden;
  }

  private int stored(int band) {
    return hasTrueAlpha && band >= taggedAlpha ? band + 1 : band;
  }

  @Override
  public void close() throws IOException {
    closeAll(sources);
  }

  private static void closeAll(List<TiffSource> sources) throws IOException {
    for (TiffSource source : sources) {
      source.close();
    }
  }
}
