/**
 * The statistics of classes in the space of the bands: means, covariances and distances.
 *
 * <p>Start at {@link org.landquilt.spectral.Signatures}, which measures training. {@link
 * org.landquilt.spectral.Regularisation} makes its covariances safe to invert, and {@link
 * org.landquilt.spectral.Gaussians} gives each pixel a cost for each class. The package may import
 * {@code raster} and {@code training}.
 */
package org.landquilt.spectral;
