/**
 * The services behind the plugin's paint dock: its preview, the places that it suggests, and the
 * outline that a click grows. They are internal algorithms, which no Toolbox lists.
 *
 * <p>Start at {@link org.landquilt.algorithms.paint.PreviewAlgorithm}. This package may import
 * {@code frame}, {@code shared}, the methods and {@code io}.
 */
package org.landquilt.algorithms.paint;
