package org.landquilt.io.vector;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Appends pages to an SQLite file that no connection has open, and that has no journal. Pages are
 * numbered from 1. The format is that of <a href="https://sqlite.org/fileformat2.html">SQLite's
 * documentation</a>.
 */
final class DatabasePages implements Closeable {
  /** The page size that the file must have. */
  static final int SIZE = 8192;

  /** The page at an offset of one gibibyte, which SQLite leaves empty for file locks. */
  private static final int LOCK_PAGE = (1 << 30) / SIZE + 1;

  private static final int PAGE_COUNT_OFFSET = 28;

  private final FileChannel channel;
  private int count;

  /** The latest pages, up to the last. Writing several at once is much quicker. */
  private final ByteBuffer unwritten = ByteBuffer.allocateDirect(4 * SIZE);

  DatabasePages(Path file) throws IOException {
    channel = FileChannel.open(file, StandardOpenOption.WRITE);
    count = (int) (channel.size() / SIZE);
  }

  /** The number of the page that will be appended after this one. */
  static int after(int page) {
    return page + 1 == LOCK_PAGE ? page + 2 : page + 1;
  }

  /** The number of the next page to be appended. */
  int next() {
    return after(count);
  }

  /** Appends a page and returns its number. */
  int append(byte[] page) throws IOException {
    if (!unwritten.hasRemaining() || next() != count + 1) {
      flush();
    }
    unwritten.put(page);
    count = next();
    return count;
  }

  /** Writes a page that the file had at the start. */
  void replace(int number, byte[] page) throws IOException {
    write(ByteBuffer.wrap(page), (number - 1L) * SIZE);
  }

  /** Completes and closes the file. */
  void finish() throws IOException {
    flush();
    write(ByteBuffer.allocate(Integer.BYTES).putInt(0, count), PAGE_COUNT_OFFSET);
    channel.close();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private void flush() throws IOException {
    write(unwritten.flip(), (long) count * SIZE - unwritten.limit());
    unwritten.clear();
  }

  private void write(ByteBuffer bytes, long offset) throws IOException {
    try {
      while (bytes.hasRemaining()) {
        channel.write(bytes, offset + bytes.position());
      }
    } catch (IOException e) {
      throw new IOException("the disk is full or failing", e);
    }
  }
}
