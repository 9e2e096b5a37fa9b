package org.landquilt.spectral.screening;

import java.util.List;
import java.util.Optional;

/** How an image's values differ from those that a model expects. */
public sealed interface Mismatch {
  /** The image fits if its bands, numbered from 0, are taken in this order. */
  record Order(List<Integer> bands) implements Mismatch {}

  /** The image's values are about so much higher in every band. */
  record Offset(double amount) implements Mismatch {}

  /** The image's values are about so many times as large. */
  record Scale(double factor) implements Mismatch {}

  /** No simple change fits. One band, from 0, differs most; these are its typical values. */
  record Unexplained(int band, double expected, double found) implements Mismatch {}

  /**
   * Compares an image with a model's values. It finds nothing in an image that may be a part of the
   * model's own scene, or the same land on another date.
   *
   * @param sameType whether the image has the data type that the model was trained on
   */
  static Optional<Mismatch> find(ExpectedValues expected, ImageSample image, boolean sameType) {
    return image.size() < MismatchSearch.FEWEST_PIXELS
        ? Optional.empty()
        : new MismatchSearch(expected, image, sameType).find();
  }
}
