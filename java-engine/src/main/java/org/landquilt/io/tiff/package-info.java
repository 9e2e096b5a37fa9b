/**
 * The GeoTIFF format, read and written block by block on the calling threads.
 *
 * <p>Start at {@link org.landquilt.io.tiff.GeoTiff} and {@link
 * org.landquilt.io.tiff.GeoTiffWriter}. What the reader does not decode, it refuses with a {@link
 * org.landquilt.io.tiff.NeedsConversion}. It may import {@code raster}, {@code style}, {@code io}
 * and {@code io.crs}.
 */
package org.landquilt.io.tiff;
