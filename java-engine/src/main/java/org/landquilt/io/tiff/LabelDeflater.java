package org.landquilt.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.Adler32;

/**
 * A zlib encoder for maps of labels. It looks for repeats only in the sample to the left and the
 * row above, which is where a map has them. The format is that of RFC 1950 and 1951, as one block
 * with its own Huffman codes.
 *
 * <p>It is kept because libdeflate does less well on class maps. Its fastest level takes from 1.05
 * times as long (a detailed map) to 3 times (a map of broad regions), for files 1.2 to 2.5 times as
 * large. Its level 6 matches the size, and takes about 3 to 4 times as long.
 */
final class LabelDeflater {
  private static final int END_OF_BLOCK = 256;
  private static final int SYMBOLS = 286;
  private static final int SHORTEST_MATCH = 8;
  private static final int LONGEST_MATCH = 258;
  private static final int ABOVE = 512;

  /** The order in which a block's header lists the code of code lengths. */
  private static final int[] HEADER_ORDER = {
    16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15
  };

  private final byte[] in;
  private final int left;
  private final int above;

  /**
   * The tokens. A literal is its byte. A match is 256 plus its length less 3, with {@link #ABOVE}
   * added if it repeats the row above.
   */
  private final char[] tokens;

  private final int[] tokenCounts = new int[2 * ABOVE];
  private int tokenCount;
  private byte[] out = new byte[0];
  private int written;
  private long pending;
  private int pendingBits;

  private LabelDeflater(byte[] in, int sampleBytes, int rowBytes) {
    this.in = in;
    left = sampleBytes;
    above = rowBytes;
    tokens = Scratch.chars(in.length);
  }

  /** Takes rows of at least 16 and at most 32,768 bytes, and samples of at most four. */
  static byte[] deflate(byte[] samples, int sampleBytes, int rowBytes) {
    LabelDeflater deflater = new LabelDeflater(samples, sampleBytes, rowBytes);
    // A row at a time, since Java compiles a method sooner than a loop within one call.
    if (sampleBytes == Integer.BYTES) {
      int[] whole = new int[samples.length / Integer.BYTES];
      ByteBuffer.wrap(samples).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(whole);
      for (int at = 0; at < whole.length; ) {
        at =
            deflater.findWholeMatches(
                whole, at, Math.min(whole.length, at + rowBytes / Integer.BYTES));
      }
    } else {
      for (int at = 0; at < samples.length; ) {
        at = deflater.findMatches(at, Math.min(samples.length, at + rowBytes));
      }
    }
    return deflater.encode();
  }

  /** Adds the tokens that start in a range, and returns where the last one ends. */
  private int findMatches(int from, int to) {
    int count = tokenCount;
    int at = from;
    while (at < to) {
      int token = in[at] & 0xff;
      int length = 1;
      if (at >= left && at + SHORTEST_MATCH <= in.length) {
        long here = LittleEndian.getLong(in, at);
        if (here == LittleEndian.getLong(in, at - left)
            || (at >= above && here == LittleEndian.getLong(in, at - above))) {
          int fromLeft = matchLength(at, left);
          length = Math.max(fromLeft, at >= above ? matchLength(at, above) : 0);
          token = 256 + length - 3 + (length > fromLeft ? ABOVE : 0);
        }
      }
      tokens[count++] = (char) token;
      tokenCounts[token]++;
      at += length;
    }
    tokenCount = count;
    return at;
  }

  /** As {@link #findMatches}, by samples of four bytes, of which even one is worth a match. */
  private int findWholeMatches(int[] samples, int from, int to) {
    int at = from;
    while (at < to) {
      int fromLeft = repeats(samples, at, 1);
      int length = Math.max(fromLeft, repeats(samples, at, above / Integer.BYTES));
      if (length == 0) {
        for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
          addToken(samples[at] >>> shift & 0xff);
        }
        at++;
      } else {
        addToken(256 + Integer.BYTES * length - 3 + (length > fromLeft ? ABOVE : 0));
        at += length;
      }
    }
    return at;
  }

  private static int repeats(int[] samples, int from, int distance) {
    int end =
        from < distance ? from : Math.min(samples.length, from + LONGEST_MATCH / Integer.BYTES);
    int at = from;
    while (at < end && samples[at] == samples[at - distance]) {
      at++;
    }
    return at - from;
  }

  private void addToken(int token) {
    tokens[tokenCount++] = (char) token;
    tokenCounts[token]++;
  }

  private int matchLength(int at, int distance) {
    int end = Math.min(in.length, at + LONGEST_MATCH);
    int mismatch = Arrays.mismatch(in, at, end, in, at - distance, end - distance);
    return mismatch < 0 ? end - at : mismatch;
  }

  private byte[] encode() {
    int[] symbolCounts = new int[SYMBOLS];
    symbolCounts[END_OF_BLOCK] = 1;
    for (int token = 0; token < tokenCounts.length; token++) {
      symbolCounts[symbolOf(token % ABOVE)] += tokenCounts[token];
    }
    HuffmanCode code = new HuffmanCode(symbolCounts);
    long[] bits = new long[tokenCounts.length];
    int[] widths = new int[tokenCounts.length];
    long totalBits = 0;
    for (int token = 0; token < tokenCounts.length; token++) {
      if (tokenCounts[token] > 0) {
        spell(token, code, bits, widths);
        totalBits += (long) widths[token] * tokenCounts[token];
      }
    }
    out = new byte[(int) (totalBits / 8) + 256];
    putHeader(code);
    for (int first = 0; first < tokenCount; first += above) {
      putTokens(first, Math.min(tokenCount, first + above), bits, widths);
    }
    put(code.bits(END_OF_BLOCK), code.width(END_OF_BLOCK));
    put(0, -pendingBits & 7);
    Adler32 checksum = new Adler32();
    checksum.update(in);
    put(Integer.toUnsignedLong(Integer.reverseBytes((int) checksum.getValue())), 32);
    return Arrays.copyOf(out, written);
  }

  /** Sets the whole bit string of a token: its symbol and, for a match, length and distance. */
  private void spell(int token, HuffmanCode code, long[] bits, int[] widths) {
    int symbol = symbolOf(token % ABOVE);
    bits[token] = code.bits(symbol);
    widths[token] = code.width(symbol);
    if (symbol > END_OF_BLOCK) {
      int excess = token % 256;
      int extra = excess == 255 ? 0 : extraBits(excess, 2);
      bits[token] |= (long) (excess & ((1 << extra) - 1)) << widths[token];
      widths[token] += extra + 1;
      if (token >= ABOVE) {
        extra = extraBits(above - 1, 1);
        bits[token] |= (1L | ((above - 1L) & ((1 << extra) - 1)) << 1) << (widths[token] - 1);
        widths[token] += extra;
      }
    }
  }

  /**
   * Lists every code length in four plain bits, and gives each of the two distances a 1-bit code.
   */
  private void putHeader(HuffmanCode code) {
    int aboveSymbol = rangeOf(above - 1, 1);
    put(0x0178, 16);
    put(0b101, 3);
    put(SYMBOLS - 257, 5);
    put(aboveSymbol, 5);
    put(HEADER_ORDER.length - 4, 4);
    for (int length : HEADER_ORDER) {
      put(length < 16 ? 4 : 0, 3);
    }
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
      put(Integer.reverse(code.width(symbol)) >>> 28, 4);
    }
    for (int symbol = 0; symbol <= aboveSymbol; symbol++) {
      put(symbol == left - 1 || symbol == aboveSymbol ? 0b1000 : 0, 4);
    }
  }

  private void putTokens(int from, int to, long[] bits, int[] widths) {
    long buffer = pending;
    int held = pendingBits;
    int at = written;
    for (int i = from; i < to; i++) {
      buffer |= bits[tokens[i]] << held;
      held += widths[tokens[i]];
      LittleEndian.putLong(out, at, buffer);
      at += held >>> 3;
      buffer >>>= held & ~7;
      held &= 7;
    }
    pending = buffer;
    pendingBits = held;
    written = at;
  }

  private void put(long bits, int width) {
    pending |= bits << pendingBits;
    for (pendingBits += width; pendingBits >= 8; pendingBits -= 8, pending >>>= 8) {
      out[written++] = (byte) pending;
    }
  }

  private static int symbolOf(int token) {
    return token < 256 ? token : token == 511 ? SYMBOLS - 1 : 257 + rangeOf(token - 256, 2);
  }

  /**
   * The number of DEFLATE's range for a length or distance. Ranges double in size after every
   * {@code 1 << group} of them.
   */
  private static int rangeOf(int value, int group) {
    int extra = extraBits(value, group);
    return (extra << group) + (value >> extra);
  }

  private static int extraBits(int value, int group) {
    return Math.max(0, 31 - Integer.numberOfLeadingZeros(value) - group);
  }
}
