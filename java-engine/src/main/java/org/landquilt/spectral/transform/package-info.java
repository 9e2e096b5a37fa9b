/**
 * Linear transforms of an image's bands: the tasseled cap, and principal and canonical components.
 *
 * <p>Start at {@link org.landquilt.spectral.transform.LinearTransform}, which every other class
 * here makes. This package imports {@code raster} and {@code spectral}.
 */
package org.landquilt.spectral.transform;
