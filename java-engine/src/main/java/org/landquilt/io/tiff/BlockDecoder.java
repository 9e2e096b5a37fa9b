package org.landquilt.io.tiff;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.zip.DataFormatException;
import org.landquilt.io.BlockCache;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Window;

/** Turns an image's stored blocks into whole little-endian samples. Thread-safe. */
final class BlockDecoder {
  static final int UNCOMPRESSED = 1;
  static final int DEFLATE = 8;
  private static final int LZW = 5;
  private static final int JPEG = 7;
  private static final int PACK_BITS = 32773;
  private static final int OLD_DEFLATE = 32946;
  private static final int ZSTD = 50000;
  private static final int YCBCR = 6;

  private final TiffSource source;
  private final TiffLayout layout;
  private final BlockCache cache;
  private final int compression;
  private final int predictor;
  private final boolean bigEndian;
  private final boolean isYCbCr;
  private final byte[] jpegTables;
  private final FaxBlocks fax;

  BlockDecoder(TiffSource source, TiffDirectory tags, TiffLayout layout, BlockCache cache) {
    this.cache = cache;
    this.source = source;
    this.layout = layout;
    compression = tags.integer(Tag.COMPRESSION, UNCOMPRESSED);
    boolean predicted =
        compression == LZW
            || compression == DEFLATE
            || compression == OLD_DEFLATE
            || compression == ZSTD;
    predictor = predicted ? tags.integer(Tag.PREDICTOR, 1) : 1;
    bigEndian = tags.order() == ByteOrder.BIG_ENDIAN;
    isYCbCr = tags.integer(Tag.PHOTOMETRIC, 1) == YCBCR;
    jpegTables = tags.bytes(Tag.JPEG_TABLES);
    fax = new FaxBlocks(tags);
    boolean byteStream = predicted || compression == UNCOMPRESSED || compression == PACK_BITS;
    boolean picture =
        compression == JPEG ? layout.bits() == 8 && layout.type() == SampleType.UINT8 : isFax();
    if ((!byteStream && !picture) || (compression == ZSTD && !Decompression.canReadZstd())) {
      throw source.unsupported("uses " + compressionName() + " compression");
    }
    if (byteStream && (isYCbCr || tags.integer(Tag.FILL_ORDER, 1) != 1)) {
      throw source.unsupported("has a rare colour space or bit order");
    }
    if (predictor < 1
        || predictor > 3
        || (predictor > 1 && Integer.bitCount(layout.bits() / 8) != 1)
        || (predictor > 1 && layout.bits() % 8 != 0)) {
      throw source.unsupported("uses predictor " + predictor + " at " + layout.bits() + " bits");
    }
  }

  boolean isUncompressed() {
    return compression == UNCOMPRESSED;
  }

  /** Whether the stored bytes are already what {@link #decode} returns. */
  boolean isVerbatim() {
    return isUncompressed()
        && layout.bits() == 8 * layout.type().bytes()
        && (!bigEndian || layout.bits() == 8);
  }

  /** Decodes the block that covers {@code extent}, which for a tile may pass the image's border. */
  byte[] decode(long offset, int length, Window extent) {
    try {
      if (compression == JPEG) {
        byte[] stored = source.read(offset, length, ByteOrder.BIG_ENDIAN).array();
        return JpegBlocks.decode(jpegTables, stored, layout, extent.height(), isYCbCr);
      }
      if (isFax()) {
        byte[] stored = source.read(offset, length, ByteOrder.BIG_ENDIAN).array();
        return fax.decode(stored, extent.width(), extent.height());
      }
      return unpack(decompress(offset, length, extent.height()), extent.height());
    } catch (DataFormatException | IOException e) {
      throw source.damaged(
          "the block at column " + extent.x() + ", row " + extent.y() + " cannot be decoded");
    }
  }

  private boolean isFax() {
    return compression >= 2
        && compression <= 4
        && layout.bits() == 1
        && layout.samplesInBlock() == 1;
  }

  private byte[] decompress(long offset, int length, int rows) throws DataFormatException {
    byte[] block = cache.allocate((int) (layout.storedRowBytes() * rows));
    if (isUncompressed()) {
      source.read(offset, block, 0, block.length);
      return block;
    }
    byte[] stored = Scratch.bytes(length);
    source.read(offset, stored, 0, length);
    switch (compression) {
      case LZW -> Decompression.lzw(stored, length, block);
      case PACK_BITS -> Decompression.packBits(stored, length, block);
      case ZSTD -> Decompression.zstd(stored, length, block);
      default -> Decompression.deflate(stored, length, block);
    }
    return block;
  }

  private byte[] unpack(byte[] block, int rows) {
    int samples = layout.samplesInBlock();
    if (layout.bits() == 24 && bigEndian) {
      Unpacking.swapBytes(block, 3); // As libtiff does, before GDAL takes them highest bit first.
    }
    if (layout.bits() % 8 != 0 || layout.bits() == 24) {
      return Unpacking.widenBits(
          block, rows, layout.blockWidth() * samples, layout.bits(), layout.type().bytes());
    }
    int sampleBytes = layout.bits() / 8;
    int rowBytes = (int) layout.storedRowBytes();
    if (predictor == 3) {
      Unpacking.restoreFloats(block, rowBytes, samples, sampleBytes);
    } else if (bigEndian && sampleBytes > 1) {
      Unpacking.swapBytes(block, sampleBytes);
    }
    if (predictor == 2) {
      Unpacking.addUpRows(block, rowBytes, samples * sampleBytes, sampleBytes);
    }
    return sampleBytes == layout.type().bytes() ? block : Unpacking.widenHalfFloats(block);
  }

  private String compressionName() {
    return switch (compression) {
      case JPEG -> layout.bits() + "-bit JPEG";
      case 6 -> "old-style JPEG";
      case ZSTD -> "ZSTD";
      case 34887 -> "LERC";
      case 34925 -> "LZMA";
      case 50001 -> "WebP";
      case 50002, 52546 -> "JPEG XL";
      default -> "type " + compression;
    };
  }
}
