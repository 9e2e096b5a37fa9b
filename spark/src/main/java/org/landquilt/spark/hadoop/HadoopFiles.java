package org.landquilt.spark.hadoop;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;

/** Opens the addresses that Hadoop knows, such as hdfs://host/folder or s3a://bucket/folder. */
public final class HadoopFiles {
  private HadoopFiles() {}

  /** A path that {@link java.nio.file.Files} can read, list and examine. */
  public static Path readable(org.apache.hadoop.fs.Path address, Configuration configuration)
      throws IOException {
    FileSystem store = storeOf(address, configuration);
    URI qualified = store.makeQualified(address).toUri();
    return new ReadOnlyProvider(store).fileSystem().getPath(qualified.getPath());
  }

  /** The file system of an address. A local one neither writes nor trusts .crc files. */
  public static FileSystem storeOf(org.apache.hadoop.fs.Path address, Configuration configuration)
      throws IOException {
    FileSystem store = address.getFileSystem(configuration);
    return store instanceof LocalFileSystem local ? local.getRawFileSystem() : store;
  }
}
