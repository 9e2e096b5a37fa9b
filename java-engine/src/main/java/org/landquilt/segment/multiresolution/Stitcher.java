package org.landquilt.segment.multiresolution;

import java.util.Arrays;
import org.landquilt.raster.DisjointSets;
import org.landquilt.raster.Window;
import org.landquilt.segment.RunLengthLabels;

/** Lays segmented tiles side by side, and joins two pieces where both tiles saw one segment. */
final class Stitcher {
  private final RunLengthLabels map;
  private final DisjointSets pieces = new DisjointSets(1);

  /** The pieces that go on beyond the tiles to the left and above, by image row and column. */
  private final int[] fromLeft;

  private final int[] fromAbove;

  Stitcher(RunLengthLabels map) {
    this.map = map;
    fromLeft = new int[map.grid().height()];
    fromAbove = new int[map.grid().width()];
  }

  int pieceCount() {
    return pieces.size() - 1;
  }

  /** Takes the tiles in reading order. */
  void add(TileSegments tile) {
    int offset = pieceCount();
    for (int piece = 0; piece < tile.count(); piece++) {
      pieces.add();
    }
    for (int[] labels :
        new int[][] {tile.runs().labels(), tile.left(), tile.right(), tile.top(), tile.bottom()}) {
      shift(labels, offset);
    }
    Window core = tile.core();
    map.put(core, tile.runs());
    join(tile.left(), fromLeft, core.y());
    join(tile.top(), fromAbove, core.x());
    System.arraycopy(tile.right(), 0, fromLeft, core.y(), core.height());
    System.arraycopy(tile.bottom(), 0, fromAbove, core.x(), core.width());
  }

  /** Numbers the joined pieces from 1 and returns their count. */
  int finish() {
    int[] groups = new int[pieces.size()];
    Arrays.setAll(groups, pieces::find);
    Numbering numbering = new Numbering(groups);
    map.relabel(numbering);
    return numbering.count();
  }

  private static void shift(int[] labels, int offset) {
    for (int i = 0; i < labels.length; i++) {
      labels[i] += labels[i] == 0 ? 0 : offset;
    }
  }

  private void join(int[] edge, int[] facing, int start) {
    for (int i = 0; i < edge.length; i++) {
      if (edge[i] != 0 && facing[start + i] != 0) {
        pieces.union(edge[i], facing[start + i]);
      }
    }
  }
}
