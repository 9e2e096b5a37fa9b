/**
 * Coordinate reference systems: comparing, naming and converting them, and measuring areas.
 *
 * <p>Start at {@link org.landquilt.io.crs.CoordinateSystems}. Every stored form (GeoTIFF keys, a
 * code, or well-known text in three dialects) is first read into one {@code Definition}. GeoTools
 * does the mathematics of projections and datum shifts, but is handed only normalised text;
 * docs/coordinate-systems.md has the measurement that says why. The package may import {@code
 * raster}, and it alone imports GeoTools.
 */
package org.landquilt.io.crs;
