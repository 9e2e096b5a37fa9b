package org.landquilt.classify.regionmerge;

import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.landquilt.classify.MapClassifier;
import org.landquilt.classify.contextual.ArrayPool;
import org.landquilt.classify.contextual.ClassRanker;
import org.landquilt.classify.contextual.ContextualClassifier;
import org.landquilt.classify.contextual.Rules;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelSink;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.TileSink;
import org.landquilt.raster.Window;
import org.landquilt.spectral.Signatures;

/**
 * The interpretation-guided region merging of Starr and Mackworth (1978).
 *
 * <p>A large image is merged in overlapping {@link Panels}, so that time is linear and memory
 * bounded. Neighbouring panels agree, because only a region that fits well within their overlap may
 * change its class. The map is the same on any number of threads, and a mirrored or transposed
 * image gives the mirrored or transposed map.
 */
public final class RegionMerger extends ContextualClassifier<MergeSettings> {
  public RegionMerger(Signatures signatures, MergeSettings settings) {
    super(signatures, settings);
  }

  /**
   * As {@link MapClassifier#classify}.
   *
   * @param ambiguity if wanted, takes each pixel's {@link Ambiguity} category by its own spectrum
   */
  public void classify(
      Raster image,
      LabelSink classes,
      @Nullable TileSink confidence,
      @Nullable LabelSink ambiguity,
      Scheduler scheduler) {
    map(image, new Sinks(classes, confidence, ambiguity), scheduler);
  }

  @Override
  protected void map(Raster image, Sinks sinks, Scheduler scheduler) {
    LabelSink ambiguity = sinks.diagnostics();
    Panels layout =
        Panels.of(image.grid(), statistics, settings).within(scheduler.budget() / bytesPerPixel());
    List<Window> panels =
        layout.cores().stream().filter(core -> scheduler.needs(image.grid(), core)).toList();
    long largest = panels.stream().mapToLong(core -> layout.window(core).size()).max().orElse(0);
    long bytes = largest * bytesPerPixel();
    scheduler.requireMemory(bytes, "Merging the regions of one panel");
    Queue<ArrayPool> spare = new ConcurrentLinkedQueue<>();
    // One "tile" per panel lets the scheduler run as many at once as fit in memory.
    scheduler
        .withTileSide(1)
        .forEachTile(
            Grid.of(panels.size(), 1),
            Footprint.perPixel(bytes),
            turn -> {
              Window core = panels.get(turn.x());
              Window window = layout.window(core);
              ClassRanker ranker =
                  new ClassRanker(statistics, settings.rules(), scheduler::checkCancelled);
              ArrayPool arrays =
                  Objects.requireNonNullElseGet(spare.poll(), ArrayPool::new).reset();
              Tile spent = new Tile(window, arrays.take(image.bandCount(), window.size()));
              Pixels pixels = new Pixels(image.read(window, spent), statistics, ranker, arrays);
              int[] map = merge(pixels, ranker, settings, arrays);
              int[] labels = crop(map, window, core);
              sinks.write(ranker, pixels.features, window, labels, core);
              if (ambiguity != null) {
                ambiguity.write(
                    core, crop(pixels.categories(ranker, settings.threshold()), window, core));
              }
              spare.add(arrays);
            });
  }

  /** The labels of a window's pixels. */
  static int[] merge(Pixels pixels, ClassRanker ranker, MergeSettings settings) {
    return merge(pixels, ranker, settings, new ArrayPool());
  }

  private static int[] merge(
      Pixels pixels, ClassRanker ranker, MergeSettings settings, ArrayPool arrays) {
    int[] categories =
        settings.radius() > 0 && settings.absorption() > 0
            ? Neighbourhoods.categories(pixels, ranker, settings, arrays)
            : pixels.categories(ranker, settings.threshold());
    Regions regions = new Regions(pixels, categories, settings, arrays);
    Interpretation interpretation =
        new Interpretation(regions, ranker, pixels.classCount, settings.threshold());
    Passes passes = new Passes(regions, interpretation, ranker, settings);
    passes.grow(false);
    passes.grow(true);
    passes.settle();
    if (settings.absorption() > 0) {
      new Absorption(regions, settings.absorption()).run();
    }
    return regions.map(categories);
  }

  /** At worst, when every pixel is a region: the image, features, sums and the lists. */
  private long bytesPerPixel() {
    int bands = statistics.bandCount();
    int classes = statistics.classCount();
    return 4L * (bands + classes) + 8L * (settings.rules() == Rules.PAPER ? bands : classes) + 160;
  }

  private static int[] crop(int[] labels, Window window, Window part) {
    int[] result = new int[part.size()];
    Window.copy(labels, window, result, part);
    return result;
  }
}
