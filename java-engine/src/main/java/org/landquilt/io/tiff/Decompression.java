package org.landquilt.io.tiff;

import com.fulcrumgenomics.jlibdeflate.LibdeflateDecompressor;
import com.fulcrumgenomics.jlibdeflate.LibdeflateException;
import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdException;
import com.github.luben.zstd.util.Native;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * The byte-stream compressions of TIFF. Each reads the first {@code length} bytes of its input, and
 * fills its output whole or throws.
 */
final class Decompression {
  private static final int LZW_CLEAR = 256;
  private static final int LZW_END = 257;
  private static final int LZW_CODES = 4096;

  private Decompression() {}

  static void deflate(byte[] in, int length, byte[] out) throws DataFormatException {
    if (inflatedNatively(in, length, out)) {
      return;
    }
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(in, 0, length);
      require(inflater.inflate(out) == out.length);
    } finally {
      inflater.end();
    }
  }

  /**
   * libdeflate is twice as fast as Java's zlib. That takes over for a stream that is damaged or
   * longer than its block, and on a machine where the library cannot be loaded.
   */
  private static boolean inflatedNatively(byte[] in, int length, byte[] out) {
    try (LibdeflateDecompressor decompressor = new LibdeflateDecompressor()) {
      return decompressor.zlibDecompressEx(in, 0, length, out, 0, out.length).outputBytesProduced()
          == out.length;
    } catch (LibdeflateException | LinkageError e) {
      return false;
    }
  }

  static void zstd(byte[] in, int length, byte[] out) throws DataFormatException {
    try {
      require(Zstd.decompressByteArray(out, 0, out.length, in, 0, length) == out.length);
    } catch (ZstdException e) {
      throw (DataFormatException) new DataFormatException(e.getMessage()).initCause(e);
    }
  }

  /** False on a machine for which the jar holds no native library. */
  static boolean canReadZstd() {
    try {
      Native.load();
      return true;
    } catch (LinkageError e) {
      return false;
    }
  }

  static void packBits(byte[] in, int length, byte[] out) throws DataFormatException {
    for (int read = 0, written = 0; written < out.length; ) {
      require(read + 1 < length);
      int header = in[read++];
      int count = Math.min(header == -128 ? 0 : Math.abs(header) + 1, out.length - written);
      if (header >= 0) {
        require(read + count <= length);
        System.arraycopy(in, read, out, written, count);
        read += count;
      } else if (count > 0) {
        Arrays.fill(out, written, written + count, in[read++]);
      }
      written += count;
    }
  }

  /** Every LZW string is a stretch of the output so far, so the table holds only positions. */
  static void lzw(byte[] in, int length, byte[] out) throws DataFormatException {
    int[] starts = new int[LZW_CODES];
    int[] lengths = new int[LZW_CODES];
    int next = LZW_END + 1;
    int codeBits = 9;
    int previousLength = 0;
    long buffer = 0;
    int buffered = 0;
    for (int read = 0, written = 0; written < out.length; ) {
      for (; buffered < codeBits; buffered += 8) {
        require(read < length);
        buffer = buffer << 8 | (in[read++] & 0xff);
      }
      buffered -= codeBits;
      int code = (int) (buffer >>> buffered) & ((1 << codeBits) - 1);
      if (code == LZW_CLEAR) {
        next = LZW_END + 1;
        codeBits = 9;
        previousLength = 0;
        continue;
      }
      if (previousLength > 0 && next < LZW_CODES) {
        starts[next] = written - previousLength;
        lengths[next++] = previousLength + 1;
        if (next == (1 << codeBits) - 1 && codeBits < 12) {
          codeBits++;
        }
      }
      if (code < LZW_CLEAR) {
        out[written++] = (byte) code;
        previousLength = 1;
      } else {
        require(code != LZW_END && code < next);
        previousLength = Math.min(lengths[code], out.length - written);
        for (int from = starts[code], end = written + previousLength; written < end; ) {
          out[written++] = out[from++];
        }
      }
    }
  }

  private static void require(boolean sound) throws DataFormatException {
    if (!sound) {
      throw new DataFormatException("a block is cut short");
    }
  }
}
