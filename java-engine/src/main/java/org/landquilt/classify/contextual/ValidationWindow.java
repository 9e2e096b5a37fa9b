package org.landquilt.classify.contextual;

import org.landquilt.raster.Window;

/**
 * A window of the image in which to try settings.
 *
 * @param statistics trained without the patches that are scored here
 * @param pixels the positions in the window of the training pixels to score
 * @param labels their classes
 */
record ValidationWindow(Window window, ClassStatistics statistics, int[] pixels, int[] labels) {}
