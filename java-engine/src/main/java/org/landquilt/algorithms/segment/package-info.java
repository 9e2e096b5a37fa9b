/**
 * The algorithms of the Toolbox's Segment group. Start with {@code LinkPyramidAlgorithm}.
 *
 * <p>It may import {@code algorithms.frame} and {@code algorithms.shared}, and all below them.
 */
package org.landquilt.algorithms.segment;
