package org.landquilt.objects.aerial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.landquilt.objects.FeatureSpace;
import org.landquilt.objects.FeatureTable;
import org.landquilt.objects.Lesson;
import org.landquilt.objects.MeasuredSegments;
import org.landquilt.objects.SegmentShapes;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.segment.multiresolution.Hierarchy;
import org.landquilt.segment.multiresolution.Multiresolution;
import org.landquilt.training.Samples;

/** A photo's nested segments at several scales, with their features. Levels go by their scale. */
public final class SegmentedPhoto {
  /** Training has few large segments, so at full weight their features would be learnt by heart. */
  private static final double CONTEXT_WEIGHT = 0.5;

  /** Chosen scales give the finest segments about 40 pixels or more on average. */
  private static final int PIXELS_PER_FINEST_SEGMENT = 36;

  private static final int LEVELS = 4;

  private final double[] scales;
  private final Recipe recipe;
  private final NestedSegments hierarchy;
  private final List<FeatureTable> tables = new ArrayList<>();
  private final SegmentShapes finestShapes;
  private long bytes;

  /** Segments a photo at the scales of the method. No segment crosses a border of the zones. */
  public static SegmentedPhoto of(
      Raster image,
      @Nullable LabelRaster zones,
      Recipe recipe,
      Scales scales,
      Scheduler scheduler) {
    return new SegmentedPhoto(image, zones, recipe, List.of(scales), scheduler);
  }

  SegmentedPhoto(
      Raster image,
      @Nullable LabelRaster zones,
      Recipe recipe,
      Collection<Scales> wanted,
      Scheduler scheduler) {
    this.recipe = recipe;
    List<Double> all = new ArrayList<>();
    for (Scales each : wanted) {
      all.addAll(recipe.votingScales(each));
      all.add(each.coarse());
    }
    scales = all.stream().mapToDouble(Double::doubleValue).sorted().distinct().toArray();
    hierarchy = NestedSegments.of(image, zones, recipe, scales, scheduler.stage(0, 0.65));
    finestShapes = measure(recipe.channels(), image, scheduler.stage(0.65, 1));
  }

  /** Refuses at once a photo that will not fit at the scales that a search would choose. */
  static void requireRoom(Raster image, Recipe recipe, Scheduler scheduler) {
    Grid grid = image.grid();
    FeatureSpace space = recipe.space();
    // Each level has about a third of the segments of the one below.
    long finest = grid.pixelCount() / PIXELS_PER_FINEST_SEGMENT;
    long measuring =
        4 * grid.pixelCount()
            + 4L * space.width() * (finest + finest / 2)
            + MeasuredSegments.bytes(finest + finest / 3, space.bandCount());
    long segmenting = segmenter(image, null, recipe, scheduler).leastBytes(LEVELS);
    scheduler.requireMemory(
        Math.max(measuring, segmenting),
        String.format(Locale.ROOT, "A photo of %,d x %,d pixels", grid.width(), grid.height()));
  }

  static Hierarchy segment(
      Raster image, @Nullable LabelRaster zones, Recipe recipe, double[] scales, Scheduler work) {
    return segmenter(image, zones, recipe, work).segment(scales, work);
  }

  private static Multiresolution segmenter(
      Raster image, @Nullable LabelRaster zones, Recipe recipe, Scheduler work) {
    Raster bands = recipe.channels().forSegments(image, work);
    return new Multiresolution(bands, zones, recipe.criterion(bands.bandCount()));
  }

  private SegmentShapes measure(Channels channels, Raster image, Scheduler scheduler) {
    FeatureSpace space = recipe.space();
    bytes = hierarchy.bytes();
    for (int level = 0; level < scales.length; level++) {
      bytes += 4L * space.width() * hierarchy.segmentCount(level);
    }
    int count = hierarchy.segmentCount(0);
    long measurements = count + (long) hierarchy.segmentCount(1);
    String purpose = "Measuring " + count + " segments";
    scheduler.requireMemory(
        bytes + MeasuredSegments.bytes(measurements, space.bandCount()), purpose);
    Scheduler rest = scheduler.reserve(hierarchy.bytes(), purpose);
    MeasuredSegments measured =
        MeasuredSegments.measure(
            channels.forFeatures(image, rest), hierarchy.level(0), count, rest);
    tables.add(measured.features(space));
    SegmentShapes shapes = measured.shapes();
    bytes += SegmentShapes.BYTES_PER_SEGMENT * count;
    for (int level = 1; level < scales.length; level++) {
      scheduler.checkCancelled();
      measured =
          measured.merged(hierarchy.parents(level - 1, level), hierarchy.segmentCount(level));
      tables.add(measured.features(space));
    }
    return shapes;
  }

  public SegmentShapes finestShapes() {
    return finestShapes;
  }

  /** The memory that this holds. */
  public long bytes() {
    return bytes;
  }

  public LabelRaster segments(double scale) {
    return hierarchy.level(level(scale));
  }

  public int segmentCount(double scale) {
    return hierarchy.segmentCount(level(scale));
  }

  int[] parents(double scale, double coarser) {
    return hierarchy.parents(level(scale), level(coarser));
  }

  FeatureTable features(double scale) {
    return tables.get(level(scale));
  }

  /** Each segment's own features, and as context those of a larger segment around it. */
  FeatureTable featuresInContext(double scale, Scales chosen) {
    if (!recipe.usesContext()) {
      return features(scale);
    }
    double context = chosen.contextOf(scale);
    int[] parents = parents(scale, context);
    FeatureTable around = features(context).through(segment -> parents[segment]);
    return features(scale).beside(around, CONTEXT_WEIGHT);
  }

  /** The voting levels, from coarse to fine, under training. */
  List<Lesson> fineLessons(Samples samples, Scales chosen, Scheduler scheduler) {
    List<Lesson> lessons = new ArrayList<>();
    for (double scale : recipe.votingScales(chosen)) {
      int[] segments = Lesson.labelsAt(samples, segments(scale), scheduler);
      lessons.add(new Lesson(samples, segments, featuresInContext(scale, chosen)));
    }
    return lessons;
  }

  Lesson coarseLesson(Samples samples, double scale, Scheduler scheduler) {
    return new Lesson(
        samples, Lesson.labelsAt(samples, segments(scale), scheduler), features(scale));
  }

  private int level(double scale) {
    return Arrays.binarySearch(scales, scale);
  }
}
