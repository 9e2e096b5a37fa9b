package org.landquilt.segment.link;

import java.util.Arrays;
import org.landquilt.raster.Grid;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;

/**
 * The pyramid with a distance and thresholds that follow from the image: it links {@link Factors},
 * whose unit is the noise within a texture. It links cautiously, and {@link Joining} and {@link
 * BorderShifting} finish the segments.
 */
record AdaptiveMethod(LinkSettings settings, Choices choices) implements LinkMethod {
  /** S and D, in units of the noise. */
  private static final double SIMILAR = 0.3;

  private static final double APART = 1;

  /** S and D when a level is returned as it is, with no joining to follow. */
  private static final double SIMILAR_ALONE = 1;

  private static final double APART_ALONE = 5;

  /** Nodes below this level have too few pixels to start a segment of their own. */
  private static final int FIRST_UNFORCED_LEVEL = 2;

  /**
   * Borders are ragged until they are shifted, and so look longer; the first joining allows for it.
   */
  private static final double FIRST_JOINING = 0.5;

  /** Per pixel, for the graph of the smallest segments that there can be: those of white noise. */
  private static final int GRAPH_BYTES = 48;

  @Override
  public long bytes(Grid grid, int bands) {
    return heldBytes(grid, bands) + grid.pixelCount() * GRAPH_BYTES;
  }

  @Override
  public long workingBytes(int bands) {
    long side = Factors.tileSide(settings.radius()) + 2L * CentredHlac.margin(settings.radius());
    return Math.max(
        side * side * Factors.footprint(settings.radius()).bytesPerPixel(),
        LevelLinker.blockBytes(Factors.MOST));
  }

  /** PrincipalChannels, factors and cues, and the labels of segments and of clear objects. */
  private long heldBytes(Grid grid, int bands) {
    int channels = Math.min(bands, PrincipalChannels.MOST);
    int factors = settings.radius() == 0 ? channels : Factors.MOST;
    // Choosing the coarseness also keeps the linked segments and the last result.
    int labels = choices.coarseness() ? 4 : 2;
    return grid.pixelCount()
        * (4L * (channels + factors + labels) + PixelCues.bytesPerPixel(channels));
  }

  @Override
  public Partition segment(Raster image, Scheduler whole) {
    Scheduler scheduler = whole.reserve(heldBytes(image.grid(), image.bandCount()), "The image");
    MemoryRaster channels = PrincipalChannels.of(image, scheduler.stage(0, 0.03));
    if (settings.level().isPresent()) {
      Raster factors = Factors.of(channels, settings.radius(), scheduler.stage(0.03, 0.3));
      return link(
          factors, SIMILAR_ALONE, APART_ALONE, settings.coarseness(), scheduler.stage(0.3, 1));
    }
    if (settings.radius() == 0) {
      return byTone(channels, joiningLimit(settings.coarseness()), scheduler.stage(0.03, 1));
    }
    int radius = settings.radius();
    if (choices.radius()) {
      radius = Choices.radiusFor(channels, radius, scheduler.stage(0.03, 0.05));
      scheduler.info("Chose a radius of " + radius + ".");
    }
    Partition tones = byTone(channels, 1, scheduler.stage(0.05, 0.3));
    Partition objects = ClearObjects.find(tones, channels, radius, scheduler.stage(0.3, 0.3));
    hide(objects, channels);
    return overlay(objects, byTexture(channels, radius, scheduler.stage(0.3, 1)));
  }

  private Partition byTone(MemoryRaster channels, double limit, Scheduler scheduler) {
    Raster factors = Factors.of(channels, 0, scheduler.stage(0, 0.05));
    Partition linked = linkCautiously(factors, scheduler.stage(0.05, 0.8));
    return new Joining(linked, factors, 0, scheduler.stage(0.8, 1))
        .neighbours(limit)
        .distant(limit)
        .result();
  }

  private Partition byTexture(MemoryRaster channels, int radius, Scheduler scheduler) {
    MemoryRaster factors = Factors.of(channels, radius, scheduler.stage(0, 0.25));
    Partition linked = linkCautiously(factors, scheduler.stage(0.25, 0.7));
    PixelCues cues = new PixelCues(channels, scheduler.stage(0.7, 0.72));
    Scheduler rest = scheduler.stage(0.72, 1);
    if (!choices.coarseness()) {
      return finish(linked, factors, cues, radius, settings.coarseness(), rest);
    }
    return Choices.coarsestSufficient(
        (coarseness, stage) -> finish(linked.copy(), factors, cues, radius, coarseness, stage),
        factors,
        radius,
        rest);
  }

  /** Joins linked segments and shifts their borders. Overwrites them. */
  private static Partition finish(
      Partition linked,
      Raster factors,
      PixelCues cues,
      int radius,
      double coarseness,
      Scheduler scheduler) {
    double limit = joiningLimit(coarseness);
    Partition segments =
        new Joining(linked, factors, radius, scheduler.stage(0, 0.2))
            .neighbours(FIRST_JOINING * limit)
            .result();
    segments = BorderShifting.refine(segments, cues, radius, scheduler.stage(0.2, 0.65));
    segments =
        new Joining(segments, factors, radius, scheduler.stage(0.65, 0.7))
            .neighbours(limit)
            .distant(limit)
            .result();
    return BorderShifting.refine(segments, cues, radius, scheduler.stage(0.7, 1));
  }

  /** Joining compares squared distances. */
  private static double joiningLimit(double coarseness) {
    return coarseness * coarseness;
  }

  /** Coarseness is left to the joining, which knows of borders; bolder links would mix textures. */
  private Partition linkCautiously(Raster factors, Scheduler scheduler) {
    return link(factors, SIMILAR, APART, Math.min(1, settings.coarseness()), scheduler);
  }

  private Partition link(
      Raster factors, double similar, double apart, double factor, Scheduler scheduler) {
    LinkRules rules =
        settings.rules(Distance.euclidean(factors.bandCount()), similar, apart, factor);
    return Pyramid.segments(
        factors,
        settings.levelOver(factors.grid()),
        level -> level < FIRST_UNFORCED_LEVEL ? rules.forced() : rules,
        scheduler);
  }

  /** Makes the objects no-data, so that they do not affect the texture measured beside them. */
  private static void hide(Partition objects, MemoryRaster channels) {
    for (float[] channel : channels.values()) {
      for (int i = 0; i < channel.length; i++) {
        channel[i] = objects.labels()[i] == 0 ? channel[i] : Float.NaN;
      }
    }
  }

  private static Partition overlay(Partition objects, Partition rest) {
    int[] labels = rest.labels();
    int[] above = objects.labels();
    Arrays.setAll(labels, i -> above[i] == 0 ? labels[i] : rest.count() + above[i]);
    return Partition.compact(labels, rest.width(), rest.count() + objects.count());
  }
}
