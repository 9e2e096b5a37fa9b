package org.landquilt.algorithms.frame;

/**
 * A file or layer as the user knows it. The engine itself may be given a temporary copy.
 *
 * @param name the layer's name in QGIS, or else the file's name without its folder
 * @param source what to type on the command line for it; for a layer that is no file, its name
 */
public record Origin(String name, String source) {}
