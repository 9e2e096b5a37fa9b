/**
 * The Toolbox group "Scatterplot": band transforms, the steps of SPICE, and two services for the
 * scatterplot dock.
 *
 * <p>Start at {@link org.landquilt.algorithms.scatterplot.ScatterplotAlgorithm}. The methods are in
 * {@code scatterplot} and {@code spectral.transform}, and their files in {@code io.scatterplot}.
 * This package imports {@code algorithms.frame}, {@code algorithms.shared} and the packages below
 * {@code algorithms}.
 */
package org.landquilt.algorithms.scatterplot;
