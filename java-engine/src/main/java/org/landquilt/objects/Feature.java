package org.landquilt.objects;

/** A kind of measurement of a segment, such as its band means or its shape. */
public enum Feature {
  /** The mean of each band. */
  MEANS,
  /** The standard deviation of each band. */
  DEVIATIONS,
  /** The logarithms of area, shape index, elongation and thickness. */
  SHAPE,
  /** The neighbours' mean and deviation, weighted by common border, and the contrast to them. */
  NEIGHBOURS;

  /** How many numbers it gives, where all but the means are taken of the key bands alone. */
  int width(int bands, int keyBands) {
    return switch (this) {
      case MEANS -> bands;
      case DEVIATIONS -> keyBands;
      case SHAPE -> 4;
      case NEIGHBOURS -> 3 * keyBands;
    };
  }
}
