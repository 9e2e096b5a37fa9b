package org.landquilt.io.tiff;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.landquilt.InputException;
import org.landquilt.io.FileErrors;

/**
 * The bytes of a TIFF file, for any number of threads. Every range is checked against its size. The
 * file may lie on any {@link java.nio.file.FileSystem} that gives seekable channels.
 */
final class TiffSource implements Closeable {
  private final Path path;
  private final Path name;
  private @Nullable SeekableByteChannel open;
  private final long size;

  TiffSource(Path path) {
    this(path, path);
  }

  /** Opens {@code path}, which messages call {@code name}. */
  TiffSource(Path path, Path name) {
    this.path = path;
    this.name = name;
    FileErrors.requireFile(path);
    try {
      size = Files.size(path);
    } catch (IOException e) {
      throw FileErrors.cannotRead(name, e);
    }
  }

  /** Where the bytes are, and side files beside them. */
  Path path() {
    return path;
  }

  /** The file that the user gave, of which this may be a temporary copy. */
  Path name() {
    return name;
  }

  long size() {
    return size;
  }

  void requireRange(long offset, long length) {
    if (offset < 0 || length < 0 || length > size || offset > size - length) {
      throw damaged("it ends early");
    }
  }

  ByteBuffer read(long offset, int length, ByteOrder order) {
    requireRange(offset, length);
    byte[] bytes = new byte[length];
    read(offset, bytes, 0, length);
    return ByteBuffer.wrap(bytes).order(order);
  }

  void read(long offset, byte[] target, int start, int length) {
    ByteBuffer buffer = ByteBuffer.wrap(target, start, length);
    try {
      while (buffer.hasRemaining()) {
        if (read(buffer, offset + buffer.position() - start) < 0) {
          throw damaged("it ends early");
        }
      }
    } catch (IOException e) {
      throw FileErrors.cannotRead(name, e);
    }
  }

  private int read(ByteBuffer buffer, long position) throws IOException {
    SeekableByteChannel channel = channel();
    if (channel instanceof FileChannel file) {
      return file.read(buffer, position);
    }
    synchronized (channel) {
      return channel.position(position).read(buffer);
    }
  }

  private synchronized SeekableByteChannel channel() throws IOException {
    if (open == null) {
      open = Files.newByteChannel(path);
    }
    return open;
  }

  InputException damaged(String fault) {
    return FileErrors.damaged(name, fault);
  }

  /** For a sound file that GDAL can turn into one that is read here. */
  InputException unsupported(String fault) {
    return convertWith(fault, "gdal_translate");
  }

  /** As above, with the program and the options that the fault needs. */
  InputException convertWith(String fault, String... command) {
    return NeedsConversion.refusal(name, fault, command);
  }

  /** Closes the file until it is read again. */
  @Override
  public synchronized void close() throws IOException {
    SeekableByteChannel channel = open;
    open = null;
    if (channel != null) {
      channel.close();
    }
  }
}
