package org.landquilt.io.raster;

import java.util.OptionalDouble;

/** How image files are read, beyond what they declare. Immutable. */
public final class ImageOptions {
  /** Collars are looked for, and palettes give their colours. */
  public static final ImageOptions USUAL = new ImageOptions(OptionalDouble.empty(), true, true);

  private final OptionalDouble noData;
  private final boolean findsCollars;
  private final boolean appliesPalettes;

  private ImageOptions(OptionalDouble noData, boolean findsCollars, boolean appliesPalettes) {
    this.noData = noData;
    this.findsCollars = findsCollars;
    this.appliesPalettes = appliesPalettes;
  }

  /** With a stored value that is no-data wherever it is. No collar is then looked for. */
  public ImageOptions withNoData(double value) {
    return new ImageOptions(OptionalDouble.of(value), false, appliesPalettes);
  }

  public ImageOptions withoutCollars() {
    return new ImageOptions(noData, false, appliesPalettes);
  }

  /** With a paletted image read as its one band of positions in the palette. */
  public ImageOptions withoutPalettes() {
    return new ImageOptions(noData, findsCollars, false);
  }

  OptionalDouble noData() {
    return noData;
  }

  boolean findsCollars() {
    return findsCollars;
  }

  boolean appliesPalettes() {
    return appliesPalettes;
  }
}
