package org.landquilt.texture.scales;

/**
 * One input of the default classifier: a measure of tone, texture or shape around every pixel.
 *
 * @param scale it describes about 2^scale pixels around each one
 */
public record Feature(Plane plane, int scale) {}
