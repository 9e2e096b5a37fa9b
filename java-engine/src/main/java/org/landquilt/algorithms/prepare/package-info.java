/**
 * The Toolbox group "Prepare imagery": {@code loadscene} and {@code composite}. Products are read
 * in {@code io.product}, and the median is taken in {@code spectral}. This package imports {@code
 * algorithms.frame}, {@code algorithms.shared} and the packages below {@code algorithms}.
 */
package org.landquilt.algorithms.prepare;
