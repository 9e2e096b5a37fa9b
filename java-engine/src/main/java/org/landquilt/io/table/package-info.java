/**
 * Tables of text, read as spreadsheets save them and written safely for spreadsheets.
 *
 * <p>Start at {@link org.landquilt.io.table.Table}, which finds named {@link
 * org.landquilt.io.table.Column}s. {@link org.landquilt.io.table.DelimitedText} under it finds the
 * encoding and separator, and {@link org.landquilt.io.table.CsvText} writes. The package may import
 * {@code io}, {@code raster} and {@code training}.
 */
package org.landquilt.io.table;
