/**
 * Satellite products as they are downloaded: Landsat Collection 2 and Sentinel-2.
 *
 * <p>Start at {@link org.landquilt.io.product.Product}, which finds and parses a download's
 * metadata. {@code Reflectance} then reads its band files as one image. Only files inside the
 * download are opened; an address in the metadata is never fetched. This package imports {@code
 * raster}, {@code spectral} and the rest of {@code io}.
 */
package org.landquilt.io.product;
