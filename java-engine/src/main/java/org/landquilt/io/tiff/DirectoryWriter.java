package org.landquilt.io.tiff;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Lays out the header and the tags of a little-endian TIFF or BigTIFF. Empty tags are left out. */
final class DirectoryWriter {
  /** How GDAL marks a cloud-optimised file, with room to turn the last NO into YES. */
  private static final byte[] CLOUD_OPTIMISED =
      """
      GDAL_STRUCTURAL_METADATA_SIZE=000140 bytes
      LAYOUT=IFDS_BEFORE_DATA
      BLOCK_ORDER=ROW_MAJOR
      BLOCK_LEADER=SIZE_AS_UINT4
      BLOCK_TRAILER=LAST_4_BYTES_REPEATED
      KNOWN_INCOMPATIBLE_EDITION=NO
      \s"""
          .getBytes(UTF_8);

  private static final int ASCII = 2;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int DOUBLE = 12;
  private static final int LONG8 = 16;

  private record Field(int type, int count, ByteBuffer value) {}

  private final boolean big;
  private final SortedMap<Integer, Field> fields = new TreeMap<>();

  DirectoryWriter(boolean big) {
    this.big = big;
  }

  void shorts(int tag, int... values) {
    ByteBuffer value = add(tag, SHORT, values.length, 2);
    for (int each : values) {
      value.putShort((short) each);
    }
  }

  void repeated(int tag, int value, int count) {
    int[] values = new int[count];
    Arrays.fill(values, value);
    shorts(tag, values);
  }

  void integer(int tag, int value) {
    add(tag, LONG, 1, 4).putInt(value);
  }

  void offsets(int tag, long[] values) {
    ByteBuffer value = add(tag, big ? LONG8 : LONG, values.length, big ? 8 : 4);
    for (long each : values) {
      putWord(value, each);
    }
  }

  void doubles(int tag, double... values) {
    add(tag, DOUBLE, values.length, 8).asDoubleBuffer().put(values);
  }

  void text(int tag, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    add(tag, ASCII, bytes.length == 0 ? 0 : bytes.length + 1, 1).put(bytes);
  }

  /**
   * All of a file that comes before its blocks.
   *
   * @param directories the image's and then its overviews', all of one kind of TIFF
   */
  static ByteBuffer header(List<DirectoryWriter> directories) {
    DirectoryWriter first = directories.get(0);
    byte[] layout = directories.size() > 1 ? CLOUD_OPTIMISED : new byte[0];
    int start = (first.big ? 16 : 8) + layout.length + layout.length % 2;
    int values = start + directories.stream().mapToInt(DirectoryWriter::entryBytes).sum();
    int size = values + directories.stream().mapToInt(DirectoryWriter::valueBytes).sum();
    ByteBuffer out = buffer(size).putShort((short) 0x4949).putShort((short) (first.big ? 43 : 42));
    if (first.big) {
      out.putInt(8);
    }
    first.putWord(out, start);
    out.put(layout).position(start);
    for (int i = 0; i < directories.size(); i++) {
      DirectoryWriter directory = directories.get(i);
      int next = i + 1 < directories.size() ? out.position() + directory.entryBytes() : 0;
      directory.putEntries(out, values);
      directory.putWord(out, next);
      values += directory.valueBytes();
    }
    return out.rewind();
  }

  /** Puts the entries at the buffer's position, and the long values from {@code values} on. */
  private void putEntries(ByteBuffer out, int values) {
    if (big) {
      out.putLong(fields.size());
    } else {
      out.putShort((short) fields.size());
    }
    int next = values;
    for (var entry : fields.entrySet()) {
      Field field = entry.getValue();
      out.putShort(entry.getKey().shortValue()).putShort((short) field.type());
      putWord(out, field.count());
      int slot = out.position();
      int apart = bytesApart(field);
      putWord(out, apart == 0 ? 0 : next);
      out.put(apart == 0 ? slot : next, field.value(), 0, field.value().capacity());
      next += apart;
    }
  }

  private int entryBytes() {
    return big ? 16 + 20 * fields.size() : 6 + 12 * fields.size();
  }

  private int valueBytes() {
    return fields.values().stream().mapToInt(this::bytesApart).sum();
  }

  /** The even number of bytes that a value takes outside its entry; 0 if it fits inside. */
  private int bytesApart(Field field) {
    int length = field.value().capacity();
    return length <= (big ? 8 : 4) ? 0 : length + length % 2;
  }

  private ByteBuffer add(int tag, int type, int count, int valueBytes) {
    ByteBuffer value = buffer(Math.max(1, count) * valueBytes);
    if (count > 0) {
      fields.put(tag, new Field(type, count, value));
    }
    return value;
  }

  private void putWord(ByteBuffer buffer, long value) {
    if (big) {
      buffer.putLong(value);
    } else {
      buffer.putInt((int) value);
    }
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
