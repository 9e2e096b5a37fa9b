/**
 * The way to run any algorithm from Java. Start with {@link org.landquilt.api.Landquilt}; a program
 * needs nothing else but {@link org.landquilt.raster.Progress} and {@link
 * org.landquilt.InputException}.
 *
 * <p>It may import {@code algorithms} and all below. The front ends import it.
 */
package org.landquilt.api;
