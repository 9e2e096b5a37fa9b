/**
 * Finds, downloads, checks and reads the weights of the pretrained network. Start at {@link
 * org.landquilt.io.weights.NetworkWeights}. This is the only part of the engine that goes online.
 * It may import {@code raster}, {@code classify.pretrained} and {@code io}.
 */
package org.landquilt.io.weights;
