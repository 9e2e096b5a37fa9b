/**
 * Class probabilities from a pretrained vision transformer, DINOv2-small, and a linear head that is
 * fitted to the user's training. Start at {@link
 * org.landquilt.classify.pretrained.PretrainedLearner} for training and at {@link
 * org.landquilt.classify.pretrained.NetworkProbabilities} for mapping.
 *
 * <p>A <em>token</em> is the network's description of one small square of the image. Matrices are
 * arrays of rows, with a row for each feature and a column for each token. The package may import
 * {@code raster}, {@code training} and {@code classify.ensemble}.
 */
package org.landquilt.classify.pretrained;
