/**
 * Vector layers: reading them, laying them over a grid, and writing GeoPackages.
 *
 * <p>{@link org.landquilt.io.vector.VectorFile} reads any format into memory, {@link
 * org.landquilt.io.vector.FeatureClasses} turns a field into classes, and {@link
 * org.landquilt.io.vector.LabelledAreas} gives the pixels of the features. {@link
 * org.landquilt.io.vector.GeoPackageWriter} writes. The package may import the methods, {@code
 * style}, {@code io}, {@code io.crs} and {@code io.table}.
 */
package org.landquilt.io.vector;
