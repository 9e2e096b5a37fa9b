package org.landquilt.segment.multiresolution;

import java.util.Arrays;
import org.landquilt.raster.IntList;
import org.landquilt.raster.Scheduler;

/**
 * Segments and the borders between them, merged in rounds. In a round every two segments that are
 * each other's best neighbour merge at once, so the result has no direction of scanning.
 */
final class SegmentGraph {
  /**
   * A segment joins a best neighbour this many times its size without being chosen in turn. It
   * would be in the end, and a lake would otherwise spend a round on each of its specks.
   */
  static final int SPECK_RATIO = 128;

  private static final int BORDERS_PER_CHECK = 1 << 18;
  private static final int NONE = -1;
  private static final long UNRANKED = Long.MAX_VALUE;

  private final Scheduler scheduler;
  private final Segments segments;

  /** The segment that each was merged into, or itself. */
  private final int[] merged;

  private final long[] bestRanks;

  /** Whether a segment changed in this round. */
  private final boolean[] changed;

  private final IntList chosen = new IntList();
  private final IntList grown = new IntList();

  /** The borders: their smaller segment, larger segment, length and rank. */
  private final int[] smaller;

  private final int[] larger;
  private final int[] lengths;
  private final long[] ranks;
  private int borderCount;

  /**
   * Lists of each segment's unranked borders, in which a second border of a pair finds the first.
   */
  private final int[] firstBorder;

  private final int[] nextBorder;

  /** Empty segments with room for {@code borders} between them. The scheduler tells of Cancel. */
  SegmentGraph(int count, int borders, Criterion criterion, Scheduler scheduler) {
    this.scheduler = scheduler;
    segments = new Segments(count, criterion);
    merged = new int[count];
    Arrays.setAll(merged, segment -> segment);
    bestRanks = new long[count];
    Arrays.fill(bestRanks, UNRANKED);
    changed = new boolean[count];
    firstBorder = new int[count];
    Arrays.fill(firstBorder, NONE);
    smaller = new int[borders];
    larger = new int[borders];
    lengths = new int[borders];
    ranks = new long[borders];
    nextBorder = new int[borders];
  }

  /** For a segment and its three borders: a planar graph has no more. */
  static long bytesPerSegment(int bands) {
    return Segments.bytesEach(bands) + 24 + 3 * 24;
  }

  int capacity() {
    return merged.length;
  }

  Segments segments() {
    return segments;
  }

  /** Adds to the border of two segments, which must always be given in the same order. */
  void connect(int owner, int other, int length) {
    for (int border = firstBorder[owner]; border != NONE; border = nextBorder[border]) {
      if (larger[border] == other) {
        lengths[border] += length;
        return;
      }
    }
    nextBorder[borderCount] = firstBorder[owner];
    firstBorder[owner] = borderCount;
    append(owner, other, length, UNRANKED);
  }

  /** Ends the adding of pixels and borders. */
  void seal() {
    for (int segment = 0; segment < merged.length; segment++) {
      segments.weigh(segment);
    }
    rankBorders();
  }

  /** Runs a round of the merges that cost less than {@code limit}; false if there were none. */
  boolean mergeRound(double limit) {
    mergeBestPairs(Segments.rankOf(limit));
    if (grown.isEmpty()) {
      return false;
    }
    redrawBorders();
    while (!grown.isEmpty()) {
      int segment = grown.removeLast();
      changed[segment] = false;
      segments.weigh(segment);
    }
    rankBorders();
    return true;
  }

  /** The segment that now holds the one that began with this number. */
  int find(int segment) {
    int at = segment;
    while (merged[at] != at) {
      merged[at] = merged[merged[at]];
      at = merged[at];
    }
    return at;
  }

  private void mergeBestPairs(long limit) {
    IntList specks = new IntList();
    chooseBorders(limit, specks);
    for (int i = 0; i < chosen.size(); i++) {
      int border = chosen.get(i);
      if (!changed[smaller[border]] && !changed[larger[border]]) {
        merge(smaller[border], larger[border]);
      }
    }
    for (int i = 0; i < specks.size(); i++) {
      int border = specks.get(i);
      if (!changed[smaller[border]]) {
        merge(smaller[border], find(larger[border]));
      }
    }
  }

  private void chooseBorders(long limit, IntList specks) {
    chosen.clear();
    for (int border = 0; border < borderCount; border++) {
      heedCancel(border);
      long rank = ranks[border];
      if (rank < limit && rank == bestRanks[smaller[border]]) {
        if (rank == bestRanks[larger[border]]) {
          chosen.add(border);
        } else if (segments.size(smaller[border]) <= segments.size(larger[border]) / SPECK_RATIO) {
          specks.add(border);
        }
      }
    }
  }

  private void merge(int from, int into) {
    segments.add(from, into);
    merged[from] = into;
    changed[from] = true;
    if (!changed[into]) {
      changed[into] = true;
      grown.add(into);
    }
  }

  /** Rewrites the borders in place: inner ones vanish and those of one pair become one. */
  private void redrawBorders() {
    int count = borderCount;
    borderCount = 0;
    for (int border = 0; border < count; border++) {
      heedCancel(border);
      int a = smaller[border];
      int b = larger[border];
      if (changed[a] || changed[b]) {
        redraw(find(a), find(b), lengths[border]);
      } else {
        append(a, b, lengths[border], ranks[border]);
      }
    }
  }

  private void redraw(int a, int b, int length) {
    if (a == b) {
      segments.closeBorder(a, length);
    } else if (isSmaller(a, b)) {
      connect(a, b, length);
    } else {
      connect(b, a, length);
    }
  }

  private void heedCancel(int border) {
    if ((border & (BORDERS_PER_CHECK - 1)) == 0) {
      scheduler.checkCancelled();
    }
  }

  private boolean isSmaller(int a, int b) {
    return ((long) segments.size(a) << 32 | a) < ((long) segments.size(b) << 32 | b);
  }

  private void append(int a, int b, int length, long rank) {
    smaller[borderCount] = a;
    larger[borderCount] = b;
    lengths[borderCount] = length;
    ranks[borderCount++] = rank;
    bestRanks[a] = UNRANKED;
    bestRanks[b] = UNRANKED;
  }

  private void rankBorders() {
    for (int border = 0; border < borderCount; border++) {
      heedCancel(border);
      int a = smaller[border];
      int b = larger[border];
      long rank = ranks[border];
      if (rank == UNRANKED) {
        rank = segments.rank(a, b, lengths[border]);
        ranks[border] = rank;
        firstBorder[a] = NONE;
      }
      bestRanks[a] = Math.min(bestRanks[a], rank);
      bestRanks[b] = Math.min(bestRanks[b], rank);
    }
  }
}
