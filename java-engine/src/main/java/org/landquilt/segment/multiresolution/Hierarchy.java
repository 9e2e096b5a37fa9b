package org.landquilt.segment.multiresolution;

import java.util.List;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Relabelled;
import org.landquilt.segment.RunLengthLabels;

/**
 * Strictly nested segmentations, from level 0, the finest. On every level the segments are
 * 4-connected and numbered from 1 in the reading order of their first pixels.
 */
public final class Hierarchy {
  private final RunLengthLabels pieces;
  private final List<int[]> ancestors;

  /** Takes, for each level, the label there of each of the pieces that all levels are made of. */
  Hierarchy(RunLengthLabels pieces, List<int[]> ancestors) {
    this.pieces = pieces;
    this.ancestors = List.copyOf(ancestors);
  }

  public int levelCount() {
    return ancestors.size();
  }

  public int segmentCount(int level) {
    int count = 0;
    for (int label : ancestors.get(level)) {
      count = Math.max(count, label);
    }
    return count;
  }

  /** For each label of a level, and 0, the label of the segment around it on a coarser one. */
  public int[] parents(int level, int coarserLevel) {
    int[] children = ancestors.get(level);
    int[] parents = new int[segmentCount(level) + 1];
    for (int label = 1; label < children.length; label++) {
      parents[children[label]] = ancestors.get(coarserLevel)[label];
    }
    return parents;
  }

  public LabelRaster level(int level) {
    return new Relabelled(pieces, ancestors.get(level));
  }

  /** The memory that this holds. */
  public long bytes() {
    return pieces.bytes() + 4L * ancestors.size() * ancestors.get(0).length;
  }
}
