package org.landquilt.scatterplot;

import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Raster;
import org.landquilt.raster.RecyclingReader;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;

/**
 * The map that a table gives a two-band image, computed as it is read. A pixel takes the label of
 * its cell. Where a drawn border crosses that cell, the pixel's own values are tested against it.
 */
public final class TableLookup implements LabelRaster {
  public static final Footprint FOOTPRINT = Footprint.perPixel(32);

  /** Marks a cell that a border crosses. It is above {@code Limits.CLASSES}, so it is no label. */
  private static final char CROSSED = Character.MAX_VALUE;

  private final Raster pair;
  private final RecyclingReader reader;
  private final Plane plane;
  private final char[] labels;
  private final int[] crossedCells;
  private final CrossedCell[] crossings;
  private final LongAdder classified = new LongAdder();
  private final LongAdder unclassified = new LongAdder();
  private final LongAdder outside = new LongAdder();

  public TableLookup(LookupTable table, Raster pair) {
    this.pair = pair;
    reader = new RecyclingReader(pair);
    plane = table.plane();
    labels = new char[plane.size()];
    for (int cell = 0; cell < labels.length; cell++) {
      labels[cell] = (char) table.labels()[cell];
    }
    crossedCells = table.crossed().keySet().stream().mapToInt(Integer::intValue).toArray();
    crossings = table.crossed().values().toArray(CrossedCell[]::new);
    for (int cell : crossedCells) {
      labels[cell] = CROSSED;
    }
  }

  @Override
  public Grid grid() {
    return pair.grid();
  }

  @Override
  public int[] read(Window window) {
    return reader.apply(window, this::lookUp);
  }

  /** The image's values, for a caller that masks some before {@link #lookUp}. */
  Tile values(Window window) {
    return pair.read(window);
  }

  int[] lookUp(Tile tile) {
    int[] result = plane.cells(tile);
    int inside = 0;
    int blank = 0;
    int beyond = 0;
    for (int i = 0; i < result.length; i++) {
      int cell = result[i];
      int label = 0;
      if (cell >= 0) {
        label = labels[cell];
        if (label == CROSSED) {
          CrossedCell crossing = crossings[Arrays.binarySearch(crossedCells, cell)];
          label = crossing.labelAt(tile.band(0)[i], tile.band(1)[i]);
        }
        inside++;
        blank += (label - 1) >>> 31; // 1 for label 0, without a branch to mispredict.
      } else if (cell == Plane.OUTSIDE) {
        beyond++;
      }
      result[i] = label;
    }
    classified.add(inside - blank);
    unclassified.add(blank);
    outside.add(beyond);
    return result;
  }

  /** Of the pixels read so far, those that got a label. */
  public long classified() {
    return classified.sum();
  }

  /** Of the pixels read so far, those in a part of the table that has no label. */
  public long unclassified() {
    return unclassified.sum();
  }

  /** Of the pixels read so far, those with values that the axes do not reach. */
  public long outside() {
    return outside.sum();
  }
}
