/**
 * Shows a Hadoop file system to the engine as a read-only {@code java.nio} one, so that the
 * engine's own readers make ranged reads from HDFS and object stores. Start at {@link
 * org.landquilt.spark.hadoop.HadoopFiles}. It imports nothing from the engine.
 */
package org.landquilt.spark.hadoop;
