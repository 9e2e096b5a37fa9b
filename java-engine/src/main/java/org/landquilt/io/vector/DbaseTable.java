package org.landquilt.io.vector;

import static org.landquilt.io.vector.MalformedException.check;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.landquilt.raster.Scheduler;

/** The attributes of a Shapefile, in its {@code .dbf} file. */
final class DbaseTable {
  private static final int DESCRIPTOR = 32;
  private static final int NAME_LENGTH = 11;
  private static final int END_OF_HEADER = 0x0d;
  private static final int LANGUAGE_DRIVER = 29;

  /** Where one field lies in each row. */
  private record Cell(int offset, int length, boolean isNumber) {}

  private final byte[] bytes;
  private final int size;
  private final int firstRow;
  private final int rowLength;
  private final CodePage codePage;
  private final List<Cell> layout = new ArrayList<>();
  private final List<String> names = new ArrayList<>();

  /** Takes the whole file, and the content of the {@code .cpg} file or "". */
  DbaseTable(byte[] bytes, String statedCodePage, Scheduler scheduler) throws MalformedException {
    check(bytes.length >= DESCRIPTOR, "it ends early");
    this.bytes = bytes;
    ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    size = file.getInt(4);
    firstRow = file.getChar(8);
    rowLength = file.getChar(10);
    check(size >= 0 && firstRow + (long) size * rowLength <= bytes.length, "it ends early");
    codePage = new CodePage(statedCodePage, bytes[LANGUAGE_DRIVER] & 0xff, scheduler);
    int offset = 1;
    for (int at = DESCRIPTOR;
        at + DESCRIPTOR <= firstRow && bytes[at] != END_OF_HEADER;
        at += DESCRIPTOR) {
      int type = bytes[at + NAME_LENGTH];
      int length = bytes[at + 16] & 0xff;
      names.add(text(at, NAME_LENGTH));
      layout.add(new Cell(offset, length, type == 'N' || type == 'F'));
      offset += length;
    }
    check(offset <= rowLength, "its fields are longer than its rows");
  }

  int size() {
    return size;
  }

  List<String> fields() {
    return names;
  }

  boolean isDeleted(int row) {
    return bytes[firstRow + row * rowLength] == '*';
  }

  List<@Nullable Object> values(int row) {
    List<@Nullable Object> values = new ArrayList<>(layout.size());
    for (Cell field : layout) {
      String text = text(firstRow + row * rowLength + field.offset(), field.length());
      values.add(text.isEmpty() ? null : field.isNumber() ? number(text) : text);
    }
    return values;
  }

  /** A number that is NULL is written as asterisks. */
  private static @Nullable Object number(String text) {
    try {
      if (text.indexOf('.') < 0 && text.length() < 19 && text.matches("-?\\d+")) {
        return Long.valueOf(text);
      }
      return Double.valueOf(text.replace(',', '.'));
    } catch (NumberFormatException e) {
      return null;
    }
  }

  private String text(int start, int length) {
    int end = start;
    while (end < start + length && bytes[end] != 0) {
      end++;
    }
    return codePage.decode(bytes, start, end - start).strip();
  }
}
