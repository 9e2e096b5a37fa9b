/**
 * Tone, texture and shape features at six scales, each held on its own level of an image pyramid.
 *
 * <p>Start at {@link org.landquilt.texture.scales.ScaleFeatures}. It may import {@code raster}.
 */
package org.landquilt.texture.scales;
