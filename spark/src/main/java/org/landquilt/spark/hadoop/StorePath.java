package org.landquilt.spark.hadoop;

import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.ProviderMismatchException;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A path in a Hadoop file system: names between slashes, with no links. */
record StorePath(StoreFileSystem system, boolean absolute, List<String> names) implements Path {
  static StorePath parse(StoreFileSystem system, String text) {
    List<String> names = Arrays.stream(text.split("/")).filter(name -> !name.isEmpty()).toList();
    return new StorePath(system, text.startsWith("/"), names);
  }

  static StorePath of(Path path) {
    if (path instanceof StorePath own) {
      return own;
    }
    throw new ProviderMismatchException();
  }

  org.apache.hadoop.fs.Path toHadoop() {
    return new org.apache.hadoop.fs.Path(null, null, toAbsolutePath().toString());
  }

  @Override
  public FileSystem getFileSystem() {
    return system;
  }

  @Override
  public boolean isAbsolute() {
    return absolute;
  }

  @Override
  public @Nullable Path getRoot() {
    return absolute ? new StorePath(system, true, List.of()) : null;
  }

  @Override
  public @Nullable Path getFileName() {
    return names.isEmpty() ? null : getName(names.size() - 1);
  }

  @Override
  public @Nullable Path getParent() {
    return names.size() <= (absolute ? 0 : 1)
        ? null
        : new StorePath(system, absolute, names.subList(0, names.size() - 1));
  }

  @Override
  public int getNameCount() {
    return names.size();
  }

  @Override
  public Path getName(int index) {
    return subpath(index, index + 1);
  }

  @Override
  public Path subpath(int begin, int end) {
    return new StorePath(system, false, names.subList(begin, end));
  }

  @Override
  public boolean startsWith(Path other) {
    return other instanceof StorePath start
        && start.absolute == absolute
        && Collections.indexOfSubList(names, start.names) == 0;
  }

  @Override
  public boolean endsWith(Path other) {
    return other instanceof StorePath end
        && (end.absolute
            ? equals(end)
            : end.names.size() <= names.size()
                && subpath(names.size() - end.names.size(), names.size()).equals(end));
  }

  @Override
  public Path resolve(Path other) {
    return other.isAbsolute() || (!absolute && names.isEmpty())
        ? of(other)
        : parse(system, this + "/" + other);
  }

  @Override
  public URI toUri() {
    return system.provider().qualify(toHadoop());
  }

  @Override
  public Path toAbsolutePath() {
    return new StorePath(system, true, names);
  }

  @Override
  public Path toRealPath(LinkOption... options) {
    return toAbsolutePath().normalize();
  }

  @Override
  public int compareTo(Path other) {
    return toString().compareTo(other.toString());
  }

  @Override
  public String toString() {
    return (absolute ? "/" : "") + String.join("/", names);
  }

  @Override
  public Path normalize() {
    List<String> kept = new ArrayList<>();
    for (String name : names) {
      if (name.equals("..") && !kept.isEmpty() && !kept.get(kept.size() - 1).equals("..")) {
        kept.remove(kept.size() - 1);
      } else if (!name.equals(".")) {
        kept.add(name);
      }
    }
    return new StorePath(system, absolute, kept);
  }

  @Override
  public Path relativize(Path other) {
    List<String> target = of(other).names;
    int shared = 0;
    while (shared < Math.min(names.size(), target.size())
        && names.get(shared).equals(target.get(shared))) {
      shared++;
    }
    List<String> steps = new ArrayList<>(Collections.nCopies(names.size() - shared, ".."));
    steps.addAll(target.subList(shared, target.size()));
    return new StorePath(system, false, steps);
  }

  @Override
  public WatchKey register(
      WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers) {
    throw new UnsupportedOperationException();
  }
}
