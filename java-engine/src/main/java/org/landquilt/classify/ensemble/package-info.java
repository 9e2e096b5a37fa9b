/**
 * The default classifier: two neural networks and a forest on multi-scale features, blended and
 * smoothed along the image's edges, with settings chosen by cross-validation.
 *
 * <p>Start at {@link org.landquilt.classify.ensemble.EnsembleTrainer}, which gives an {@link
 * org.landquilt.classify.ensemble.EnsembleModel}. It may import {@code raster}, {@code training},
 * {@code spectral}, {@code texture} and {@code classify}.
 */
package org.landquilt.classify.ensemble;
