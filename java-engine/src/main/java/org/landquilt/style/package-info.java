/**
 * How outputs look in QGIS: QML made from the templates and palettes of the {@code styles} folder.
 *
 * <p>Start with {@link org.landquilt.style.RasterStyles} or {@link
 * org.landquilt.style.VectorStyles}. Users' text goes into a template only through {@link
 * org.landquilt.style.Markup}. It imports only {@code training}, for legends.
 */
package org.landquilt.style;
