package org.landquilt.raster;

import org.jspecify.annotations.Nullable;

/** A rectangle of pixels. Arrays that cover it are row-major, without padding. */
public record Window(int x, int y, int width, int height) {
  /** The column after the last. */
  public int right() {
    return x + width;
  }

  /** The row after the last. */
  public int bottom() {
    return y + height;
  }

  /**
   * The number of pixels.
   *
   * @throws ArithmeticException if it exceeds an {@code int}
   */
  public int size() {
    return Math.multiplyExact(width, height);
  }

  public boolean isEmpty() {
    return width <= 0 || height <= 0;
  }

  public Window grow(int margin) {
    return new Window(x - margin, y - margin, width + 2 * margin, height + 2 * margin);
  }

  /** This window moved right and down. */
  public Window shift(int columns, int rows) {
    return new Window(x + columns, y + rows, width, height);
  }

  /** The smallest window that contains both. An empty window adds nothing. */
  public Window union(Window other) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    int left = Math.min(x, other.x);
    int top = Math.min(y, other.y);
    return new Window(
        left,
        top,
        Math.max(right(), other.right()) - left,
        Math.max(bottom(), other.bottom()) - top);
  }

  public Window intersect(Window other) {
    int left = Math.max(x, other.x);
    int top = Math.max(y, other.y);
    return new Window(
        left,
        top,
        Math.max(0, Math.min(right(), other.right()) - left),
        Math.max(0, Math.min(bottom(), other.bottom()) - top));
  }

  public boolean contains(Window other) {
    return other.x >= x && other.y >= y && other.right() <= right() && other.bottom() <= bottom();
  }

  /** The array position of the pixel at an image column and row. */
  public int index(int column, int row) {
    return (row - y) * width + column - x;
  }

  /** Written out, since Java takes 10 to 20 ms to link a record's own, and every run compares. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Window window
        && x == window.x
        && y == window.y
        && width == window.width
        && height == window.height;
  }

  @Override
  public int hashCode() {
    return 31 * (31 * (31 * x + y) + width) + height;
  }

  /** Copies the pixels that two windows share, between primitive arrays of one type. */
  public static void copy(Object source, Window from, Object target, Window to) {
    Window shared = from.intersect(to);
    if (shared.isEmpty()) {
      return;
    }
    for (int row = shared.y; row < shared.bottom(); row++) {
      System.arraycopy(
          source, from.index(shared.x, row), target, to.index(shared.x, row), shared.width);
    }
  }
}
