package org.landquilt.io.product;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.input.BoundedInputStream;

/** Lists the regular files of a tar archive: POSIX ustar, with GNU and pax long names. */
final class Tar {
  static final int BLOCK = 512;

  private static final int LONGEST_NAME_RECORD = 1 << 16;
  private static final Pattern PAX_PATH = Pattern.compile("(?m)^\\d{1,9} path=(.*)$");

  private Tar() {}

  /** Whether a block's checksum is that of a header. */
  static boolean isHeader(byte[] block) {
    if (block.length < BLOCK) {
      return false;
    }
    long sum = 0;
    for (int i = 0; i < BLOCK; i++) {
      sum += i >= 148 && i < 156 ? ' ' : block[i] & 0xff;
    }
    return sum == octal(block, 148, 8);
  }

  /**
   * The files by name. Links and devices are left out.
   *
   * @throws IOException if a header is broken or the archive ends inside a file
   */
  static Map<String, Archive.Member> members(Path tar) throws IOException {
    Map<String, Archive.Member> members = new LinkedHashMap<>();
    try (RandomAccessFile file = new RandomAccessFile(tar.toFile(), "r")) {
      byte[] header = new byte[BLOCK];
      String longName = "";
      while (file.getFilePointer() < file.length()) {
        file.readFully(header);
        if (header[0] == 0) {
          break;
        }
        long start = file.getFilePointer();
        long size = octal(header, 124, 12);
        if (!isHeader(header) || size < 0 || start + size > file.length()) {
          throw new IOException("a tar header is broken");
        }
        byte type = header[156];
        if (type == '0' || type == 0) {
          members.put(longName.isEmpty() ? name(header) : longName, () -> slice(tar, start, size));
        }
        longName = type == 'L' || type == 'x' ? readLongName(file, size, type == 'x') : "";
        file.seek(start + (size + BLOCK - 1) / BLOCK * BLOCK);
      }
    }
    return members;
  }

  private static String name(byte[] header) {
    boolean hasPrefix = text(header, 257, 6).equals("ustar");
    return (hasPrefix ? text(header, 345, 155) + "/" : "") + text(header, 0, 100);
  }

  private static String readLongName(RandomAccessFile file, long size, boolean pax)
      throws IOException {
    byte[] bytes = new byte[(int) Math.min(size, LONGEST_NAME_RECORD)];
    file.readFully(bytes);
    String record = text(bytes, 0, bytes.length);
    if (!pax) {
      return record;
    }
    Matcher path = PAX_PATH.matcher(record);
    return path.find() ? path.group(1) : "";
  }

  private static InputStream slice(Path tar, long start, long size) throws IOException {
    InputStream stream = Files.newInputStream(tar);
    stream.skipNBytes(start);
    return BoundedInputStream.builder().setInputStream(stream).setMaxCount(size).get();
  }

  private static String text(byte[] bytes, int offset, int most) {
    int length = 0;
    while (length < most && bytes[offset + length] != 0) {
      length++;
    }
    return new String(bytes, offset, length, UTF_8);
  }

  /** Gives -1 for a field that is not a number. */
  private static long octal(byte[] header, int offset, int length) {
    String digits = text(header, offset, length).strip();
    return digits.matches("[0-7]+") ? Long.parseLong(digits, 8) : -1;
  }
}
