/**
 * Self-contained HTML reports. Start with {@link org.landquilt.report.Report}, which takes tables,
 * {@link org.landquilt.report.Charts} and the {@link org.landquilt.report.Picture}s that it opens
 * with.
 *
 * <p>It may import the methods' packages, {@code style} and {@code io}.
 */
package org.landquilt.report;
