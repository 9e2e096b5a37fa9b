/**
 * What a segmenter is, and the statistics of segments. Start with {@code Segmenter}; each segmenter
 * has a package below this one.
 *
 * <p>It may import {@code raster}.
 */
package org.landquilt.segment;
