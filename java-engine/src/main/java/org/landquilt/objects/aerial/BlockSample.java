package org.landquilt.objects.aerial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.MemoryLabels;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.PixelHash;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;
import org.landquilt.training.ClassMap;
import org.landquilt.training.Training;

/**
 * Some blocks of a large sheet, one under the other with no-data between them, so that scales can
 * be tried in a time that does not grow with the sheet. A small sheet stays whole.
 */
final class BlockSample {
  private static final int SIDE = Scheduler.BLOCK;
  private static final int MOST_BLOCKS = 32;

  /** Wider than the paper's filters reach. */
  private static final int GAP = 16;

  private final Grid grid;
  private final List<Window> blocks;

  private BlockSample(Grid sheet, Supplier<List<Window>> choice) {
    boolean small = sheet.pixelCount() <= (long) MOST_BLOCKS * SIDE * SIDE;
    blocks = small ? List.of() : choice.get();
    grid = small ? sheet : Grid.of(SIDE, blocks.size() * (SIDE + GAP));
  }

  /** Blocks that hold training of every class. */
  static BlockSample ofTraining(Training training) {
    return new BlockSample(training.grid(), () -> choose(training));
  }

  /** Blocks from all over a sheet, and one with training, which surely has data. */
  static BlockSample ofSheet(Training training) {
    List<Window> blocks = new ArrayList<>(shuffled(Scheduler.tiles(training.grid(), SIDE)));
    blocks.add(0, blockAround(training.windows().get(0), training.grid()));
    return new BlockSample(
        training.grid(), () -> blocks.stream().distinct().limit(MOST_BLOCKS).toList());
  }

  Raster of(Raster image) {
    if (blocks.isEmpty()) {
      return image;
    }
    float[][] values = new float[image.bandCount()][grid.bounds().size()];
    Arrays.stream(values).forEach(band -> Arrays.fill(band, Float.NaN));
    MemoryRaster mosaic = new MemoryRaster(grid, image.bands(), values);
    forEachBlock((from, to) -> mosaic.write(new Tile(to, image.read(from).bands())));
    return mosaic;
  }

  LabelRaster of(LabelRaster map) {
    if (blocks.isEmpty()) {
      return map;
    }
    MemoryLabels mosaic = MemoryLabels.allocate(grid);
    forEachBlock((from, to) -> mosaic.write(to, map.read(from)));
    return mosaic;
  }

  /** The training that lies on {@code mosaic}, the result of {@link #of(Raster)}. */
  Training training(Training whole, Raster mosaic, Scheduler scheduler) {
    return Training.collect(mosaic, new ClassMap(whole.legend(), of(whole)), scheduler);
  }

  private void forEachBlock(BiConsumer<Window, Window> copy) {
    for (int i = 0; i < blocks.size(); i++) {
      Window block = blocks.get(i);
      copy.accept(block, new Window(0, i * (SIDE + GAP), block.width(), block.height()));
    }
  }

  private static List<Window> shuffled(List<Window> windows) {
    return windows.stream()
        .sorted(Comparator.comparingLong(window -> PixelHash.of(0, window.x(), window.y())))
        .toList();
  }

  private static Window blockAround(Window window, Grid sheet) {
    return new Window(window.x() / SIDE * SIDE, window.y() / SIDE * SIDE, SIDE, SIDE)
        .intersect(sheet.bounds());
  }

  /** Blocks in a repeatable random order, taken for each class in turn. */
  private static List<Window> choose(Training training) {
    List<List<Window>> byClass = new ArrayList<>();
    for (int label = 0; label <= training.legend().size(); label++) {
      byClass.add(new ArrayList<>());
    }
    for (Window window : shuffled(training.windows())) {
      Window block = blockAround(window, training.grid());
      boolean[] seen = new boolean[byClass.size()];
      for (int label : training.read(window)) {
        if (label != 0 && !seen[label]) {
          seen[label] = true;
          byClass.get(label).add(block);
        }
      }
    }
    List<Window> chosen = new ArrayList<>();
    for (int turn = 0; turn < MOST_BLOCKS; turn++) {
      for (List<Window> own : byClass) {
        if (turn < own.size() && chosen.size() < MOST_BLOCKS && !chosen.contains(own.get(turn))) {
          chosen.add(own.get(turn));
        }
      }
    }
    return chosen;
  }
}
