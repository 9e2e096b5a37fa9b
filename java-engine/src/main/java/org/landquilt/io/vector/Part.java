package org.landquilt.io.vector;

import java.util.List;

/**
 * One point, line or polygon of a feature, in a grid's columns and rows.
 *
 * @param paths x, y pairs: one array for a point or a line, and closed rings for a polygon, the
 *     outer one first
 */
record Part(Kind kind, List<double[]> paths) {
  enum Kind {
    POINT,
    LINE,
    POLYGON
  }

  boolean isPoint() {
    return kind == Kind.POINT;
  }

  boolean isLine() {
    return kind == Kind.LINE;
  }
}
