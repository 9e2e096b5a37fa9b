/**
 * What every package shares: {@code InputException} for bad input, the size {@code Limits} and the
 * {@code Version}. To run an algorithm, start with {@code api.Landquilt}.
 *
 * <p>It may import no other package of the engine.
 */
package org.landquilt;
