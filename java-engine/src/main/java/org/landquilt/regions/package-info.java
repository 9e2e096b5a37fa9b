/**
 * Regions of a map, which are its pixels of one label that are joined by their sides: their
 * polygons, their clean-up and corrections by hand.
 *
 * <p>Start with {@link org.landquilt.regions.Vectorizer}. It reads rows as runs of equal labels,
 * {@code OutlineTracer} follows the pixel edges, and {@code Arcs} cuts each ring at its junctions
 * for {@code Smoother} or {@code Simplifier}. {@link org.landquilt.regions.MajorityFilter}, {@link
 * org.landquilt.regions.MinimumMappingUnit} and {@link org.landquilt.regions.Corrections} turn one
 * map into another. It imports only {@code raster} and JTS.
 */
package org.landquilt.regions;
