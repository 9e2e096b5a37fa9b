package org.landquilt.io.tiff;

import org.landquilt.InputException;
import org.landquilt.Limits;
import org.landquilt.raster.SampleType;

/**
 * How an image's pixels are cut into blocks (tiles or strips).
 *
 * @param bits per sample as stored; decoded samples have the size of {@code type}
 * @param planar whether each band has blocks of its own
 */
record TiffLayout(
    int width,
    int height,
    int bands,
    int bits,
    SampleType type,
    boolean planar,
    boolean tiled,
    int blockWidth,
    int blockHeight) {

  static TiffLayout of(TiffDirectory tags, TiffSource source) {
    int width = tags.integer(Tag.WIDTH, 0);
    int height = tags.integer(Tag.HEIGHT, 0);
    int bands = tags.integer(Tag.SAMPLES_PER_PIXEL, 1);
    boolean tiled = tags.has(Tag.TILE_WIDTH);
    int blockWidth = tiled ? tags.integer(Tag.TILE_WIDTH, 0) : width;
    int blockHeight =
        tiled
            ? tags.integer(Tag.TILE_HEIGHT, 0)
            : Math.min(height, tags.integer(Tag.ROWS_PER_STRIP, height));
    if (width == 0 || height == 0 || bands == 0 || blockWidth == 0 || blockHeight == 0) {
      throw source.damaged("it gives no size");
    }
    if (Math.max(width, height) > Limits.RASTER_SIDE || bands > Limits.BANDS) {
      throw new InputException(
          "'"
              + source.name()
              + "' claims "
              + width
              + " x "
              + height
              + " pixels in "
              + bands
              + " bands, but the limits are "
              + Limits.RASTER_SIDE
              + " pixels a side and "
              + Limits.BANDS
              + " bands. Cut out a part of it, or fewer bands.");
    }
    if (Math.max(blockWidth, blockHeight) > Limits.RASTER_SIDE) {
      throw source.damaged("its tiles are larger than any image");
    }
    int bits = tags.integer(Tag.BITS_PER_SAMPLE, 1);
    for (long other : tags.integers(Tag.BITS_PER_SAMPLE)) {
      if (other != bits) {
        throw source.unsupported("has bands of different bit depths");
      }
    }
    return new TiffLayout(
        width,
        height,
        bands,
        bits,
        typeOf(tags.integer(Tag.SAMPLE_FORMAT, 1), bits, source),
        bands > 1 && tags.integer(Tag.PLANAR_CONFIGURATION, 1) == 2,
        tiled,
        blockWidth,
        blockHeight);
  }

  private static SampleType typeOf(int format, int bits, TiffSource source) {
    boolean unsigned = format == 1 || format == 4;
    if (unsigned && bits >= 1 && bits <= 32) {
      return bits <= 8 ? SampleType.UINT8 : bits <= 16 ? SampleType.UINT16 : SampleType.UINT32;
    }
    if (bits == 64 && format >= 1 && format <= 4) {
      return unsigned ? SampleType.UINT64 : format == 2 ? SampleType.INT64 : SampleType.FLOAT64;
    }
    if (format == 2 && (bits == 8 || bits == 16 || bits == 32)) {
      return bits == 8 ? SampleType.INT8 : bits == 16 ? SampleType.INT16 : SampleType.INT32;
    }
    if (format == 3 && (bits == 16 || bits == 32)) {
      return SampleType.FLOAT32;
    }
    throw source.convertWith(
        "holds complex numbers or another rare data type", "gdal_translate", "-ot", "Float32");
  }

  /** Samples that one pixel has in one block. */
  int samplesInBlock() {
    return planar ? 1 : bands;
  }

  int blocksAcross() {
    return (width + blockWidth - 1) / blockWidth;
  }

  int blocksDown() {
    return (height + blockHeight - 1) / blockHeight;
  }

  long blockCount() {
    return (long) blocksAcross() * blocksDown() * (planar ? bands : 1);
  }

  /** Rows stored in a block of this row of blocks: the last strip may be short. */
  int rowsIn(int blockRow) {
    return tiled ? blockHeight : Math.min(blockHeight, height - blockRow * blockHeight);
  }

  long storedRowBytes() {
    return ((long) blockWidth * samplesInBlock() * bits + 7) / 8;
  }

  long decodedRowBytes() {
    return (long) blockWidth * samplesInBlock() * type.bytes();
  }
}
