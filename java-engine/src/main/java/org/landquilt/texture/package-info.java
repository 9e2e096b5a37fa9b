/**
 * Bands computed from the neighbourhood of each pixel. Each package below this one is a family of
 * them; {@code filter} is the simplest.
 *
 * <p>It may import {@code raster}.
 */
package org.landquilt.texture;
