package org.landquilt.spark.hadoop;

import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.util.List;
import java.util.Set;

/** Makes {@link StorePath}s. Hadoop shares the store behind it, so closing does nothing. */
final class StoreFileSystem extends FileSystem {
  private final ReadOnlyProvider provider;

  StoreFileSystem(ReadOnlyProvider provider) {
    this.provider = provider;
  }

  @Override
  public ReadOnlyProvider provider() {
    return provider;
  }

  @Override
  public Path getPath(String first, String... more) {
    return StorePath.parse(this, more.length == 0 ? first : first + "/" + String.join("/", more));
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public boolean isReadOnly() {
    return true;
  }

  @Override
  public String getSeparator() {
    return "/";
  }

  @Override
  public Iterable<Path> getRootDirectories() {
    return List.of(getPath("/"));
  }

  @Override
  public Iterable<FileStore> getFileStores() {
    return List.of();
  }

  @Override
  public Set<String> supportedFileAttributeViews() {
    return Set.of("basic");
  }

  @Override
  public void close() {}

  @Override
  public PathMatcher getPathMatcher(String pattern) {
    throw new UnsupportedOperationException();
  }

  @Override
  public UserPrincipalLookupService getUserPrincipalLookupService() {
    throw new UnsupportedOperationException();
  }

  @Override
  public WatchService newWatchService() {
    throw new UnsupportedOperationException();
  }
}
