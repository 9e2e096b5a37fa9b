package org.landquilt.texture.scales;

/** A {@link Feature} while it is being computed. */
record GrowingFeature(GrowingPlane rows, int scale) {
  static GrowingFeature of(GrowingPlane rows) {
    return new GrowingFeature(rows, rows.level());
  }
}
