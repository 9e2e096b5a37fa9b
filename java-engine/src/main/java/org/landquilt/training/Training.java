package org.landquilt.training;

import java.util.ArrayList;
import java.util.List;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.Grid;
import org.landquilt.raster.IntList;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;

/**
 * The training pixels of an image: those with a label and with data. They are held as runs along
 * rows, by block, and grouped into <em>patches</em>, the 8-connected areas of one class.
 */
public final class Training implements LabelRaster {
  private final Grid grid;
  private final Legend legend;
  private final List<Block> blocks;
  private final long[] pixelCounts;

  /** Measures the training pixels while they are collected, so that the image is read only once. */
  @FunctionalInterface
  public interface Observer {
    Observer NONE = (values, labels) -> () -> {};

    /**
     * Measures the pixels of one block, on any thread. Returns a step that adds the result to the
     * totals. These steps run one at a time in the order of the blocks, so that sums are
     * repeatable.
     *
     * @param values by band and then pixel
     * @param labels 0 for a pixel without data
     */
    Runnable observe(float[][] values, int[] labels);
  }

  /**
   * The runs of training pixels in one block, in reading order.
   *
   * @param labelled the smallest window around them
   * @param runs four numbers for each run: row, first column, end column and label
   */
  record Block(Window labelled, int[] runs) {
    int count() {
      return runs.length / 4;
    }

    int row(int run) {
      return runs[4 * run];
    }

    int start(int run) {
      return runs[4 * run + 1];
    }

    int end(int run) {
      return runs[4 * run + 2];
    }

    int label(int run) {
      return runs[4 * run + 3];
    }

    /** The place of each pixel in {@link #labelled}. */
    int[] positions() {
      int size = 0;
      for (int run = 0; run < count(); run++) {
        size += end(run) - start(run);
      }
      int[] positions = new int[size];
      for (int run = 0, i = 0; run < count(); run++) {
        for (int x = start(run); x < end(run); x++) {
          positions[i++] = labelled.index(x, row(run));
        }
      }
      return positions;
    }
  }

  private Training(Grid grid, Legend legend, List<Block> blocks) {
    this.grid = grid;
    this.legend = legend;
    this.blocks = blocks;
    pixelCounts = new long[legend.size() + 1];
    for (Block block : blocks) {
      for (int run = 0; run < block.count(); run++) {
        pixelCounts[block.label(run)] += block.end(run) - block.start(run);
      }
    }
  }

  /** Finds the labelled pixels that have data. The labels lie on the image's grid. */
  public static Training collect(Raster image, ClassMap areas, Scheduler scheduler) {
    return collect(image, areas, Observer.NONE, scheduler);
  }

  /** As above, and shows the pixels to an observer. */
  public static Training collect(
      Raster image, ClassMap areas, Observer observer, Scheduler scheduler) {
    List<Block> blocks = new ArrayList<>();
    scheduler
        .withTileSide(Scheduler.BLOCK)
        .mapTiles(
            image.grid(),
            Footprint.perPixel(8L * image.bandCount() + 8),
            window -> scan(image, areas.labels(), window, observer, blocks),
            Runnable::run);
    return new Training(image.grid(), areas.legend(), blocks);
  }

  /**
   * Reads one block's training. Returns the step that adds it to {@code blocks}, which the caller
   * runs in order.
   */
  private static Runnable scan(
      Raster image, LabelRaster areas, Window window, Observer observer, List<Block> blocks) {
    if (areas.isBlank(window)) {
      return () -> {};
    }
    Block drawn = runsOf(areas.read(window), window);
    if (drawn.count() == 0) {
      return () -> {};
    }
    int[] positions = drawn.positions();
    float[][] values = image.pick(drawn.labelled(), positions);
    int[] labels = new int[positions.length];
    boolean whole = true;
    for (int run = 0, i = 0; run < drawn.count(); run++) {
      for (int end = i + drawn.end(run) - drawn.start(run); i < end; i++) {
        labels[i] = Float.isNaN(values[0][i]) ? 0 : drawn.label(run);
        whole &= labels[i] != 0;
      }
    }
    Block block = whole ? drawn : runsOf(labels, positions, drawn.labelled());
    Runnable observed = observer.observe(values, labels);
    return () -> {
      if (block.count() > 0) {
        blocks.add(block);
        observed.run();
      }
    };
  }

  private static Block runsOf(int[] labels, int[] positions, Window window) {
    int[] all = new int[window.size()];
    for (int i = 0; i < labels.length; i++) {
      all[positions[i]] = labels[i];
    }
    return runsOf(all, window);
  }

  private static Block runsOf(int[] labels, Window window) {
    IntList runs = new IntList();
    int left = window.right();
    int right = window.x();
    for (int y = window.y(); y < window.bottom(); y++) {
      int offset = window.index(0, y);
      for (int x = window.x(); x < window.right(); ) {
        int start = x;
        int label = labels[offset + x];
        x = LabelRaster.endOfRun(labels, offset + x, offset + window.right()) - offset;
        if (label != 0) {
          runs.add(y);
          runs.add(start);
          runs.add(x);
          runs.add(label);
          left = Math.min(left, start);
          right = Math.max(right, x);
        }
      }
    }
    if (runs.isEmpty()) {
      return new Block(window, new int[0]);
    }
    int top = runs.get(0);
    int height = runs.get(runs.size() - 4) - top + 1;
    return new Block(new Window(left, top, right - left, height), runs.toArray());
  }

  public Legend legend() {
    return legend;
  }

  public long pixelCount(int label) {
    return pixelCounts[label];
  }

  /** This training without the classes that have no pixel; the others keep their order. */
  public Training withoutEmptyClasses() {
    List<LandClass> kept = new ArrayList<>();
    int[] newLabels = new int[pixelCounts.length];
    for (int label = 1; label <= legend.size(); label++) {
      if (pixelCounts[label] > 0) {
        kept.add(legend.get(label));
        newLabels[label] = kept.size();
      }
    }
    return kept.size() == legend.size() ? this : relabelled(new Legend(kept), newLabels);
  }

  /**
   * The same pixels under another legend. Label {@code i} becomes {@code newLabels[i]}, which must
   * not be 0 if it has pixels.
   */
  public Training relabelled(Legend newLegend, int[] newLabels) {
    List<Block> changed = new ArrayList<>();
    for (Block block : blocks) {
      int[] runs = block.runs().clone();
      for (int i = 3; i < runs.length; i += 4) {
        runs[i] = newLabels[runs[i]];
      }
      changed.add(new Block(block.labelled(), runs));
    }
    return new Training(grid, newLegend, changed);
  }

  /** Disjoint windows, none larger than a block, that hold every training pixel. */
  public List<Window> windows() {
    List<Window> windows = new ArrayList<>();
    for (Block block : blocks) {
      windows.add(block.labelled());
    }
    return windows;
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public boolean isBlank(Window window) {
    for (Block block : blocks) {
      if (!block.labelled().intersect(window).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int[] read(Window window) {
    int[] labels = new int[window.size()];
    for (Block block : blocks) {
      if (block.labelled().intersect(window).isEmpty()) {
        continue;
      }
      for (int run = 0; run < block.count(); run++) {
        int y = block.row(run);
        if (y >= window.y() && y < window.bottom()) {
          int end = Math.min(block.end(run), window.right());
          for (int x = Math.max(block.start(run), window.x()); x < end; x++) {
            labels[window.index(x, y)] = block.label(run);
          }
        }
      }
    }
    return labels;
  }

  List<Block> blocks() {
    return blocks;
  }
}
