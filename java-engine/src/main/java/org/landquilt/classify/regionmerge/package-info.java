/**
 * Starr and Mackworth's region merging. Start with {@code RegionMerger}; {@code Passes} holds the
 * paper's rules, and {@code Absorption} the pass that we add.
 *
 * <p>It may import {@code raster}, {@code training}, {@code spectral}, {@code classify} and {@code
 * classify.contextual}.
 */
package org.landquilt.classify.regionmerge;
