package org.landquilt.io.vector;

import org.landquilt.raster.Grid;
import org.landquilt.raster.IntList;

/**
 * Finds every pixel that a line passes through, as GDAL's "all touched" rule does. The pixels share
 * sides, so a drawn road is one region. A line that only ends on a pixel's edge does not get it.
 */
final class LinePixels {
  private LinePixels() {}

  /** Takes x, y pairs in columns and rows; gives row, first column, column after the last. */
  static IntList spans(double[] xy, Grid grid) {
    IntList spans = new IntList();
    for (int i = 0; i + 3 < xy.length; i += 2) {
      int top = xy[i + 1] < xy[i + 3] ? i : i + 2;
      int bottom = 2 * i + 2 - top;
      addSegment(xy[top], xy[top + 1], xy[bottom], xy[bottom + 1], grid, spans);
    }
    return spans;
  }

  /** The most spans that a line can have. */
  static long mostSpans(double[] xy, Grid grid) {
    long count = 0;
    for (int i = 1; i + 2 < xy.length; i += 2) {
      count += 2 + (long) Math.min(grid.height(), Math.abs(xy[i] - xy[i + 2]));
    }
    return count;
  }

  /** The first end is the upper one. */
  private static void addSegment(
      double x0, double y0, double x1, double y1, Grid grid, IntList spans) {
    int endRow = clamp(Math.max(Math.floor(y0) + 1, Math.ceil(y1)), grid.height());
    for (int row = clamp(Math.floor(y0), grid.height()); row < endRow; row++) {
      double enters = row <= y0 ? x0 : x0 + (row - y0) * (x1 - x0) / (y1 - y0);
      double leaves = row + 1 >= y1 ? x1 : x0 + (row + 1 - y0) * (x1 - x0) / (y1 - y0);
      double left = Math.floor(Math.min(enters, leaves));
      double right = Math.max(left + 1, Math.ceil(Math.max(enters, leaves)));
      // Through a corner, the next row's pixel would touch this row's only diagonally.
      if (row + 1 < y1 && x0 != x1) {
        left -= x1 < x0 && leaves == left ? 1 : 0;
        right += x1 > x0 && leaves == right ? 1 : 0;
      }
      int start = clamp(left, grid.width());
      int end = clamp(right, grid.width());
      if (start < end) {
        spans.add(row);
        spans.add(start);
        spans.add(end);
      }
    }
  }

  private static int clamp(double position, int limit) {
    return (int) Math.max(0, Math.min(limit, position));
  }
}
