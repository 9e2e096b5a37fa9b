package org.landquilt.io.tiff;

import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;

/**
 * Decodes blocks in the CCITT fax compressions with Java's own TIFF reader. Each block is handed to
 * it as a file of one strip in which black is zero, so that it gives the stored bits, as GDAL does.
 */
final class FaxBlocks {
  private static final int T4_OPTIONS = 292;
  private static final int T6_OPTIONS = 293;
  private static final int BLACK_IS_ZERO = 1;
  private static final short SHORT = 3;
  private static final short LONG = 4;
  private static final short FIELDS = 11;
  private static final int HEADER_BYTES = 8 + 2 + 12 * FIELDS + 4;

  private final int compression;
  private final int fillOrder;
  private final int t4Options;
  private final int t6Options;

  FaxBlocks(TiffDirectory tags) {
    compression = tags.integer(Tag.COMPRESSION, 0);
    fillOrder = tags.integer(Tag.FILL_ORDER, 1);
    t4Options = tags.integer(T4_OPTIONS, 0);
    t6Options = tags.integer(T6_OPTIONS, 0);
  }

  /** Returns a byte, 0 or 1, for each pixel. */
  byte[] decode(byte[] block, int width, int rows) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("tiff").next();
    try (var input =
        new MemoryCacheImageInputStream(new ByteArrayInputStream(asFile(block, width, rows)))) {
      reader.setInput(input, true, true);
      Raster bits = reader.read(0).getRaster();
      return (byte[]) bits.getDataElements(0, 0, width, rows, null);
    } catch (RuntimeException e) {
      throw new IOException("a fax block is broken", e);
    } finally {
      reader.dispose();
    }
  }

  private byte[] asFile(byte[] block, int width, int rows) {
    ByteBuffer file = ByteBuffer.allocate(HEADER_BYTES + block.length);
    file.put((byte) 'M').put((byte) 'M').putShort((short) 42).putInt(8).putShort(FIELDS);
    putLong(file, Tag.WIDTH, width);
    putLong(file, Tag.HEIGHT, rows);
    putShort(file, Tag.BITS_PER_SAMPLE, 1);
    putShort(file, Tag.COMPRESSION, compression);
    putShort(file, Tag.PHOTOMETRIC, BLACK_IS_ZERO);
    putShort(file, Tag.FILL_ORDER, fillOrder);
    putLong(file, Tag.STRIP_OFFSETS, HEADER_BYTES);
    putLong(file, Tag.ROWS_PER_STRIP, rows);
    putLong(file, Tag.STRIP_BYTE_COUNTS, block.length);
    putLong(file, T4_OPTIONS, t4Options);
    putLong(file, T6_OPTIONS, t6Options);
    return file.putInt(0).put(block).array();
  }

  private static void putShort(ByteBuffer file, int tag, int value) {
    file.putShort((short) tag).putShort(SHORT).putInt(1).putInt(value << 16);
  }

  private static void putLong(ByteBuffer file, int tag, int value) {
    file.putShort((short) tag).putShort(LONG).putInt(1).putInt(value);
  }
}
