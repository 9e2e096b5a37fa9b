/**
 * The algorithms of the Toolbox's Texture group. Start with {@code SmoothAlgorithm}.
 *
 * <p>It may import {@code algorithms.frame} and {@code algorithms.shared}, and all below them.
 */
package org.landquilt.algorithms.texture;
