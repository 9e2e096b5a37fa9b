package org.landquilt.io.raster;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.landquilt.InputException;
import org.landquilt.Limits;
import org.landquilt.io.Workspace;
import org.landquilt.io.tiff.ByteCodes;
import org.landquilt.io.tiff.GeoTiff;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.Grid;
import org.landquilt.raster.IntList;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;
import org.landquilt.training.ClassMap;
import org.landquilt.training.Legend;

/**
 * A raster file of class codes or segment numbers, read as labels 1 to {@link #count()} in the
 * order of the codes. 0 is no label, unless the file declares another no-data value.
 */
public final class CodedMap implements LabelRaster {
  private static final int SMALL_CODES = 1 << 12;

  private final GeoTiff file;
  private final int band;
  private final int[] codes;
  private final BitSet usedBlocks = new BitSet();
  private final int[] labelsFromFirstCode;

  private CodedMap(GeoTiff file, int band, Scheduler scheduler) {
    this.band = band;
    this.file = file;
    codes = scan(scheduler);
    long span = codes.length == 0 ? 0 : (long) codes[codes.length - 1] - codes[0] + 1;
    labelsFromFirstCode = new int[span <= 2L * codes.length + (1 << 16) ? (int) span : 0];
    for (int i = 0; i < codes.length && labelsFromFirstCode.length > 0; i++) {
      labelsFromFirstCode[codes[i] - codes[0]] = i + 1;
    }
  }

  /**
   * Opens a file of one band, or the first level of a segmentation, and reads it once for its
   * codes.
   *
   * @throws InputException if it cannot be read, or has several bands and is not a segmentation
   */
  public static CodedMap open(Path path, Workspace workspace, Scheduler scheduler) {
    GeoTiff file = RasterFiles.open(path, workspace, scheduler);
    if (file.bandCount() > 1 && !file.metadata().containsKey(SegmentRaster.METADATA_KEY)) {
      throw new InputException(
          "'"
              + path
              + "' has "
              + file.bandCount()
              + " bands, so it is no map of classes or"
              + " segments. Give a raster with one band of whole numbers.");
    }
    return new CodedMap(file, 0, scheduler);
  }

  /**
   * Opens one band, numbered from 1, of any file.
   *
   * @throws InputException if the file cannot be read or lacks that band
   */
  public static CodedMap open(Path path, int band, Workspace workspace, Scheduler scheduler) {
    GeoTiff file = RasterFiles.open(path, workspace, scheduler);
    if (band > file.bandCount()) {
      throw new InputException(
          "There is no band "
              + band
              + ": '"
              + path
              + "' has "
              + file.bandCount()
              + ". Choose one from 1 to "
              + file.bandCount()
              + ".");
    }
    return new CodedMap(file, band - 1, scheduler);
  }

  public GeoTiff file() {
    return file;
  }

  /** The number of codes: those in the pixels and those that the file's legend lists. */
  public int count() {
    return codes.length;
  }

  public int code(int label) {
    return codes[label - 1];
  }

  /** Whether a segmenter wrote the file, or it has more codes than a class map may have. */
  public boolean holdsSegments() {
    return file.metadata().containsKey(SegmentRaster.METADATA_KEY) || count() > Limits.CLASSES;
  }

  /**
   * This map with the names and colours that the file has for its classes.
   *
   * @throws InputException if it has more codes than a class map may have
   */
  public ClassMap asClasses() {
    if (count() > Limits.CLASSES) {
      throw new InputException(
          "'"
              + file.path()
              + "' has "
              + count()
              + " different values, but the limit is "
              + Limits.CLASSES
              + " classes. Give a class map, not segments or measurements.");
    }
    Legend legend = StoredLegend.forCodes(file, codes);
    return new ClassMap(legend, this);
  }

  /** These labels on another raster's grid. */
  public LabelRaster onto(Grid target, Scheduler log) {
    return Alignment.of(file.path(), grid(), target, log).view(this);
  }

  @Override
  public Grid grid() {
    return file.grid();
  }

  @Override
  public boolean isBlank(Window window) {
    for (int y = window.y(); y < window.bottom(); y = (y / Scheduler.BLOCK + 1) * Scheduler.BLOCK) {
      int used = usedBlocks.nextSetBit(blockAt(window.x(), y));
      if (used >= 0 && used <= blockAt(window.right() - 1, y)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int[] read(Window window) {
    Optional<ByteCodes> bytes = file.readByteCodes(window, band);
    if (bytes.isPresent()) {
      return bytes.get().recode(this::labelOf);
    }
    int[] pixels = file.readCodes(window, band);
    if (labelsFromFirstCode.length == 0) {
      return Recoding.inPlace(pixels, this::labelOf);
    }
    // With a table, looking up each pixel is quicker than finding the ends of short runs.
    int[] labels = labelsFromFirstCode;
    int first = codes[0];
    for (int i = 0; i < pixels.length; i++) {
      int position = pixels[i] - first;
      pixels[i] = position >= 0 && position < labels.length ? labels[position] : 0;
    }
    return pixels;
  }

  private int labelOf(int code) {
    return Math.max(0, Arrays.binarySearch(codes, code) + 1);
  }

  private int blockAt(int x, int y) {
    return y / Scheduler.BLOCK * (grid().width() / Scheduler.BLOCK + 1) + x / Scheduler.BLOCK;
  }

  private int[] scan(Scheduler scheduler) {
    record Found(Window window, int[] codes) {}
    IntList all = new IntList();
    for (var declared : StoredLegend.declared(file)) {
      all.add(declared.code());
    }
    scheduler
        .withTileSide(Scheduler.BLOCK)
        .mapTiles(
            grid(),
            Footprint.perPixel(16),
            window -> new Found(window, codesIn(window)),
            found -> {
              usedBlocks.set(
                  blockAt(found.window().x(), found.window().y()), found.codes().length > 0);
              for (int code : found.codes()) {
                all.add(code);
              }
              scheduler.requireMemory(
                  16L * all.size(), "The list of values in '" + file.path() + "'");
            });
    return distinct(all);
  }

  private int[] codesIn(Window window) {
    Optional<ByteCodes> bytes = file.readByteCodes(window, band);
    if (bytes.isPresent()) {
      int[] inBytes = bytes.get().distinct();
      boolean zeroIsBlank = inBytes.length > 0 && inBytes[0] == 0 && !file.declaresNoData();
      return zeroIsBlank ? Arrays.copyOfRange(inBytes, 1, inBytes.length) : inBytes;
    }
    IntList found = new IntList();
    boolean[] seen = new boolean[SMALL_CODES];
    seen[0] = !file.declaresNoData();
    int[] values = file.readCodes(window, band);
    // Skips a run, and then looks at every pixel for a while: most runs of a map are short.
    for (int start = 0, end = 0; start < values.length; start = end) {
      int last = LabelRaster.endOfRun(values, start, values.length) - 1;
      end = Math.min(values.length, last + Scheduler.BLOCK);
      addNewCodes(values, last, end, seen, found);
    }
    return distinct(found);
  }

  private static void addNewCodes(int[] values, int from, int to, boolean[] seen, IntList found) {
    for (int i = from; i < to; i++) {
      int code = values[i];
      if (code >= 0 && code < seen.length) {
        if (!seen[code]) {
          seen[code] = true;
          found.add(code);
        }
      } else if (code != GeoTiff.NO_CODE && (i == from || code != values[i - 1])) {
        found.add(code);
      }
    }
  }

  private static int[] distinct(IntList list) {
    int[] values = list.toArray();
    Arrays.sort(values);
    int count = 0;
    for (int value : values) {
      if (count == 0 || values[count - 1] != value) {
        values[count++] = value;
      }
    }
    return Arrays.copyOf(values, count);
  }
}
