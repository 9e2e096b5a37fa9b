package org.landquilt.classify.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.ToLongFunction;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.Grid;
import org.landquilt.raster.IntList;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.PixelHash;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;
import org.landquilt.texture.scales.RowSupply;
import org.landquilt.texture.scales.ScaleFeatures;
import org.landquilt.training.Samples;

/**
 * Training samples grouped by square <em>blocks</em>, for each of which features are computed once.
 * Where training covers a large image, a random choice of blocks stands for all.
 */
final class SampleBlocks {
  private static final int SIDE = 512;
  private static final long SEED = 7;

  private final Samples samples;
  private final Grid grid;
  private final Map<Window, int[]> members;

  SampleBlocks(Samples samples, Grid grid) {
    this(samples, grid, group(samples, sequence(samples.size()), SIDE, grid));
  }

  private SampleBlocks(Samples samples, Grid grid, Map<Window, int[]> members) {
    this.samples = samples;
    this.grid = grid;
    this.members = members;
  }

  private static int[] sequence(int size) {
    int[] all = new int[size];
    Arrays.setAll(all, i -> i);
    return all;
  }

  /** Sorts some samples into the squares of a side. */
  static Map<Window, int[]> group(Samples samples, int[] chosen, int side, Grid grid) {
    Map<Window, IntList> lists = new LinkedHashMap<>();
    for (int sample : chosen) {
      Window square = square(samples.columns()[sample], samples.rows()[sample], side, grid);
      lists.computeIfAbsent(square, key -> new IntList()).add(sample);
    }
    Map<Window, int[]> groups = new LinkedHashMap<>();
    lists.forEach((square, list) -> groups.put(square, list.toArray()));
    return groups;
  }

  private static Window square(int column, int row, int side, Grid grid) {
    return new Window(column / side * side, row / side * side, side, side).intersect(grid.bounds());
  }

  /** The smallest window around some samples. */
  static Window bounds(Samples samples, int[] chosen) {
    var columns = Arrays.stream(chosen).map(i -> samples.columns()[i]).summaryStatistics();
    var rows = Arrays.stream(chosen).map(i -> samples.rows()[i]).summaryStatistics();
    return new Window(
        columns.getMin(),
        rows.getMin(),
        columns.getMax() - columns.getMin() + 1,
        rows.getMax() - rows.getMin() + 1);
  }

  int count() {
    return members.size();
  }

  /** The memory for the largest block's stack. */
  long stackBytes(Channels channels) {
    long pixels = members.values().stream().mapToLong(this::framePixels).max().orElse(0);
    return pixels * FeatureStack.footprint(channels, 0).bytesPerPixel();
  }

  long total(ToLongFunction<int[]> cost) {
    return members.values().stream().mapToLong(cost).sum();
  }

  /** The pixels whose features some samples of one block need. */
  long framePixels(int[] chosen) {
    return ScaleFeatures.frame(bounds(samples, chosen), grid).size();
  }

  /**
   * Takes blocks in random order until their cost passes the budget. After that it takes only
   * blocks with a class that still has fewer than {@code enoughPatches} patches.
   */
  SampleBlocks choose(ToLongFunction<int[]> cost, long budget, int enoughPatches) {
    List<Window> shuffled = new ArrayList<>(members.keySet());
    shuffled.sort(Comparator.comparingLong(block -> PixelHash.of(SEED, block.x(), block.y())));
    Map<Window, int[]> chosen = new LinkedHashMap<>();
    int[] patchCounts = new int[samples.legend().size() + 1];
    BitSet taken = new BitSet();
    long spent = 0;
    for (Window block : shuffled) {
      int[] inside = members.getOrDefault(block, new int[0]);
      if (spent < budget
          || Arrays.stream(inside)
              .anyMatch(i -> patchCounts[samples.labels()[i]] < enoughPatches)) {
        chosen.put(block, inside);
        spent += cost.applyAsLong(inside);
        for (int sample : inside) {
          patchCounts[samples.labels()[sample]] += taken.get(samples.patches()[sample]) ? 0 : 1;
          taken.set(samples.patches()[sample]);
        }
      }
    }
    return new SampleBlocks(samples, grid, chosen);
  }

  /** The labels inside these blocks, for windows that do not cross the side of one. */
  LabelRaster restrict(LabelRaster labels) {
    return new LabelRaster() {
      @Override
      public Grid grid() {
        return grid;
      }

      @Override
      public boolean isBlank(Window window) {
        return !members.containsKey(square(window.x(), window.y(), SIDE, grid));
      }

      @Override
      public int[] read(Window window) {
        return isBlank(window) ? new int[window.size()] : labels.read(window);
      }
    };
  }

  /** By sample and then feature. */
  float[][] features(Raster image, Channels channels, Scheduler scheduler) {
    float[][] values = new float[samples.size()][];
    List<int[]> blocks = List.copyOf(members.values());
    inParallel(
        blocks.size(),
        stackBytes(channels),
        scheduler,
        block -> describe(image, channels, samples, blocks.get(block), values, scheduler));
    return values;
  }

  /** Fills in the features of some samples that lie close together. */
  static void describe(
      Raster image,
      Channels channels,
      Samples samples,
      int[] chosen,
      float[][] values,
      Scheduler scheduler) {
    FeatureStack stack =
        FeatureStack.open(
            image,
            channels,
            bounds(samples, chosen),
            ScaleFeatures.READ_AHEAD,
            RowSupply.NEW,
            scheduler);
    long[] byRow = new long[chosen.length];
    Arrays.setAll(byRow, i -> (long) samples.rows()[chosen[i]] << Integer.SIZE | chosen[i]);
    Arrays.sort(byRow);
    for (long key : byRow) {
      int sample = (int) key;
      stack.computeTo().accept(samples.rows()[sample]);
      values[sample] = stack.featuresAt(samples.columns()[sample], samples.rows()[sample]);
    }
  }

  /**
   * Gives each block's stack and samples to a task, on as many threads as memory allows.
   *
   * @param taskBytes what the task itself holds
   */
  void forEach(
      Raster image,
      Channels channels,
      long taskBytes,
      Scheduler scheduler,
      BiConsumer<FeatureStack, int[]> task) {
    List<int[]> blocks = List.copyOf(members.values());
    long bytes = stackBytes(channels) + taskBytes;
    inParallel(
        blocks.size(),
        bytes,
        scheduler,
        block -> {
          int[] inside = blocks.get(block);
          task.accept(
              FeatureStack.read(image, channels, bounds(samples, inside), scheduler), inside);
        });
  }

  /** As {@link Scheduler#forEach}, with no more tasks of this size at once than fit in memory. */
  static void inParallel(int count, long bytes, Scheduler scheduler, IntConsumer task) {
    scheduler
        .withTileSide(1)
        .forEachTile(Grid.of(count, 1), Footprint.perPixel(bytes), slot -> task.accept(slot.x()));
  }
}
