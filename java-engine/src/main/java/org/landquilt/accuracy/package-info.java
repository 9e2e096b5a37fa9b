/**
 * Accuracy assessment: drawing a sample, counting it, and estimating accuracy and area.
 *
 * <p>{@link org.landquilt.accuracy.Comparison} counts a map against a reference into a {@link
 * org.landquilt.accuracy.ConfusionMatrix}, once {@link org.landquilt.accuracy.ClassMatching} has
 * paired their classes. {@link org.landquilt.accuracy.StratifiedEstimates} adds confidence
 * intervals. The package knows nothing of files; it may import {@code raster}, {@code training} and
 * {@code regions}.
 */
package org.landquilt.accuracy;
