package org.landquilt.segment.link;

import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;

/** Gives connected parts below a size to the neighbour with the nearest band means. */
final class SmallParts {
  private SmallParts() {}

  /** Overwrites the segments. A part with nothing but no-data around it stays. */
  static Partition absorb(Partition segments, Raster image, int leastSize, Scheduler scheduler) {
    Partition parts = segments.copy().connected();
    SegmentGraph graph = new SegmentGraph(parts, image, scheduler);
    int[] sizes = new int[parts.count() + 1];
    int[] segmentOf = new int[sizes.length];
    for (int i = 0; i < parts.labels().length; i++) {
      sizes[parts.labels()[i]]++;
      segmentOf[parts.labels()[i]] = segments.labels()[i];
    }
    SegmentGraph.Cost cost =
        (first, second, border) ->
            Math.min(graph.size(first), graph.size(second)) < leastSize
                ? graph.squaredDistance(first, second)
                : Double.POSITIVE_INFINITY;
    while (graph.mergeNeighbours(cost, Double.MAX_VALUE)) {
      scheduler.checkCancelled();
    }
    int[] largest = new int[sizes.length];
    for (int part = 1; part < sizes.length; part++) {
      int group = graph.find(part);
      if (largest[group] == 0 || sizes[part] > sizes[largest[group]]) {
        largest[group] = part;
      }
    }
    return parts.merged(part -> segmentOf[largest[graph.find(part)]]);
  }
}
