package org.landquilt.io.raster;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.landquilt.InputException;
import org.landquilt.io.Workspace;
import org.landquilt.io.tiff.GeoTiff;
import org.landquilt.raster.Scheduler;

/** How images are read, beyond what their files declare. Each refinement returns a copy. */
public final class ImageOptions {
  /** Collars are looked for, palettes give their colours, and a damaged sheet is refused. */
  public static final ImageOptions USUAL = new ImageOptions();

  private OptionalDouble noData = OptionalDouble.empty();
  private boolean findsCollars = true;
  private boolean appliesPalettes = true;
  private boolean balancesTones;
  private Set<String> leftOut = Set.of();
  private @Nullable BiConsumer<Path, InputException> onDamagedSheet;

  private ImageOptions() {}

  /** With a stored value that is no-data wherever it is. No collar is then looked for. */
  public ImageOptions withNoData(double value) {
    ImageOptions copy = withoutCollars();
    copy.noData = OptionalDouble.of(value);
    return copy;
  }

  public ImageOptions withoutCollars() {
    ImageOptions copy = copy();
    copy.findsCollars = false;
    return copy;
  }

  /** With a paletted image read as its one band of positions in the palette. */
  public ImageOptions withoutPalettes() {
    ImageOptions copy = copy();
    copy.appliesPalettes = false;
    return copy;
  }

  /** With the exposure and the dark corners of a mosaic's sheets evened out. */
  public ImageOptions withBalancedTones() {
    ImageOptions copy = copy();
    copy.balancesTones = true;
    return copy;
  }

  /** With the sheets of these file names as gaps. The mosaic keeps its grid. */
  public ImageOptions without(Set<String> fileNames) {
    ImageOptions copy = copy();
    copy.leftOut = Set.copyOf(fileNames);
    return copy;
  }

  /** With sheets that cannot be opened left out of a mosaic, and told to a listener. */
  public ImageOptions skippingDamaged(BiConsumer<Path, InputException> listener) {
    ImageOptions copy = copy();
    copy.onDamagedSheet = listener;
    return copy;
  }

  OptionalDouble noData() {
    return noData;
  }

  boolean findsCollars() {
    return findsCollars;
  }

  boolean balancesTones() {
    return balancesTones;
  }

  boolean leavesOut(Path sheet) {
    return leftOut.contains(String.valueOf(sheet.getFileName()));
  }

  /** A file's bands, or the colours of its palette. */
  ImageSource imageOf(GeoTiff file) {
    return appliesPalettes ? PaletteColours.orStoredBands(file) : new StoredBands(file);
  }

  /** A sheet's header, or nothing if it is damaged and such sheets are skipped. */
  Optional<SheetHeader> header(Path sheet, Workspace workspace, Scheduler log) {
    try {
      return Optional.of(SheetHeader.read(sheet, this, workspace, log));
    } catch (InputException e) {
      if (onDamagedSheet == null) {
        throw e;
      }
      onDamagedSheet.accept(sheet, e);
      return Optional.empty();
    }
  }

  private ImageOptions copy() {
    ImageOptions copy = new ImageOptions();
    copy.noData = noData;
    copy.findsCollars = findsCollars;
    copy.appliesPalettes = appliesPalettes;
    copy.balancesTones = balancesTones;
    copy.leftOut = leftOut;
    copy.onDamagedSheet = onDamagedSheet;
    return copy;
  }
}
