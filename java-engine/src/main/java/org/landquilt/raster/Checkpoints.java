package org.landquilt.raster;

import java.util.function.BiConsumer;

/**
 * Remembers the blocks that a run has finished, so that a run which repeats it can skip them. A
 * block is finished when all its pixels are recorded for every output. Thread-safe.
 */
public interface Checkpoints {
  /** Takes the pixels of one output. */
  @FunctionalInterface
  interface Recorder {
    /** Takes a part of a block, with a whole number for each pixel of each band in turn. */
    void record(Window block, Window part, int[] values);
  }

  /** Whether an earlier run finished this block. */
  boolean isFinished(Window block);

  /**
   * Adds an output, and hands it the parts that an earlier run finished. All outputs must be added
   * before any is recorded, and in the same order in every run.
   */
  Recorder addOutput(BiConsumer<Window, int[]> earlierParts);
}
