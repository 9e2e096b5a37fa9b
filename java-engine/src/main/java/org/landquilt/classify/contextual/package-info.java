/**
 * What the pyramid and region merging share: class likelihoods for pixels and groups ({@code
 * Judge}), confidence ({@code Support}) and tuning on held-out training. Start with {@code Tuner}.
 *
 * <p>It may import {@code raster}, {@code training} and {@code spectral}.
 */
package org.landquilt.classify.contextual;
