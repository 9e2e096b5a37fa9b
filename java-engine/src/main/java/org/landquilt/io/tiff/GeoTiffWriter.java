package org.landquilt.io.tiff;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.zip.DataFormatException;
import org.landquilt.io.FileErrors;
import org.landquilt.io.tiff.TilePyramid.Level;
import org.landquilt.raster.Grid;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Tile;
import org.landquilt.raster.TileSink;
import org.landquilt.raster.Window;

/**
 * Writes a tiled GeoTIFF from any number of threads, as BigTIFF when it needs to be. Whole numbers
 * are compressed with DEFLATE. Floats are not: that would take longer than computing them and save
 * little. An image of more than 512 pixels a side is cloud-optimised, with {@linkplain Downsampling
 * overviews}.
 */
public final class GeoTiffWriter implements TileSink, Closeable {
  private static final int SIDE = TilePyramid.SIDE;
  private static final int REDUCED_IMAGE = 1;

  /** The most that halved blocks may hold in memory while they wait for their neighbours. */
  private static final int WAITING_BYTES = 4 << 20;

  // What a header usually needs, besides two words for each block.
  private static final int HEADER_BYTES = 8192;
  private static final int HEADER_BYTES_PER_BAND = 256;

  /** Fills one row of a block. */
  @FunctionalInterface
  private interface RowCopier {
    void copy(int from, byte[] block, int toSample, int count);
  }

  private record Unfinished(byte[] samples, AtomicInteger filled) {}

  private final Path target;
  private final Grid grid;
  private final SampleType type;
  private final List<String> bandNames;
  private final double noData;
  private final TilePyramid pyramid;
  private final Downsampling downsampling;

  /** For each block of an overview, how many of the blocks that it halves are in the file. */
  private final AtomicIntegerArray storedBelow;

  /** Stored blocks at half size, by number, until their overview is made. */
  private final Map<Integer, byte[]> waiting = new ConcurrentHashMap<>();

  private final BlockFile file;
  private final Map<Integer, Unfinished> unfinished = new ConcurrentHashMap<>();
  private final Map<String, String> metadata = new TreeMap<>();
  private int[] colourTable = new int[0];
  private boolean finished;

  /**
   * Starts a file at {@code draft}; messages name {@code target}.
   *
   * @param type of at most four bytes
   * @param noData the value written for NaN; NaN with a whole-number type declares none
   */
  public GeoTiffWriter(
      Path draft, Path target, Grid grid, SampleType type, List<String> bandNames, double noData) {
    this.target = target;
    this.grid = grid;
    this.type = type;
    this.bandNames = bandNames;
    this.noData = noData;
    pyramid = TilePyramid.of(grid.width(), grid.height(), bandNames.size());
    downsampling = new Downsampling(type, noData);
    storedBelow = new AtomicIntegerArray(pyramid.level(0).firstBlock());
    int blocks = pyramid.blockCount();
    long headerRoom = HEADER_BYTES + (long) HEADER_BYTES_PER_BAND * bandNames.size() + 16L * blocks;
    try {
      file = new BlockFile(draft, blocks, type.isInteger() ? 0 : blockBytes(), headerRoom);
    } catch (IOException e) {
      throw FileErrors.cannotWrite(target, e);
    }
  }

  /** Adds an item that {@link GeoTiff#metadata} and GDAL will give back. */
  public void putMetadata(String key, String value) {
    metadata.put(key, value);
  }

  /** Sets 0xRRGGBB colours by value, for one band of unsigned 8 or 16 bits. */
  public void setColourTable(int[] colours) {
    colourTable = colours.clone();
  }

  @Override
  public void write(Tile tile) {
    for (int band = 0; band < tile.bandCount(); band++) {
      float[] values = tile.band(band);
      if (type.isInteger()) {
        int[] whole = new int[values.length];
        for (int i = 0; i < whole.length; i++) {
          whole[i] = Float.isNaN(values[i]) ? (int) noData : Math.round(values[i]);
        }
        write(tile.window(), band, whole);
      } else {
        write(
            tile.window(),
            band,
            (from, block, to, count) ->
                ByteBuffer.wrap(block)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asFloatBuffer()
                    .put(to, values, from, count));
      }
    }
  }

  /** Writes whole numbers as they are, under the contract of a sink. */
  public void write(Window window, int band, int[] values) {
    write(window, band, (from, block, to, count) -> copy(values, from, block, to, count));
  }

  /** Writes {@code codes[label]} for each label, under the contract of a sink. */
  public void write(Window window, int band, int[] labels, int[] codes) {
    int[] row = new int[SIDE];
    write(
        window,
        band,
        (from, block, to, count) -> {
          if (type.bytes() == 1) {
            for (int i = 0; i < count; i++) {
              block[to + i] = (byte) codes[labels[from + i]];
            }
          } else {
            for (int i = 0; i < count; i++) {
              row[i] = codes[labels[from + i]];
            }
            copy(row, 0, block, to, count);
          }
        });
  }

  private void copy(int[] values, int from, byte[] block, int to, int count) {
    if (type.bytes() == 1) {
      for (int i = 0; i < count; i++) {
        block[to + i] = (byte) values[from + i];
      }
    } else if (type.bytes() == 2) {
      for (int i = 0; i < count; i++) {
        LittleEndian.putShort(block, 2 * (to + i), values[from + i]);
      }
    } else {
      ByteBuffer.wrap(block)
          .order(ByteOrder.LITTLE_ENDIAN)
          .asIntBuffer()
          .put(to, values, from, count);
    }
  }

  private void write(Window window, int band, RowCopier rows) {
    for (int top = window.y() / SIDE * SIDE; top < window.bottom(); top += SIDE) {
      for (int left = window.x() / SIDE * SIDE; left < window.right(); left += SIDE) {
        Window extent = new Window(left, top, SIDE, SIDE);
        Window part = extent.intersect(window);
        int needed = extent.intersect(grid.bounds()).size();
        int index = pyramid.block(0, left / SIDE, top / SIDE, band);
        Unfinished block =
            part.size() == needed ? newBlock() : unfinished.computeIfAbsent(index, i -> newBlock());
        for (int y = part.y(); y < part.bottom(); y++) {
          rows.copy(
              window.index(part.x(), y), block.samples(), extent.index(part.x(), y), part.width());
        }
        if (block.filled().addAndGet(part.size()) == needed) {
          unfinished.remove(index);
          try {
            store(0, left / SIDE, top / SIDE, band, block.samples());
          } catch (IOException e) {
            throw FileErrors.cannotWrite(target, e);
          } catch (DataFormatException e) {
            throw FileErrors.cannotWrite(target, new IOException("the disk is failing", e));
          }
        }
      }
    }
  }

  private Unfinished newBlock() {
    return new Unfinished(new byte[blockBytes()], new AtomicInteger());
  }

  private int blockBytes() {
    return SIDE * SIDE * type.bytes();
  }

  /**
   * Writes a block. The thread that brings the last of four neighbours makes their overview. A
   * block for which there was no room to wait is read back, so memory is bounded in any order of
   * windows.
   */
  private void store(int level, int column, int row, int band, byte[] samples)
      throws IOException, DataFormatException {
    int block = pyramid.block(level, column, row, band);
    file.put(
        block,
        type.isInteger()
            ? LabelDeflater.deflate(samples, type.bytes(), SIDE * type.bytes())
            : samples);
    if (level + 1 == pyramid.levels().size()) {
      return;
    }
    Level size = pyramid.level(level);
    if (waiting.size() < WAITING_BYTES / (blockBytes() / 4)) {
      waiting.put(block, halve(samples, size, column, row));
    }
    Window four =
        new Window(column & ~1, row & ~1, 2, 2)
            .intersect(new Window(0, 0, size.across(), size.down()));
    int overview = pyramid.block(level + 1, column / 2, row / 2, band);
    if (storedBelow.incrementAndGet(overview) < four.size()) {
      return;
    }
    byte[] joined = new byte[blockBytes()];
    for (int y = four.y(); y < four.bottom(); y++) {
      for (int x = four.x(); x < four.right(); x++) {
        int neighbour = pyramid.block(level, x, y, band);
        byte[] halved = waiting.remove(neighbour);
        if (halved == null) {
          readBack(neighbour, samples);
          halved = halve(samples, size, x, y);
        }
        placeQuarter(halved, x % 2, y % 2, joined);
      }
    }
    store(level + 1, column / 2, row / 2, band, joined);
  }

  private byte[] halve(byte[] samples, Level size, int column, int row) {
    int width = Math.min(SIDE, size.width() - column * SIDE);
    return downsampling.halve(samples, width, Math.min(SIDE, size.height() - row * SIDE));
  }

  /** {@code column} is 0 or 1 for the block's left or right half; likewise {@code row}. */
  private void placeQuarter(byte[] quarter, int column, int row, byte[] block) {
    int rowBytes = Downsampling.HALF * type.bytes();
    for (int y = 0; y < Downsampling.HALF; y++) {
      int to = (2 * (row * Downsampling.HALF + y) + column) * rowBytes;
      System.arraycopy(quarter, y * rowBytes, block, to, rowBytes);
    }
  }

  private void readBack(int block, byte[] samples) throws IOException, DataFormatException {
    if (type.isInteger()) {
      byte[] packed = Scratch.bytes(file.length(block));
      file.get(block, packed);
      Decompression.deflate(packed, file.length(block), samples);
    } else {
      file.get(block, samples);
    }
  }

  /**
   * Completes the file once every pixel is written. Further calls do nothing.
   *
   * @throws org.landquilt.InputException if the disk refuses it
   * @throws IllegalStateException if a pixel is missing
   */
  public void finish() {
    if (finished) {
      return;
    }
    finished = true;
    long[] unplaced = file.offsets(0);
    boolean big = unplaced[unplaced.length - 1] + header(true, unplaced).remaining() > 0xffffffffL;
    try {
      file.finish(header(big, file.offsets(header(big, unplaced).remaining())));
    } catch (IOException e) {
      throw FileErrors.cannotWrite(target, e);
    }
  }

  private ByteBuffer header(boolean big, long[] offsets) {
    List<DirectoryWriter> directories = new ArrayList<>();
    for (Level level : pyramid.levels()) {
      DirectoryWriter tags = new DirectoryWriter(big);
      if (directories.isEmpty()) {
        Georeferencing.write(grid, tags);
        tags.text(Tag.GDAL_METADATA, GdalMetadata.tag(metadata, bandNames));
      } else {
        tags.integer(Tag.SUBFILE_TYPE, REDUCED_IMAGE);
      }
      describePixels(level, tags);
      // A table for 16 bits is too large to repeat in every overview.
      describeColours(directories.isEmpty() || type.bytes() == 1 ? colourTable : new int[0], tags);
      describeBlocks(level, offsets, tags);
      directories.add(tags);
    }
    return DirectoryWriter.header(directories);
  }

  private void describeBlocks(Level level, long[] offsets, DirectoryWriter tags) {
    int first = level.firstBlock();
    long[] lengths = new long[level.tiles() * bandNames.size()];
    Arrays.setAll(lengths, i -> file.length(first + i));
    tags.offsets(Tag.TILE_OFFSETS, Arrays.copyOfRange(offsets, first, first + lengths.length));
    tags.offsets(Tag.TILE_BYTE_COUNTS, lengths);
  }

  private void describePixels(Level level, DirectoryWriter tags) {
    int bands = bandNames.size();
    boolean signed =
        type == SampleType.INT8 || type == SampleType.INT16 || type == SampleType.INT32;
    tags.integer(Tag.WIDTH, level.width());
    tags.integer(Tag.HEIGHT, level.height());
    tags.shorts(Tag.SAMPLES_PER_PIXEL, bands);
    tags.repeated(Tag.BITS_PER_SAMPLE, 8 * type.bytes(), bands);
    tags.repeated(Tag.SAMPLE_FORMAT, !type.isInteger() ? 3 : signed ? 2 : 1, bands);
    tags.repeated(Tag.EXTRA_SAMPLES, 0, bands - 1);
    tags.shorts(
        Tag.COMPRESSION, type.isInteger() ? BlockDecoder.DEFLATE : BlockDecoder.UNCOMPRESSED);
    tags.shorts(Tag.PLANAR_CONFIGURATION, bands > 1 ? 2 : 1);
    tags.shorts(Tag.TILE_WIDTH, SIDE);
    tags.shorts(Tag.TILE_HEIGHT, SIDE);
    if (!type.isInteger() || !Double.isNaN(noData)) {
      tags.text(Tag.GDAL_NO_DATA, type.isInteger() ? Long.toString((long) noData) : "nan");
    }
  }

  private void describeColours(int[] colourTable, DirectoryWriter tags) {
    tags.shorts(Tag.PHOTOMETRIC, colourTable.length > 0 ? 3 : 1);
    if (colourTable.length > 0) {
      int entries = 1 << (8 * type.bytes());
      int[] channels = new int[3 * entries];
      for (int value = 0; value < colourTable.length; value++) {
        for (int channel = 0; channel < 3; channel++) {
          channels[channel * entries + value] =
              257 * (colourTable[value] >> (16 - 8 * channel) & 0xff);
        }
      }
      tags.shorts(Tag.COLOUR_MAP, channels);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
