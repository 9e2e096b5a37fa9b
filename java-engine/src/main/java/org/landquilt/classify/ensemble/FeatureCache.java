package org.landquilt.classify.ensemble;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;
import org.landquilt.texture.scales.ScaleFeatures;
import org.landquilt.training.Samples;

/**
 * The features of one image under one choice of channels: those of the tiles that were looked at
 * last, and those of the training samples. Tiles take at most a quarter of the heap, and the
 * garbage collector drops them if another run needs the room.
 */
final class FeatureCache {
  private static final int SIDE = 512;

  private final Channels channels;
  private final long tileBytes;
  private final Map<Window, SoftReference<FeatureStack>> tiles = new LinkedHashMap<>(16, 1, true);
  private Map<Long, float[]> byPixel = Map.of();

  FeatureCache(Channels channels) {
    this.channels = channels;
    tileBytes = bytesOfTile(0);
  }

  /** Gives a task each tile's features with the part of a window that lies in it, in parallel. */
  void forEachPart(
      Raster image,
      Window window,
      int layers,
      Scheduler scheduler,
      BiConsumer<FeatureStack, Window> task) {
    List<Window> squares = squaresUnder(window, image.grid());
    // The largest parts go first, so that the threads finish together.
    squares.sort((a, b) -> b.intersect(window).size() - a.intersect(window).size());
    SampleBlocks.inParallel(
        squares.size(),
        bytesOfTile(layers),
        scheduler,
        index -> {
          Window square = squares.get(index);
          FeatureStack stack = held(square);
          if (stack == null) {
            stack = FeatureStack.read(image, channels, square, scheduler);
            hold(square, stack);
          }
          task.accept(stack, square.intersect(window));
        });
  }

  /** By sample and then feature. Only samples that the last call did not have are computed. */
  float[][] featuresOf(Raster image, Samples samples, Scheduler scheduler) {
    float[][] values = new float[samples.size()][];
    Arrays.setAll(values, sample -> byPixel.get(pixel(samples, sample)));
    int[] missing = IntStream.range(0, values.length).filter(i -> values[i] == null).toArray();
    var groups = List.copyOf(SampleBlocks.group(samples, missing, SIDE, image.grid()).entrySet());
    try {
      SampleBlocks.inParallel(
          groups.size(),
          tileBytes,
          scheduler,
          index -> {
            int[] inside = groups.get(index).getValue();
            FeatureStack stack = held(groups.get(index).getKey());
            if (stack == null) {
              SampleBlocks.describe(image, channels, samples, inside, values, scheduler);
              return;
            }
            for (int sample : inside) {
              values[sample] = stack.featuresAt(samples.columns()[sample], samples.rows()[sample]);
            }
          });
    } finally {
      // What a cancelled call has computed serves the call that replaced it.
      byPixel = new HashMap<>();
      for (int sample = 0; sample < values.length; sample++) {
        if (values[sample] != null) {
          byPixel.put(pixel(samples, sample), values[sample]);
        }
      }
    }
    return values;
  }

  private long bytesOfTile(int layers) {
    long side = SIDE + 2 * ScaleFeatures.MARGIN;
    return side * side * FeatureStack.footprint(channels, layers).bytesPerPixel();
  }

  /** The multiplier spreads neighbouring pixels over the hash table. */
  private static long pixel(Samples samples, int sample) {
    return ((long) samples.rows()[sample] << 32 | samples.columns()[sample]) * 0x9E3779B97F4A7C15L;
  }

  private static List<Window> squaresUnder(Window window, Grid grid) {
    List<Window> squares = new ArrayList<>();
    for (int y = window.y() / SIDE * SIDE; y < window.bottom(); y += SIDE) {
      for (int x = window.x() / SIDE * SIDE; x < window.right(); x += SIDE) {
        squares.add(new Window(x, y, SIDE, SIDE).intersect(grid.bounds()));
      }
    }
    return squares;
  }

  private synchronized @Nullable FeatureStack held(Window square) {
    SoftReference<FeatureStack> reference = tiles.get(square);
    return reference == null ? null : reference.get();
  }

  private synchronized void hold(Window square, FeatureStack stack) {
    tiles.put(square, new SoftReference<>(stack));
    long most = Math.min(Runtime.getRuntime().maxMemory() / 4, 2L << 30) / tileBytes;
    while (tiles.size() > most) {
      tiles.remove(tiles.keySet().iterator().next());
    }
  }
}
