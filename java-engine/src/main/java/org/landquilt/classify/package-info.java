/**
 * What a classifier is, and those that look at each pixel alone. Start with {@code MapClassifier};
 * each classifier that uses context has a package below this one.
 *
 * <p>It may import {@code raster}, {@code training}, {@code spectral} and {@code texture}.
 */
package org.landquilt.classify;
