/**
 * Haralick's co-occurrence measures in a sliding window. Start with {@code CooccurrenceRaster}.
 *
 * <p>It may import {@code raster}.
 */
package org.landquilt.texture.glcm;
