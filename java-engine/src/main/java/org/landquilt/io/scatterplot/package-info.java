/**
 * The files of SPICE: scatterplots, look-up tables, drawn polygons and lists of labels.
 *
 * <p>Start at {@link org.landquilt.io.scatterplot.TableFiles}. The manual's page on SPICE gives the
 * formats. This package imports {@code scatterplot}, {@code style} and the rest of {@code io}.
 */
package org.landquilt.io.scatterplot;
