package org.landquilt.io.crs;

/**
 * A system in the terms of a GeoPackage or a {@code .prj} file.
 *
 * @param epsgCode 0 if it has none
 * @param wkt version 1 of well-known text, or version 2 for a projection that only that can name
 */
public record StoredCrs(String name, int epsgCode, String wkt) {}
