package org.landquilt.texture.scales;

import org.landquilt.raster.Window;

/**
 * One measure at one level of a pyramid. A cell of level {@code l} is 2^l pixels wide, and cells
 * are counted from the image's corner, so that every tile sees the same ones. Beyond the window the
 * outermost cells repeat.
 */
public record Plane(int level, Window window, float[][] rows) {
  /** Computes one row of a plane, counted from the top of its window. */
  @FunctionalInterface
  interface RowFunction {
    void compute(int row, float[] out);
  }

  public static Plane allocate(int level, Window window) {
    return new Plane(level, window, new float[window.height()][window.width()]);
  }

  /** The cells, {@code levels} higher up, that cover a window. */
  public static Window coarser(Window window, int levels) {
    int x = window.x() >> levels;
    int y = window.y() >> levels;
    return new Window(
        x, y, ((window.right() - 1) >> levels) + 1 - x, ((window.bottom() - 1) >> levels) + 1 - y);
  }

  /** A row counted from the top of the window. */
  public float[] row(int row) {
    return rows[Math.max(0, Math.min(rows.length - 1, row))];
  }

  /** Copies the cells of an image row from an image column on; they lie inside the window. */
  public void copyRow(int column, int row, float[] out) {
    copyRow(column, row, out.length, out);
  }

  /** As above, for only so many cells. */
  public void copyRow(int column, int row, int count, float[] out) {
    System.arraycopy(rows[row - window.y()], column - window.x(), out, 0, count);
  }

  /** The value at the centre of a pixel, interpolated between the four nearest cells. */
  public float at(int column, int row) {
    float[] upper = row(before(row, 0) - window.y());
    float[] lower = row(before(row, 0) + 1 - window.y());
    float top = along(upper, column);
    return top + past(row, 0) * (along(lower, column) - top);
  }

  /** The last cell whose centre is not past that of a cell of another level. */
  int before(int cell, int cellLevel) {
    return position(cell, cellLevel) >> (level + 1);
  }

  /** How far that cell's centre lies past {@link #before}, from 0 up to 1. */
  float past(int cell, int cellLevel) {
    int span = 2 << level;
    return (position(cell, cellLevel) & (span - 1)) / (float) span;
  }

  /** Where in a row the cell of an image column is, or the nearest one. */
  int place(int cell) {
    return Math.max(0, Math.min(window.width() - 1, cell - window.x()));
  }

  private float along(float[] values, int column) {
    float left = values[place(before(column, 0))];
    return left + past(column, 0) * (values[place(before(column, 0) + 1)] - left);
  }

  /** In half pixels from the centre of this level's first cell. */
  private int position(int cell, int cellLevel) {
    return ((2 * cell + 1) << cellLevel) - (1 << level);
  }
}
