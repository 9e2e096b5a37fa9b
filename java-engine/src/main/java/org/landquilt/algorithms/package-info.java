/**
 * Every algorithm as users see it: its parameters, files and messages. Start with {@code Catalog};
 * {@code frame} declares and runs them, and each Toolbox group has a package.
 *
 * <p>It may import every package but {@code api}, {@code cli} and {@code bridge}.
 */
package org.landquilt.algorithms;
