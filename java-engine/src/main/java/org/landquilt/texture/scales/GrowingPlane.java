package org.landquilt.texture.scales;

/** A plane whose rows are computed from the top down. */
final class GrowingPlane {
  final Plane plane;

  /** How many rows have been computed. */
  int done;

  GrowingPlane(Plane plane) {
    this.plane = plane;
  }

  int level() {
    return plane.level();
  }

  int width() {
    return plane.window().width();
  }

  int height() {
    return plane.window().height();
  }

  /** As {@link Plane#row}. */
  float[] row(int row) {
    return plane.row(row);
  }

  /** Whether it has a row, or the last one if that row lies beyond it. */
  boolean has(int row) {
    return done > Math.min(row, height() - 1);
  }
}
