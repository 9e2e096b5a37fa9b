/**
 * The Toolbox group that finishes a class map: {@code correct}, {@code cleanup}, {@code regroup}
 * and {@code vectorize}.
 *
 * <p>Each class declares one algorithm and connects its files to a method of {@link
 * org.landquilt.regions}; {@link org.landquilt.algorithms.regions.RegroupAlgorithm} is the
 * smallest. It may import the methods, {@code io}, {@code style} and what algorithms share, but no
 * other group.
 */
package org.landquilt.algorithms.regions;
