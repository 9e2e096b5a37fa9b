package org.landquilt.io.tiff;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.atomic.AtomicLong;
import org.landquilt.io.FileNames;

/**
 * The blocks of a TIFF, which any threads write in any order. In the finished file they follow the
 * header in the order of their numbers, so equal pixels give equal files.
 *
 * <p>Blocks of one known length go straight to their places. Compressed ones are appended as they
 * come, and copied into order at the end. As in GDAL's cloud-optimised files, each block has its
 * length before it and its last four bytes again after it.
 */
final class BlockFile implements Closeable {
  private static final int LEADER = 4;
  private static final int TRAILER = 4;

  private final Path path;
  private final FileChannel channel;
  private final int fixedLength;
  private final long headerRoom;

  /** Where each block's leader stands now. */
  private final long[] places;

  private final int[] lengths;
  private final AtomicLong end = new AtomicLong();

  /**
   * Creates the file.
   *
   * @param fixedLength the length of every block, or 0 if they differ
   * @param headerRoom the bytes to leave before blocks of fixed length; a longer header costs a
   *     copy
   */
  BlockFile(Path path, int blockCount, int fixedLength, long headerRoom) throws IOException {
    this.path = path;
    this.fixedLength = fixedLength;
    this.headerRoom = headerRoom;
    places = new long[blockCount];
    lengths = new int[blockCount];
    channel = FileChannel.open(path, CREATE_NEW, READ, WRITE);
  }

  void put(int block, byte[] bytes) throws IOException {
    int size = LEADER + bytes.length + TRAILER;
    places[block] = fixedLength > 0 ? headerRoom + (long) block * size : end.getAndAdd(size);
    lengths[block] = bytes.length;
    ByteBuffer framed = ByteBuffer.wrap(Scratch.bytes(size)).order(ByteOrder.LITTLE_ENDIAN);
    framed.putInt(bytes.length).put(bytes).put(bytes, bytes.length - TRAILER, TRAILER);
    write(channel, framed.flip(), places[block]);
  }

  int length(int block) {
    return lengths[block];
  }

  /** Reads a block that this thread knows to be written, into the start of an array. */
  void get(int block, byte[] bytes) throws IOException {
    read(ByteBuffer.wrap(bytes, 0, lengths[block]), places[block] + LEADER);
  }

  /**
   * Where each block will start in a file whose header has this length, and then where it will end.
   *
   * @throws IllegalStateException if a block is missing
   */
  long[] offsets(long headerLength) {
    long[] offsets = new long[lengths.length + 1];
    offsets[0] = (isInPlace(headerLength) ? headerRoom : headerLength) + LEADER;
    for (int block = 0; block < lengths.length; block++) {
      if (lengths[block] == 0) {
        throw new IllegalStateException("Not every pixel of the image was written.");
      }
      offsets[block + 1] = offsets[block] + lengths[block] + TRAILER + LEADER;
    }
    return offsets;
  }

  /** Writes the header and closes the file, with the blocks at their {@link #offsets}. */
  void finish(ByteBuffer header) throws IOException {
    if (isInPlace(header.remaining())) {
      write(channel, header, 0);
      channel.close();
      return;
    }
    Path ordered = FileNames.withSuffix(path, ".ordered");
    try {
      try (FileChannel copy = FileChannel.open(ordered, CREATE_NEW, WRITE)) {
        long position = header.remaining();
        write(copy, header, 0);
        for (int block = 0; block < lengths.length; block++) {
          int size = LEADER + lengths[block] + TRAILER;
          ByteBuffer framed = ByteBuffer.wrap(Scratch.bytes(size), 0, size);
          read(framed, places[block]);
          write(copy, framed.flip(), position);
          position += size;
        }
      }
      channel.close();
      Files.move(ordered, path, StandardCopyOption.REPLACE_EXISTING);
    } finally {
      Files.deleteIfExists(ordered);
    }
  }

  private boolean isInPlace(long headerLength) {
    return fixedLength > 0 && headerLength <= headerRoom;
  }

  private void read(ByteBuffer bytes, long offset) throws IOException {
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, offset + bytes.position()) < 0) {
        throw new EOFException("the file was cut short while it was being written");
      }
    }
  }

  private static void write(FileChannel to, ByteBuffer bytes, long offset) throws IOException {
    while (bytes.hasRemaining()) {
      to.write(bytes, offset + bytes.position());
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
