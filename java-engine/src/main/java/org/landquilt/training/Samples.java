package org.landquilt.training;

import java.util.Arrays;
import org.landquilt.raster.IntList;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;

/**
 * Training pixels as parallel arrays, ordered by block and then by row.
 *
 * @param patches the patch of each pixel, numbered from 0 without gaps
 */
public record Samples(Legend legend, int[] columns, int[] rows, int[] labels, int[] patches) {
  /**
   * Draws a repeatable random sample of about {@code limitPerClass} pixels from each class. A
   * smaller class is taken whole.
   */
  public static Samples draw(Training training, int limitPerClass) {
    return new Sampler(training, limitPerClass).draw();
  }

  public int size() {
    return labels.length;
  }

  public int patchCount() {
    int count = 0;
    for (int patch : patches) {
      count = Math.max(count, patch + 1);
    }
    return count;
  }

  /**
   * The image's values at these pixels, indexed by band and then sample.
   *
   * @throws org.landquilt.InputException if they do not fit in memory
   */
  public float[][] values(Raster image, Scheduler scheduler) {
    scheduler.requireMemory(4L * image.bandCount() * size(), "The sample of training pixels");
    float[][] values = new float[image.bandCount()][size()];
    int[] starts = blockStarts();
    scheduler.forEach(
        starts.length - 1,
        block -> {
          int start = starts[block];
          Window window = bounds(start, starts[block + 1]);
          int[] positions = new int[starts[block + 1] - start];
          Arrays.setAll(positions, i -> window.index(columns[start + i], rows[start + i]));
          float[][] picked = image.pick(window, positions);
          for (int band = 0; band < values.length; band++) {
            System.arraycopy(picked[band], 0, values[band], start, positions.length);
          }
        });
    return values;
  }

  /** The index of the first sample in each block that has samples, followed by {@link #size()}. */
  public int[] blockStarts() {
    IntList starts = new IntList();
    for (int i = 0; i < size(); i++) {
      if (i == 0
          || columns[i] / Scheduler.BLOCK != columns[i - 1] / Scheduler.BLOCK
          || rows[i] / Scheduler.BLOCK != rows[i - 1] / Scheduler.BLOCK) {
        starts.add(i);
      }
    }
    starts.add(size());
    return starts.toArray();
  }

  /** The smallest window around the samples from {@code start} up to {@code end}. */
  public Window bounds(int start, int end) {
    int left = Integer.MAX_VALUE;
    int top = Integer.MAX_VALUE;
    int right = 0;
    int bottom = 0;
    for (int i = start; i < end; i++) {
      left = Math.min(left, columns[i]);
      top = Math.min(top, rows[i]);
      right = Math.max(right, columns[i]);
      bottom = Math.max(bottom, rows[i]);
    }
    return new Window(left, top, right - left + 1, bottom - top + 1);
  }
}
