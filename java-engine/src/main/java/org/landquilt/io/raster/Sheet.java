package org.landquilt.io.raster;

import java.nio.file.Path;
import org.landquilt.raster.Window;

/**
 * One file of a mosaic.
 *
 * @param window the pixels of the mosaic that it covers
 */
public record Sheet(Path path, Window window) {}
