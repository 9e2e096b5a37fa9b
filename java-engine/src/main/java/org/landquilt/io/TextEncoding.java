package org.landquilt.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;

/** Tells the Unicode encodings apart, with or without a byte-order mark. */
public final class TextEncoding {
  private TextEncoding() {}

  /** The encoding of text that starts with these bytes; UTF-8 unless they show another. */
  public static Charset of(byte[] start) {
    if (startsWith(start, 0xff, 0xfe, 0, 0) || startsWith(start, 0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(start, 0xff, 0xfe) || (start.length > 1 && start[1] == 0)) {
      return UTF_16LE;
    }
    return startsWith(start, 0xfe, 0xff) || startsWith(start, 0) ? UTF_16BE : UTF_8;
  }

  private static boolean startsWith(byte[] bytes, int... start) {
    for (int i = 0; i < start.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xff) != start[i]) {
        return false;
      }
    }
    return true;
  }
}
