package org.landquilt.segment.link;

import org.landquilt.raster.Footprint;
import org.landquilt.raster.Grid;
import org.landquilt.raster.MaskedRaster;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;

/**
 * The pyramid with a distance and thresholds that follow from the image: it links {@link Factors},
 * whose unit is the noise within a texture.
 *
 * <p>{@link ClearObjects} are set aside first. The pyramid then links the {@link Cells} of the rest
 * into small segments, {@link TextureSegments} joins those, and {@link PixelBorders} brings them
 * back to pixels.
 */
record AdaptiveMethod(LinkSettings settings, Choices choices) implements LinkMethod {
  /** S and D, in units of the noise. */
  private static final double SIMILAR = 0.3;

  private static final double APART = 1;

  /** S and D when a level is returned as it is, with no joining to follow. */
  private static final double SIMILAR_ALONE = 1;

  private static final double APART_ALONE = 5;

  /** For a linked segment's statistics and borders. */
  private static final int GRAPH_BYTES = 300;

  @Override
  public long bytes(Grid grid, int bands) {
    Cells cells = cells(grid, settings.radius());
    long mostSegments = cells.grid().pixelCount() >> (2 * firstUnforcedLevel(cells));
    return heldBytes(cells, bands) + mostSegments * GRAPH_BYTES;
  }

  @Override
  public long workingBytes(Grid grid, int bands) {
    return Math.max(
        Factors.workingBytes(cells(grid, settings.radius()), settings.radius()),
        LevelLinker.blockBytes(Factors.MOST));
  }

  private Cells cells(Grid grid, int radius) {
    return settings.level().isPresent() ? new Cells(grid, 1) : Cells.of(grid, radius);
  }

  /** The factors and cues of the cells, and the labels of the linked segments and their copies. */
  private long heldBytes(Cells cells, int bands) {
    int channels = Math.min(bands, PrincipalChannels.MOST);
    int factors = settings.radius() == 0 ? channels : Factors.MOST;
    return cells.grid().pixelCount()
        * (4L * (factors + 3) + PixelCues.bytesPerCell(cells, channels));
  }

  @Override
  public SegmentMap segment(Raster image, Scheduler whole) {
    ProjectedRaster projected = PrincipalChannels.of(image, whole.stage(0, 0.02));
    Raster channels = projected;
    Scheduler scheduler = whole;
    long channelBytes = image.grid().pixelCount() * Float.BYTES * projected.bandCount();
    // The channels are read five times. Keeping them only saves time, and changes no result.
    if (channelBytes < (whole.budget() - bytes(image.grid(), image.bandCount())) / 8) {
      channels =
          projected.toMemory(Footprint.perPixel(16L * image.bandCount()), whole.stage(0.02, 0.04));
      scheduler = whole.reserve(channelBytes, "The image");
    }
    if (settings.level().isPresent() || settings.radius() == 0) {
      return byPixels(channels, scheduler.stage(0.04, 1));
    }
    int radius = settings.radius();
    if (choices.radius()) {
      radius = RadiusChoice.of(channels, radius, scheduler.stage(0.04, 0.05));
      scheduler.info("Chose a radius of " + radius + ".");
    }
    SegmentMap objects = ClearObjects.find(channels, radius, scheduler.stage(0.05, 0.2));
    return byTexture(
        channels,
        objects,
        radius,
        scheduler.reserve(objects.labels().bytes(), "The objects").stage(0.2, 1));
  }

  /** A single level, or the segments of plain intensities. */
  private SegmentMap byPixels(Raster channels, Scheduler whole) {
    Cells pixels = new Cells(channels.grid(), 1);
    Scheduler scheduler = whole.reserve(heldBytes(pixels, channels.bandCount()), "The image");
    Raster factors = Factors.of(channels, pixels, settings.radius(), scheduler.stage(0, 0.2));
    if (settings.level().isPresent()) {
      Scheduler rest = scheduler.stage(0.2, 1);
      return SegmentMap.of(
          link(factors, pixels, SIMILAR_ALONE, APART_ALONE, settings.coarseness(), rest), whole);
    }
    Partition linked =
        linkCautiously(factors, pixels, settings.coarseness(), scheduler.stage(0.2, 0.8));
    Joining joining = new Joining(linked, factors, 1, scheduler.stage(0.8, 1));
    // The mean tone of a few pixels is uncertain, so small segments join distant ones readily.
    joining.neighbours(settings.coarseness()).distant(settings.coarseness(), 2);
    return SegmentMap.of(joining.result(), whole);
  }

  private SegmentMap byTexture(Raster channels, SegmentMap objects, int radius, Scheduler whole) {
    // Objects count as no-data, so that they do not affect the texture measured beside them.
    Raster rest = objects.count() == 0 ? channels : new MaskedRaster(channels, objects.labels());
    Cells cells = cells(channels.grid(), radius);
    Scheduler scheduler = whole.reserve(heldBytes(cells, channels.bandCount()), "The image");
    MemoryRaster factors = Factors.of(rest, cells, radius, scheduler.stage(0, 0.3));
    PixelCues cues = PixelCues.of(rest, cells, scheduler.stage(0.3, 0.35));
    CoarsenessChoice.Linking linking =
        (coarseness, lowest, stage) ->
            new TextureSegments(
                linkCautiously(factors, cells, coarseness, stage.stage(0, 0.75)),
                factors,
                cues,
                cells,
                radius,
                lowest,
                stage.stage(0.75, 1));
    double given = settings.coarseness();
    Partition segments =
        choices.coarseness()
            ? CoarsenessChoice.segments(linking, scheduler.stage(0.35, 0.8))
            : linking
                .link(given, given, scheduler.stage(0.35, 0.55))
                .at(given, scheduler.stage(0.55, 0.8));
    PixelBorders borders =
        new PixelBorders(segments, cells, rest, cues.logHistograms(segments, scheduler), radius);
    return SegmentMap.of(
        channels.grid(),
        segments.count() + objects.count(),
        PixelBorders.footprint(cells),
        tile -> overlay(objects, tile, borders.labels(tile), segments.count()),
        scheduler.stage(0.8, 1));
  }

  /** Coarseness is left to the joining, which knows of borders; bolder links would mix textures. */
  private Partition linkCautiously(
      Raster factors, Cells cells, double coarseness, Scheduler scheduler) {
    return link(factors, cells, SIMILAR, APART, Math.min(1, coarseness), scheduler);
  }

  private Partition link(
      Raster factors,
      Cells cells,
      double similar,
      double apart,
      double factor,
      Scheduler scheduler) {
    LinkRules rules =
        settings.rules(Distance.euclidean(factors.bandCount()), similar, apart, factor);
    return Pyramid.segments(
        factors,
        settings.levelOver(factors.grid()),
        level -> level < firstUnforcedLevel(cells) ? rules.forced() : rules,
        scheduler);
  }

  /**
   * Nodes below this level are too small to start a segment: they have no spread to judge it by.
   */
  private static int firstUnforcedLevel(Cells cells) {
    return cells.side() == 1 ? 2 : 1;
  }

  /** Gives the objects in a tile the labels after {@code highest}. */
  private static int[] overlay(SegmentMap objects, Window tile, int[] labels, int highest) {
    int[] above = objects.labels().read(tile);
    for (int i = 0; i < labels.length; i++) {
      labels[i] = above[i] == 0 ? labels[i] : highest + above[i];
    }
    return labels;
  }
}
