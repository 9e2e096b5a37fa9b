package org.landquilt.segment.multiresolution;

import org.landquilt.raster.Components;
import org.landquilt.raster.Window;
import org.landquilt.segment.RunLengthLabels;

/**
 * The small segments that the first rounds grow in one tile, cut to its core. They are grown on a
 * margin too, so they are almost always those that the whole image would give.
 *
 * @param runs over the core: connected pieces from 1 to {@code count}, 0 for no-data
 * @param left for each row, the piece at the left edge if its segment goes on beyond it, else 0;
 *     the other edges likewise
 */
record TileSegments(
    Window core,
    RunLengthLabels.Runs runs,
    int count,
    int[] left,
    int[] right,
    int[] top,
    int[] bottom) {

  /**
   * Runs so many rounds on a graph that has just started from the pixels of an area around the
   * core.
   *
   * @param segments what {@link SegmentGraph#startFromPixels} returned; it is overwritten
   */
  static TileSegments grow(
      SegmentGraph graph, int[] segments, Window area, Window core, double limit, int rounds) {
    int round = 0;
    while (round < rounds && graph.mergeRound(limit)) {
      round++;
    }
    for (int i = 0; i < segments.length; i++) {
      segments[i] = segments[i] == 0 ? 0 : graph.find(segments[i] - 1) + 1;
    }
    return cut(segments, area, core);
  }

  private static TileSegments cut(int[] segments, Window area, Window core) {
    int[] labels = new int[core.size()];
    Window.copy(segments, area, labels, core);
    int count = Components.label(labels, core.width());
    Window left = new Window(core.x(), core.y(), 1, core.height());
    Window right = new Window(core.right() - 1, core.y(), 1, core.height());
    Window top = new Window(core.x(), core.y(), core.width(), 1);
    Window bottom = new Window(core.x(), core.bottom() - 1, core.width(), 1);
    return new TileSegments(
        core,
        RunLengthLabels.Runs.of(labels, core.width()),
        count,
        crossing(labels, core, segments, area, left, -1, 0),
        crossing(labels, core, segments, area, right, 1, 0),
        crossing(labels, core, segments, area, top, 0, -1),
        crossing(labels, core, segments, area, bottom, 0, 1));
  }

  /** The pieces along an edge, with 0 where the segment one step outwards is another. */
  private static int[] crossing(
      int[] pieces, Window core, int[] segments, Window area, Window edge, int stepX, int stepY) {
    int[] crossing = new int[edge.size()];
    Window.copy(pieces, core, crossing, edge);
    for (int i = 0; i < crossing.length; i++) {
      int x = edge.x() + i % edge.width();
      int y = edge.y() + i / edge.width();
      boolean goesOn =
          area.contains(new Window(x + stepX, y + stepY, 1, 1))
              && segments[area.index(x, y)] == segments[area.index(x + stepX, y + stepY)];
      crossing[i] = goesOn ? crossing[i] : 0;
    }
    return crossing;
  }
}
