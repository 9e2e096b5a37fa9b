/**
 * Raster files as the engine's images and maps.
 *
 * <p>For reading, start at {@link org.landquilt.io.raster.RasterInputs}, which stacks images of any
 * format, whether single files or mosaics of sheets, and at {@link
 * org.landquilt.io.raster.CodedMap} for maps of classes. For writing, start at {@link
 * org.landquilt.io.raster.RasterOutput}. It may import the methods, {@code style}, {@code io},
 * {@code io.crs} and {@code io.tiff}.
 */
package org.landquilt.io.raster;
