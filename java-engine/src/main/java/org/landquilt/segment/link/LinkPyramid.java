package org.landquilt.segment.link;

import java.util.Locale;
import org.landquilt.InputException;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelSink;
import org.landquilt.raster.MemoryLabels;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.segment.Segmenter;
import org.landquilt.texture.hlac.GreyRaster;

/**
 * Unsupervised texture segmentation in a link-shifting pyramid, after Stojmenovic, Kobayashi and
 * Otsu. Segments need not be connected, and are numbered in reading order.
 *
 * <p>The whole image is worked on at once; one that does not fit the budget is refused before any
 * of it is read.
 */
public final class LinkPyramid implements Segmenter {
  /** Twice as many borders as this must still fit in an array. */
  private static final long MOST_PIXELS = 1_000_000_000;

  private final LinkSettings settings;
  private final Choices choices;
  private final LinkMethod method;

  public LinkPyramid(LinkSettings settings) {
    this(settings, Choices.NONE);
  }

  private LinkPyramid(LinkSettings settings, Choices choices) {
    this.settings = settings;
    this.choices = choices;
    method =
        switch (settings.method()) {
          case ADAPTIVE -> new AdaptiveMethod(settings, choices);
          case PAPER -> new PaperMethod(settings);
        };
  }

  /**
   * A pyramid that lowers the settings' radius where a small image calls for it. The paper's method
   * and a single level keep the radius.
   */
  public LinkPyramid choosingRadius() {
    return new LinkPyramid(settings, new Choices(true, choices.coarseness()));
  }

  /**
   * A pyramid that links at the settings' coarseness, but chooses that of the joining from the
   * image. The paper's method, a single level and radius 0 keep the coarseness.
   */
  public LinkPyramid choosingCoarseness() {
    return new LinkPyramid(settings, new Choices(choices.radius(), true));
  }

  @Override
  public int segment(Raster image, LabelSink segments, Scheduler scheduler) {
    requireRoom(settings.grey() ? GreyRaster.of(image) : image, scheduler);
    Raster stretched = Stretch.of(image, scheduler.stage(0, 0.02));
    Raster greyLevels = settings.grey() ? GreyRaster.of(stretched) : stretched;
    Partition result = method.segment(greyLevels, scheduler.stage(0.02, 0.94));
    if (settings.leastSize() > 1) {
      Scheduler rest =
          scheduler.reserve(2L * Integer.BYTES * image.grid().pixelCount(), "The segments");
      result = SmallParts.absorb(result, greyLevels, settings.leastSize(), rest.stage(0.94, 0.98));
    }
    if (settings.connected()) {
      result = result.connected();
    }
    if (result.count() == 1) {
      scheduler.warn(
          "The whole image is one segment. If its patches are under about eight times RADIUS"
              + " across, lower RADIUS (--radius); otherwise lower COARSENESS (--coarseness).");
    }
    MemoryLabels labels = new MemoryLabels(image.grid(), result.labels());
    scheduler
        .stage(0.98, 1)
        .forEachTile(
            image.grid(),
            Footprint.perPixel(2 * Integer.BYTES),
            window -> segments.write(window, labels.read(window)));
    return result.count();
  }

  private void requireRoom(Raster image, Scheduler scheduler) {
    Grid grid = image.grid();
    String job =
        String.format(Locale.ROOT, "Segmenting %,d x %,d pixels", grid.width(), grid.height());
    if (grid.pixelCount() > MOST_PIXELS) {
      throw new InputException(
          job + " is past the limit of a thousand million. Work on a smaller area.");
    }
    long whole = method.bytes(grid, image.bandCount());
    long working = method.workingBytes(image.bandCount()) + readingBytes(image);
    double shareThatFits = Math.max(0, scheduler.budget() - working) / (double) whole;
    long side = (long) Math.sqrt(0.98 * shareThatFits * grid.pixelCount());
    scheduler.requireMemory(
        whole + working,
        side == 0
            ? job
            : String.format(Locale.ROOT, "%s (there is room for %,d x %,d)", job, side, side));
  }

  /** For the blocks from which ranges and statistics are gathered. */
  private static long readingBytes(Raster image) {
    return 24L * Scheduler.BLOCK * Scheduler.BLOCK * Math.max(image.bandCount(), Factors.MOST);
  }
}
