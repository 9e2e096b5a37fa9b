package org.landquilt.segment.multiresolution;

import java.util.Arrays;
import org.landquilt.raster.IntList;

/**
 * What becomes of each segment in one round. Merges are noted first. Then the segments that remain
 * are renumbered without gaps, in their old order: with gaps, the processor could not foresee which
 * memory is read next, and a round would take three times as long.
 */
final class Successors {
  private static final long GROWN = 1;

  /**
   * At first 0, {@link #GROWN}, or the complement of the segment that took it in. After {@link
   * #renumber}, the successor's size, then its number, and in the lowest bit whether it changed.
   */
  private final long[] entries;

  private final int[] picked = new int[Segments.BATCH];
  private final IntList absorbed = new IntList();
  private int count;

  /** Works in an array that the caller may use between rounds. */
  Successors(long[] entries) {
    this.entries = entries;
  }

  void startRound(int segmentCount) {
    count = segmentCount;
    Arrays.fill(entries, 0, count, 0);
  }

  /** The number of segments; after {@link #renumber}, of those that remain. */
  int count() {
    return count;
  }

  boolean hasMerged(int segment) {
    return entries[segment] != 0;
  }

  /** 1 or 0. */
  int eitherMerged(int first, int second) {
    long bits = entries[first] | entries[second];
    return (int) ((bits | -bits) >>> 63);
  }

  /** The segment that took one in during this round, or itself. */
  int holder(int segment) {
    return entries[segment] < 0 ? (int) ~entries[segment] : segment;
  }

  void noteMerge(int from, int into) {
    entries[from] = ~into;
    entries[into] = GROWN;
  }

  /** Closes the gaps that the merges left among the segments. */
  void renumber(Segments segments) {
    int before = count;
    count = 0;
    absorbed.clear();
    for (int first = 0; first < before; first += Segments.BATCH) {
      int end = Math.min(before, first + Segments.BATCH);
      int to = count;
      moveRuns(first, end, to, numberBatch(first, end, segments), segments);
    }
    for (int i = 0; i < absorbed.size(); i++) {
      entries[absorbed.get(i)] = entries[(int) ~entries[absorbed.get(i)]];
    }
  }

  /** The entry of a segment by its old number. Entries sort by size and then number. */
  long of(int segment) {
    return entries[segment];
  }

  static int number(long entry) {
    return (int) entry >>> 1;
  }

  /** 1 or 0. */
  static int changed(long entry) {
    return (int) entry & 1;
  }

  /** Numbers the segments that remain, and picks the others. */
  private int numberBatch(int from, int to, Segments segments) {
    int number = count;
    int gaps = 0;
    for (int segment = from; segment < to; segment++) {
      long entry = entries[segment];
      long gone = entry >> 63;
      entries[segment] = entry | (((long) segments.size(segment) << 32 | 2L * number) & ~gone);
      picked[gaps] = segment;
      gaps -= (int) gone;
      number += 1 + (int) gone;
    }
    count = number;
    return gaps;
  }

  private void moveRuns(int from, int end, int firstNumber, int gaps, Segments segments) {
    int start = from;
    int number = firstNumber;
    for (int i = 0; i < gaps; i++) {
      segments.move(start, number, picked[i] - start);
      number += picked[i] - start;
      start = picked[i] + 1;
      absorbed.add(picked[i]);
    }
    segments.move(start, number, end - start);
  }
}
