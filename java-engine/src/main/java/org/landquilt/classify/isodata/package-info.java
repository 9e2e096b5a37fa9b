/**
 * Clustering without training. Start with {@code Isodata}.
 *
 * <p>It may import {@code raster}, {@code training}, {@code spectral} and {@code classify}.
 */
package org.landquilt.classify.isodata;
