package org.landquilt.segment.multiresolution;

import java.util.Arrays;
import org.landquilt.raster.Scheduler;

/**
 * The borders between segments, one for each pair, in roughly the reading order of the image. Each
 * has a length and the rank of the merge across it.
 */
final class Borders {
  /** Above the rank of any merge. */
  static final long WORST_RANK = Long.MAX_VALUE;

  /** For a segment and its three borders: a planar graph has no more. */
  static final int BYTES_PER_SEGMENT = 8 + 3 * 20;

  final int[] smaller;
  final int[] larger;
  final int[] lengths;

  /** Negative for a border that is yet to be ranked: the complement of its link in a list. */
  final long[] ranks;

  /**
   * For each segment, the unranked borders of which it is the smaller side, so that a second border
   * of a pair finds the first. The lower half links to the latest: its number plus 1, or 0 for
   * none. The upper half has a bit for each neighbour's number modulo 32, which spares most
   * searches.
   */
  private final long[] lists;

  private final int[] picked = new int[Segments.BATCH];
  private int count;

  Borders(int segments, int capacity) {
    smaller = new int[capacity];
    larger = new int[capacity];
    lengths = new int[capacity];
    ranks = new long[capacity];
    lists = new long[segments];
  }

  int count() {
    return count;
  }

  void clear() {
    count = 0;
  }

  /** Adds the border of two pixels, which is their only one. */
  void addSide(int pixel, int earlierPixel, long rank) {
    smaller[count] = pixel;
    larger[count] = earlierPixel;
    lengths[count] = 1;
    ranks[count++] = rank;
  }

  /** Adds a pixel's side to the border of two segments, always given in the same order. */
  void lengthen(int owner, int other) {
    int border = findUnranked(owner, other);
    if (border >= 0) {
      lengths[border]++;
    } else {
      addSide(owner, other, -1);
      enlist(count - 1, owner, other);
    }
  }

  /**
   * Rewrites the borders after a round of merges. Inner ones come off their segment's perimeter and
   * vanish, those of one pair become one, and those of a changed segment lose their rank.
   */
  void redraw(Successors successors, Segments segments, Scheduler scheduler) {
    Arrays.fill(lists, 0, successors.count(), 0);
    int before = count;
    count = 0;
    for (int first = 0; first < before; first += Segments.BATCH) {
      SegmentGraph.checkCancelled(first, scheduler);
      joinPairs(move(first, Math.min(before, first + Segments.BATCH), successors, segments));
    }
  }

  /**
   * As {@link #redraw}, for segments that were not renumbered. Only the borders of those that
   * merged are written, and inner ones are left empty in their places.
   */
  void redrawInPlace(Successors successors, Segments segments, Scheduler scheduler) {
    Arrays.fill(lists, 0, successors.count(), 0);
    for (int first = 0; first < count; first += Segments.BATCH) {
      SegmentGraph.checkCancelled(first, scheduler);
      int changed = pickChanged(first, Math.min(count, first + Segments.BATCH), successors);
      joinPairs(moveToHolders(changed, successors, segments));
    }
  }

  private int pickChanged(int from, int to, Successors successors) {
    int found = 0;
    for (int border = from; border < to; border++) {
      picked[found] = border;
      found += successors.eitherMerged(smaller[border], larger[border]);
    }
    return found;
  }

  /** Gives the picked borders to the holders of their sides, and keeps those that are outer. */
  private int moveToHolders(int pickedCount, Successors successors, Segments segments) {
    int outer = 0;
    for (int i = 0; i < pickedCount; i++) {
      int border = picked[i];
      int a = successors.holder(smaller[border]);
      int b = successors.holder(larger[border]);
      if (a == b) {
        segments.closeBorder(a, lengths[border]);
        empty(border);
      } else {
        long first = (long) segments.size(a) << 32 | a;
        long second = (long) segments.size(b) << 32 | b;
        smaller[border] = (int) Math.min(first, second);
        larger[border] = a + b - smaller[border];
        picked[outer++] = border;
      }
    }
    return outer;
  }

  private void empty(int border) {
    larger[border] = smaller[border];
    lengths[border] = 0;
    ranks[border] = WORST_RANK;
  }

  /** Moves borders to the successors of their sides, and picks those that changed. */
  private int move(int from, int to, Successors successors, Segments segments) {
    int kept = count;
    int pickedCount = 0;
    for (int border = from; border < to; border++) {
      long first = successors.of(smaller[border]);
      long second = successors.of(larger[border]);
      int changed = Successors.changed(first | second);
      // All bits that differ if the sides must change places, else none.
      long swap = (first ^ second) & ((second - first) >> 63) & -changed;
      int a = Successors.number(first ^ swap);
      int b = Successors.number(second ^ swap);
      int outer = -(a ^ b) >>> 31;
      int length = lengths[border];
      if ((length & (outer - 1)) != 0) {
        segments.closeBorder(a, length);
      }
      smaller[kept] = a;
      larger[kept] = b;
      lengths[kept] = length;
      ranks[kept] = ranks[border];
      picked[pickedCount] = kept;
      pickedCount += outer & changed;
      kept += outer;
    }
    count = kept;
    return pickedCount;
  }

  /** A later border of a pair is added to the first, and left empty for a later round to drop. */
  private void joinPairs(int pickedCount) {
    for (int i = 0; i < pickedCount; i++) {
      int border = picked[i];
      int a = smaller[border];
      int b = larger[border];
      int first = findUnranked(a, b);
      if (first < 0) {
        enlist(border, a, b);
      } else {
        lengths[first] += lengths[border];
        empty(border);
      }
    }
  }

  /** Negative if there is none. */
  private int findUnranked(int owner, int other) {
    long list = lists[owner];
    if ((list & neighbourBit(other)) == 0) {
      return -1;
    }
    int border = (int) list - 1;
    while (border >= 0 && larger[border] != other) {
      border = (int) ~ranks[border] - 1;
    }
    return border;
  }

  private void enlist(int border, int owner, int other) {
    long list = lists[owner];
    ranks[border] = ~(int) list;
    lists[owner] = (list & (-1L << 32)) | neighbourBit(other) | (border + 1);
  }

  private static long neighbourBit(int segment) {
    return 1L << (32 + (segment & 31));
  }
}
