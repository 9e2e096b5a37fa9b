/**
 * The command line. Start with {@code Shell}; flags, help and the reference pages derive from the
 * declarations.
 *
 * <p>It may import {@code api} and {@code algorithms}, and all below them.
 */
package org.landquilt.cli;
