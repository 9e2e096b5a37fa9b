/**
 * The algorithms of the Toolbox's Accuracy group. Start with {@code AccuracyAlgorithm}.
 *
 * <p>It may import {@code algorithms.frame} and {@code algorithms.shared}, and all below them.
 */
package org.landquilt.algorithms.accuracy;
