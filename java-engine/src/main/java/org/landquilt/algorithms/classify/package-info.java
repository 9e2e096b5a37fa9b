/**
 * The algorithms of the Toolbox's Classify group. Start with {@code MaxLikelihoodAlgorithm}.
 *
 * <p>It may import {@code algorithms.frame} and {@code algorithms.shared}, and all below them.
 */
package org.landquilt.algorithms.classify;
