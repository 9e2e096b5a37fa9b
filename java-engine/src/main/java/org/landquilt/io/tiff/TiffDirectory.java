package org.landquilt.io.tiff;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The tags of one image in a TIFF or BigTIFF file. Values are read when asked for. */
final class TiffDirectory {
  private static final int MOST_DIRECTORIES = 64;
  private static final int MOST_VALUES = 8 << 20;

  /** Bytes per value of each field type. */
  private static final int[] TYPE_SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  private record Field(int type, long count, long offset) {}

  private final TiffSource source;
  private final ByteOrder order;
  private final Map<Integer, Field> fields = new HashMap<>();
  private final long next;

  private TiffDirectory(TiffSource source, ByteOrder order, boolean big, long offset) {
    this.source = source;
    this.order = order;
    int word = big ? 8 : 4;
    int countSize = big ? 8 : 2;
    long count = unsigned(source.read(offset, countSize, order), countSize);
    if (count <= 0 || count > 4096) {
      throw source.damaged("its list of tags is broken");
    }
    ByteBuffer entries =
        source.read(offset + countSize, (int) count * (4 + 2 * word) + word, order);
    for (int i = 0; i < count; i++) {
      int tag = (int) unsigned(entries, 2);
      int type = (int) unsigned(entries, 2);
      long values = unsigned(entries, word);
      long inline = offset + countSize + entries.position();
      long pointer = unsigned(entries, word);
      if (type < TYPE_SIZES.length && TYPE_SIZES[type] > 0 && values > 0) {
        fields.put(
            tag, new Field(type, values, values <= word / TYPE_SIZES[type] ? inline : pointer));
      }
    }
    next = unsigned(entries, word);
  }

  /** The file's first image, then its masks and overviews. */
  static List<TiffDirectory> readAll(TiffSource source) {
    ByteBuffer header = source.read(0, (int) Math.min(16, source.size()), ByteOrder.BIG_ENDIAN);
    int mark = header.remaining() < 16 ? 0 : header.getShort();
    if (source.size() == 0) {
      throw source.damaged("it is empty");
    }
    header.order(mark == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int version = mark == 0x4949 || mark == 0x4d4d ? header.getShort() : 0;
    if (version != 42 && version != 43) {
      throw source.unsupported("is not a GeoTIFF");
    }
    long offset = version == 43 ? header.getLong(8) : unsigned(header, 4);
    List<TiffDirectory> all = new ArrayList<>();
    do {
      all.add(new TiffDirectory(source, header.order(), version == 43, offset));
      offset = all.get(all.size() - 1).next;
    } while (offset != 0 && all.size() < MOST_DIRECTORIES);
    return all;
  }

  ByteOrder order() {
    return order;
  }

  boolean has(int tag) {
    return fields.containsKey(tag);
  }

  /** The tag's first value, cut to the range of non-negative {@code int}. */
  int integer(int tag, int fallback) {
    long[] values = integers(tag);
    if (values.length == 0) {
      return fallback;
    }
    return values[0] < 0 ? Integer.MAX_VALUE : (int) Math.min(values[0], Integer.MAX_VALUE);
  }

  long[] integers(int tag) {
    Field field = fields.get(tag);
    if (field == null) {
      return new long[0];
    }
    ByteBuffer bytes = bytes(field);
    long[] values = new long[(int) field.count()];
    for (int i = 0; i < values.length; i++) {
      values[i] = unsigned(bytes, TYPE_SIZES[field.type()]);
    }
    return values;
  }

  double[] doubles(int tag) {
    Field field = fields.get(tag);
    if (field == null) {
      return new double[0];
    }
    if (field.type() != 12) {
      throw source.damaged("its tag " + tag + " has the wrong type");
    }
    ByteBuffer bytes = bytes(field);
    double[] values = new double[(int) field.count()];
    bytes.asDoubleBuffer().get(values);
    return values;
  }

  byte[] bytes(int tag) {
    Field field = fields.get(tag);
    return field == null ? new byte[0] : contents(field);
  }

  String text(int tag) {
    String text = new String(bytes(tag), UTF_8);
    return text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0));
  }

  private ByteBuffer bytes(Field field) {
    return ByteBuffer.wrap(contents(field)).order(order);
  }

  private byte[] contents(Field field) {
    if (field.count() > MOST_VALUES) {
      throw source.damaged("a tag claims " + field.count() + " values");
    }
    int length = (int) field.count() * TYPE_SIZES[field.type()];
    source.requireRange(field.offset(), length);
    byte[] contents = new byte[length];
    source.read(field.offset(), contents, 0, length);
    return contents;
  }

  private static long unsigned(ByteBuffer bytes, int size) {
    return switch (size) {
      case 1 -> bytes.get() & 0xffL;
      case 2 -> bytes.getShort() & 0xffffL;
      case 4 -> bytes.getInt() & 0xffffffffL;
      default -> bytes.getLong();
    };
  }
}
