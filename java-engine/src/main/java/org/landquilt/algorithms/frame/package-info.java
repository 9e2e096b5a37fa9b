/**
 * How an algorithm is declared and run. Start at {@link org.landquilt.algorithms.frame.Declaration}
 * for what users see, and at {@link org.landquilt.algorithms.frame.Run} for what an algorithm gets.
 * It imports {@code raster} and {@code io}, and knows no particular algorithm.
 */
package org.landquilt.algorithms.frame;
