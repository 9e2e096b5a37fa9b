package org.landquilt.regions;

/** How polygons follow a map's pixels. Users' models store the order, so only append. */
public enum OutlineShape {
  /** Along the pixels' edges. */
  PIXELS,

  /** In curves, straight edges and corners that pass between the same pixel centres. */
  SMOOTH
}
