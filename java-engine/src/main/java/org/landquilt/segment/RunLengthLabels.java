package org.landquilt.segment;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Window;

/**
 * A map in memory as square tiles of runs, so that its size follows the borders, not the pixels.
 */
public final class RunLengthLabels implements LabelRaster {
  public static final int BYTES_PER_RUN = 6;

  /**
   * The runs of one tile.
   *
   * @param firstRuns the first run of each row, and then their count
   * @param ends the column in the tile after each run
   */
  public record Runs(int[] firstRuns, char[] ends, int[] labels) {
    public static Runs of(int[] pixels, int width) {
      int[] firstRuns = new int[pixels.length / width + 1];
      for (int row = 0; row < firstRuns.length - 1; row++) {
        firstRuns[row + 1] = firstRuns[row] + countRuns(pixels, row * width, width);
      }
      int count = firstRuns[firstRuns.length - 1];
      Runs runs = new Runs(firstRuns, new char[count], new int[count]);
      for (int row = 0; row < firstRuns.length - 1; row++) {
        runs.setRow(row, pixels, width);
      }
      return runs;
    }

    private static int countRuns(int[] pixels, int start, int width) {
      int count = 1;
      for (int i = start + 1; i < start + width; i++) {
        count += differs(pixels[i], pixels[i - 1]);
      }
      return count;
    }

    private void setRow(int row, int[] pixels, int width) {
      int run = firstRuns[row];
      int label = pixels[row * width];
      for (int x = 0; x < width; x++) {
        run += differs(pixels[row * width + x], label);
        label = pixels[row * width + x];
        ends[run] = (char) (x + 1);
        labels[run] = label;
      }
    }

    private void relabelRow(int row, IntUnaryOperator newLabel) {
      for (int run = firstRuns[row]; run < firstRuns[row + 1]; run++) {
        labels[run] = newLabel.applyAsInt(labels[run]);
      }
    }

    /** 1 or 0, without a branch, which would often be mispredicted. */
    private static int differs(int first, int second) {
      int bits = first ^ second;
      return (bits | -bits) >>> 31;
    }
  }

  private final Grid grid;
  private final int side;
  private final @Nullable Runs[][] tiles;
  private long bytes;

  /** A map of zeros. */
  public RunLengthLabels(Grid grid, int side) {
    this.grid = grid;
    this.side = side;
    tiles = new Runs[(grid.height() - 1) / side + 1][(grid.width() - 1) / side + 1];
  }

  @Override
  public Grid grid() {
    return grid;
  }

  public long bytes() {
    return bytes;
  }

  public void put(Window tile, Runs runs) {
    tiles[tile.y() / side][tile.x() / side] = runs;
    bytes += (long) BYTES_PER_RUN * runs.labels().length + 4L * runs.firstRuns().length;
  }

  /** Replaces the label of every run, in the reading order of the whole map. */
  public void relabel(IntUnaryOperator newLabel) {
    for (int y = 0; y < grid.height(); y++) {
      for (Runs tile : tiles[y / side]) {
        if (tile != null) {
          tile.relabelRow(y % side, newLabel);
        }
      }
    }
  }

  @Override
  public int[] read(Window window) {
    int[] labels = new int[window.size()];
    for (int y = window.y(); y < window.bottom(); y++) {
      for (int left = window.x() / side * side; left < window.right(); left += side) {
        Runs tile = tiles[y / side][left / side];
        if (tile != null) {
          int from = Math.max(window.x() - left, 0);
          int to = Math.min(window.right() - left, side);
          readRow(tile, y % side, from, to, labels, window.index(left, y));
        }
      }
    }
    return labels;
  }

  /** Writes the columns from {@code from} up to {@code to}; column 0 would go to {@code origin}. */
  private static void readRow(Runs tile, int row, int from, int to, int[] labels, int origin) {
    char[] ends = tile.ends();
    int found =
        Arrays.binarySearch(ends, tile.firstRuns()[row], tile.firstRuns()[row + 1], (char) from);
    int run = found >= 0 ? found + 1 : -found - 1;
    for (int x = from; x < to; x++) {
      labels[origin + x] = tile.labels()[run];
      run += x + 1 == ends[run] ? 1 : 0;
    }
  }
}
