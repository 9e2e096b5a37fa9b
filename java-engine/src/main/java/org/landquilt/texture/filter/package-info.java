/**
 * Median and Gauss filters. Start with {@code SmoothedRaster}, which computes them as it is read.
 *
 * <p>It may import {@code raster}.
 */
package org.landquilt.texture.filter;
