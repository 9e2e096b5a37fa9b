package org.landquilt.training;

import org.landquilt.raster.IntList;
import org.landquilt.raster.PixelHash;

/**
 * Does the work of {@link Samples#draw}. Each loop is a short method of its own, because one long
 * loop would spend most of its only run waiting for the JIT compiler.
 */
final class Sampler {
  private static final long SEED = 1978;

  private final Training training;
  private final int limitPerClass;
  private final Patches patchesOfRuns;
  private final IntList columns = new IntList();
  private final IntList rows = new IntList();
  private final IntList labels = new IntList();
  private final IntList patches = new IntList();

  Sampler(Training training, int limitPerClass) {
    this.training = training;
    this.limitPerClass = limitPerClass;
    patchesOfRuns = new Patches(training);
  }

  Samples draw() {
    for (int block = 0; block < training.blocks().size(); block++) {
      drawBlock(block);
    }
    return new Samples(
        training.legend(), columns.toArray(), rows.toArray(), labels.toArray(), patches.toArray());
  }

  private void drawBlock(int index) {
    Training.Block block = training.blocks().get(index);
    for (int run = 0; run < block.count(); run++) {
      int before = columns.size();
      double share = limitPerClass / (double) training.pixelCount(block.label(run));
      drawColumns(block.start(run), block.end(run), block.row(run), share);
      for (int i = before; i < columns.size(); i++) {
        rows.add(block.row(run));
        labels.add(block.label(run));
        patches.add(patchesOfRuns.numberOf(index, run));
      }
    }
  }

  private void drawColumns(int start, int end, int row, double share) {
    for (int x = start; x < end; x++) {
      if (PixelHash.uniform(SEED, x, row) < share) {
        columns.add(x);
      }
    }
  }
}
