/**
 * Change between two dates: of class maps, and of the images behind them.
 *
 * <p>Start at {@link org.landquilt.change.ClassPairs}, which matches two legends, and {@link
 * org.landquilt.change.MapComparison}, which gives each pixel its pair of classes. {@link
 * org.landquilt.change.ImageChange} tests whether the images changed too. This package imports
 * {@code raster}, {@code training} and {@code spectral}.
 */
package org.landquilt.change;
