/**
 * Catanzariti and Mackworth's pyramid classifier. Start with {@code PyramidClassifier}; {@code
 * Ascent} builds the levels, and {@code Descent} labels them.
 *
 * <p>It may import {@code raster}, {@code training}, {@code spectral}, {@code classify} and {@code
 * classify.contextual}.
 */
package org.landquilt.classify.pyramid;
