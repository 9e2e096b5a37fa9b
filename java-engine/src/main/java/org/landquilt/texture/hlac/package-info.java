/**
 * Higher-order local autocorrelations (HLAC). Start with {@code HlacRaster}; {@code Mask} lists the
 * features.
 *
 * <p>It may import {@code raster}.
 */
package org.landquilt.texture.hlac;
