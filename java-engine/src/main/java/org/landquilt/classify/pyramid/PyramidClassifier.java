package org.landquilt.classify.pyramid;

import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.landquilt.classify.MapClassifier;
import org.landquilt.classify.contextual.ArrayPool;
import org.landquilt.classify.contextual.ClassRanker;
import org.landquilt.classify.contextual.ContextualClassifier;
import org.landquilt.classify.contextual.Rules;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.LabelSink;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.TileSink;
import org.landquilt.raster.Window;
import org.landquilt.spectral.Signatures;

/**
 * The pyramid classifier of Catanzariti and Mackworth (1978). Cells are aligned to the image's
 * first pixel, and each tile is read with all that can influence it, so there are no seams.
 */
public final class PyramidClassifier extends ContextualClassifier<PyramidSettings> {
  public PyramidClassifier(Signatures signatures, PyramidSettings settings) {
    super(signatures, settings);
  }

  @Override
  protected void map(Raster image, Sinks sinks, Scheduler scheduler) {
    mapAndCount(image, sinks, scheduler);
  }

  /**
   * As {@link MapClassifier#classify}.
   *
   * @param levels if wanted, takes the level at which each pixel was decided, 0 for no-data
   * @return the cells classified, at all levels, per pixel with data
   */
  public double classify(
      Raster image,
      LabelSink classes,
      @Nullable TileSink confidence,
      @Nullable LabelSink levels,
      Scheduler scheduler) {
    return mapAndCount(image, new Sinks(classes, confidence, levels), scheduler);
  }

  private double mapAndCount(Raster image, Sinks sinks, Scheduler scheduler) {
    LabelSink levels = sinks.diagnostics();
    LongAdder classifications = new LongAdder();
    LongAdder pixels = new LongAdder();
    Queue<Buffers> spare = new ConcurrentLinkedQueue<>();
    int margin = -context(new Window(0, 0, 1, 1)).x();
    scheduler.forEachTile(
        image.grid(),
        new Footprint(margin, bytesPerPixel(statistics.bandCount(), statistics.classCount())),
        core -> {
          Window window = context(core).intersect(image.grid().bounds());
          Window part =
              new Window(core.x() - window.x(), core.y() - window.y(), core.width(), core.height());
          ClassRanker ranker =
              new ClassRanker(statistics, settings.rules(), scheduler::checkCancelled);
          Buffers buffers = Objects.requireNonNullElseGet(spare.poll(), Buffers::new);
          ArrayPool arrays = buffers.arrays().reset();
          List<Level> pyramid = build(image, window, ranker, arrays);
          Descent descent =
              new Descent(pyramid, settings, ranker, statistics.poorFit(), part, buffers);
          Cells cells = descent.run(levels != null);
          int[] labels = cells.labels(part, arrays.takeInts(part.size()));
          sinks.write(ranker, pyramid.get(0).features, window, labels, core);
          if (levels != null) {
            levels.write(core, cells.levels(part));
          }
          classifications.add(descent.classifications());
          pixels.add(countLabelled(labels));
          spare.add(buffers);
        });
    double forPixelCosts = settings.rules() == Rules.IMPROVED ? 1 : 0;
    return forPixelCosts + classifications.doubleValue() / pixels.doubleValue();
  }

  /** The image as read and as decoded, its features, the levels above and the labels. */
  private static long bytesPerPixel(int bandCount, int classCount) {
    return 10L * bandCount + 6L * classCount + 40;
  }

  private List<Level> build(Raster image, Window window, ClassRanker ranker, ArrayPool arrays) {
    float[] precisions = settings.dispersion() > 0 ? statistics.precisions() : new float[0];
    return Ascent.build(image::read, window, ranker, precisions, settings.levels(), arrays);
  }

  /** The pixels that can influence a window: the clean-up's reach, then a cell at each level. */
  private Window context(Window core) {
    Window window = aligned(Cleanup.context(core, settings).grow(1), 2);
    for (int level = 2; level <= settings.levels(); level++) {
      int side = 1 << (level - 1);
      window = aligned(window, side).grow(side);
    }
    return window;
  }

  /** The whole cells, of a side that is a power of two, that cover a window. */
  private static Window aligned(Window window, int side) {
    int left = window.x() & -side;
    int top = window.y() & -side;
    int right = (window.right() + side - 1) & -side;
    int bottom = (window.bottom() + side - 1) & -side;
    return new Window(left, top, right - left, bottom - top);
  }

  private static int countLabelled(int[] labels) {
    int count = 0;
    for (int label : labels) {
      count += -label >>> 31;
    }
    return count;
  }
}
