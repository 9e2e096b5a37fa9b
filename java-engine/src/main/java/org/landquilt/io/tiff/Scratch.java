package org.landquilt.io.tiff;

/** Each thread's buffers for blocks on their way from or to a file. */
final class Scratch {
  private static final int LARGEST_KEPT = 4 << 20;
  private static final ThreadLocal<byte[]> KEPT = new ThreadLocal<>();
  private static final ThreadLocal<char[]> KEPT_CHARS = new ThreadLocal<>();

  private Scratch() {}

  /** At least so many bytes, which the thread's next call may hand out again. */
  static byte[] bytes(int length) {
    byte[] bytes = KEPT.get();
    if (bytes == null || bytes.length < length) {
      bytes = new byte[length];
      if (length <= LARGEST_KEPT) {
        KEPT.set(bytes);
      }
    }
    return bytes;
  }

  /** Likewise, for one block that is being written. */
  static char[] chars(int length) {
    char[] chars = KEPT_CHARS.get();
    if (chars == null || chars.length < length) {
      chars = new char[length];
      KEPT_CHARS.set(chars);
    }
    return chars;
  }
}
