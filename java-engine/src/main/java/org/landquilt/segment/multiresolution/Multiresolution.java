package org.landquilt.segment.multiresolution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.landquilt.InputException;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;
import org.landquilt.segment.RunLengthLabels;
import org.landquilt.segment.multiresolution.GraphBuilder.Part;

/**
 * Baatz and Schäpe's multiresolution segmentation: mutually best neighbours merge while that adds
 * less heterogeneity than the square of the scale.
 *
 * <p>The first rounds, which take most of the work and memory, run on overlapping tiles in
 * parallel; the rest run on one graph of the whole image. The tiles are fixed, so the result
 * depends on neither threads nor budget. A coarser level goes on merging the segments of the finer
 * one.
 */
public final class Multiresolution {
  private static final Tiling TILING = new Tiling(512, 24, 12);

  /** Tiles for many bands, which would not fit in memory at the usual size. */
  private static final Tiling SMALL_TILING = new Tiling(128, 24, 12);

  private static final int MANY_BANDS = 24;

  /** Above this, the tiles merge for longer, so that the graph of the whole image stays small. */
  private static final long LARGE_IMAGE_PIXELS = 1L << 27;

  /** So many rounds run on tiles of this side and margin. */
  record Tiling(int side, int margin, int rounds) {
    static Tiling of(Raster image) {
      Tiling usual = image.bandCount() > MANY_BANDS ? SMALL_TILING : TILING;
      return image.grid().pixelCount() > LARGE_IMAGE_PIXELS
          ? new Tiling(2 * usual.side, 2 * usual.margin, 2 * usual.rounds)
          : usual;
    }

    /** The mean size of the segments after these rounds, if the scale stops no merge. */
    int pixelsPerSegment() {
      return rounds > TILING.rounds ? 128 : 16;
    }
  }

  private final Raster image;
  private final @Nullable LabelRaster zones;
  private final Criterion criterion;
  private final Tiling tiling;

  /** Stands for the zones of any tile if there are none. */
  private final int[] oneZone;

  /** No segment will cross from one label of {@code zones} to another; 0 is a zone too. */
  public Multiresolution(Raster image, @Nullable LabelRaster zones, Criterion criterion) {
    this(image, zones, criterion, Tiling.of(image));
  }

  Multiresolution(Raster image, @Nullable LabelRaster zones, Criterion criterion, Tiling tiling) {
    if (criterion.bandWeights().length != image.bandCount()) {
      throw new IllegalArgumentException("there must be one weight for each band");
    }
    this.image = image;
    this.zones = zones;
    this.criterion = criterion;
    this.tiling = tiling;
    oneZone = new int[zones == null ? tilePixels() : 0];
  }

  /**
   * One level for each scale; the scales must not fall.
   *
   * @throws InputException if the segments do not fit in the scheduler's memory
   */
  public Hierarchy segment(double[] scales, Scheduler scheduler) {
    scheduler.requireMemory(leastBytes(scales.length), purpose());
    RunLengthLabels map = new RunLengthLabels(image.grid(), tiling.side());
    int count = mergeInTiles(map, scales, scheduler.stage(0, 0.6));
    scheduler.requireMemory(bytes(map.bytes(), count, scales.length), purpose());
    SegmentGraph graph = buildGraph(map, count, scheduler.stage(0.6, 0.7));
    mergeUpTo(graph, scales[0], scheduler.stage(0.7, 0.9));
    List<int[]> ancestors = new ArrayList<>();
    for (double scale : scales) {
      double done = 0.9 + 0.1 * ancestors.size() / scales.length;
      mergeUpTo(graph, scale, scheduler.stage(done, done));
      ancestors.add(numbers(graph, count));
    }
    return new Hierarchy(map, ancestors);
  }

  /** Runs the first rounds, writes their segments into the map and returns their count. */
  private int mergeInTiles(RunLengthLabels map, double[] scales, Scheduler scheduler) {
    Stitcher stitcher = new Stitcher(map);
    double limit = scales[0] * scales[0];
    // Graphs are reused, since clearing and collecting a new one for each tile is slow.
    Queue<SegmentGraph> idle = new ConcurrentLinkedQueue<>();
    Supplier<SegmentGraph> newGraph =
        () -> new SegmentGraph(tilePixels(), 2 * tilePixels(), criterion, scheduler);
    tiles(scheduler, likelyMapBytes())
        .mapTiles(
            image.grid(),
            tileFootprint(),
            core -> {
              Window area = core.grow(tiling.margin()).intersect(image.grid().bounds());
              SegmentGraph graph = Objects.requireNonNullElseGet(idle.poll(), newGraph);
              // Nothing keeps the pixels, so that they are collected while they are young.
              int[] starts = graph.startFromPixels(image.read(area), zonesOf(area));
              TileSegments segments =
                  TileSegments.grow(graph, starts, area, core, limit, tiling.rounds());
              idle.add(graph);
              return segments;
            },
            tile -> {
              stitcher.add(tile);
              // At a tiny scale little merges: stop early, naming what the whole image would need.
              if (bytes(map.bytes(), stitcher.pieceCount(), scales.length) > scheduler.budget()) {
                Window core = tile.core();
                double done =
                    (double) core.y() * image.grid().width()
                        + (double) core.right() * core.height();
                double growth = (double) image.grid().pixelCount() / done;
                long mapBytes = (long) (growth * (double) map.bytes());
                long count = (long) (growth * stitcher.pieceCount());
                scheduler.requireMemory(bytes(mapBytes, count, scales.length), purpose());
              }
            });
    return stitcher.finish();
  }

  private SegmentGraph buildGraph(RunLengthLabels map, int count, Scheduler scheduler) {
    GraphBuilder builder =
        new GraphBuilder(new SegmentGraph(count, 3 * count, criterion, scheduler));
    Queue<Tile> spent = new ConcurrentLinkedQueue<>();
    tiles(scheduler, map.bytes() + graphBytes(count))
        .mapTiles(
            image.grid(),
            Footprint.perPixel(3 * (8L * image.bandCount() + 8)),
            window -> {
              Tile pixels = image.read(window, Objects.requireNonNullElse(spent.poll(), Tile.NONE));
              Part part = new Part(pixels, zonesOf(window), map.readPadded(window.grow(1)));
              builder.addInner(part);
              return part;
            },
            part -> {
              builder.addRest(part);
              spent.add(part.pixels());
            });
    return builder.finish();
  }

  private static void mergeUpTo(SegmentGraph graph, double scale, Scheduler scheduler) {
    for (int round = 1; graph.mergeRound(scale * scale); round++) {
      scheduler.advance(round / (round + 10.0));
    }
  }

  /** For 0 and each of the tiles' labels, which are in reading order, its present segment's. */
  private static int[] numbers(SegmentGraph graph, int count) {
    int[] groups = new int[count + 1];
    for (int label = 1; label <= count; label++) {
      groups[label] = graph.find(label - 1) + 1;
    }
    int[] numbers = new int[groups.length];
    Arrays.setAll(numbers, new Numbering(groups));
    return numbers;
  }

  private int[] zonesOf(Window window) {
    return zones == null ? oneZone : zones.read(window);
  }

  private Scheduler tiles(Scheduler scheduler, long held) {
    return scheduler.reserve(held, purpose()).withTileSide(tiling.side());
  }

  /** The pixels of the largest tile with its margin. */
  private int tilePixels() {
    int side = tiling.side() + 2 * tiling.margin();
    return Math.min(side, image.grid().width()) * Math.min(side, image.grid().height());
  }

  private Footprint tileFootprint() {
    return new Footprint(
        tiling.margin(), SegmentGraph.bytesPerSegment(image.bandCount()) + 8L * image.bandCount());
  }

  private long graphBytes(long count) {
    return count * (SegmentGraph.bytesPerSegment(image.bandCount()) + 4);
  }

  /** What so many levels need even at a large scale. */
  public long leastBytes(int levels) {
    return bytes(likelyMapBytes(), image.grid().pixelCount() / tiling.pixelsPerSegment(), levels);
  }

  /** A row crosses a ragged segment about twice in the side of a square of its area. */
  private long likelyMapBytes() {
    double runs = 2 * (double) image.grid().pixelCount() / Math.sqrt(tiling.pixelsPerSegment());
    return (long) (runs * RunLengthLabels.BYTES_PER_RUN);
  }

  /** The memory of a run whose tiles leave so many segments. */
  private long bytes(long mapBytes, long count, int levels) {
    long pixels = image.grid().pixelCount();
    if (pixels > Integer.MAX_VALUE - 8 || count > Segments.most(image.bandCount())) {
      throw new InputException(purpose() + " is too much for one run. Work on a smaller area.");
    }
    long tile = tilePixels() * tileFootprint().bytesPerPixel();
    return mapBytes + Math.max(tile, graphBytes(count) + 4L * (levels + 4) * count);
  }

  private String purpose() {
    Grid grid = image.grid();
    return String.format(Locale.ROOT, "Segmenting %,d x %,d pixels", grid.width(), grid.height());
  }
}
