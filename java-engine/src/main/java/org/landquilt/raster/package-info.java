/**
 * Grids, tiles, and the scheduler that owns all threads, memory, progress and Cancel. Start with
 * {@code Raster} and {@code Scheduler}.
 *
 * <p>It may import only the root package.
 */
package org.landquilt.raster;
