/**
 * The engine as the QGIS plugin runs it: one process that serves jobs over Py4J. Start at {@link
 * org.landquilt.bridge.Bridge}. It may import any other package, and none imports it.
 */
package org.landquilt.bridge;
