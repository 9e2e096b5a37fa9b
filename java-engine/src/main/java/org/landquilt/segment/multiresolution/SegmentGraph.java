package org.landquilt.segment.multiresolution;

import static org.landquilt.segment.multiresolution.Segments.BATCH;

import java.util.Arrays;
import org.landquilt.raster.IntList;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;

/**
 * Segments and the borders between them, merged in rounds. In a round every two segments that are
 * each other's best neighbour merge at once, so the result has no direction of scanning.
 *
 * <p>Which borders a step concerns is as good as random, so a branch on it would often be
 * mispredicted. Each step therefore first picks its borders from a batch by arithmetic alone.
 */
final class SegmentGraph {
  /**
   * A segment joins a best neighbour this many times its size without being chosen in turn. It
   * would be in the end, and a lake would otherwise spend a round on each of its specks.
   */
  static final int SPECK_RATIO = 128;

  /**
   * After a round that merges under one segment in so many, renumbering would not pay. Those that
   * were taken in then stay on as segments without a border.
   */
  private static final int FEW_MERGES = 16;

  private static final int BORDERS_PER_CHECK = 1 << 18;

  private final Scheduler scheduler;
  private final Segments segments;
  private final Borders borders;
  private final Successors successors;
  private int count;
  private int largestSize;

  /** By the numbers that the segments began with: the one that each was merged into, or itself. */
  private final int[] merged;

  /** The lowest rank among each segment's borders. Once merges are chosen, successors lie here. */
  private final long[] bestRanks;

  // The borders across which this round merges.
  private final IntList mutual = new IntList();
  private final IntList specks = new IntList();

  private final IntList speckTakers = new IntList();

  // One batch of borders.
  private final int[] picked = new int[BATCH];
  private final int[] firsts = new int[BATCH];
  private final int[] seconds = new int[BATCH];
  private final int[] lengths = new int[BATCH];
  private final long[] ranks = new long[BATCH];

  /** Empty segments with room for so many borders between them. The scheduler tells of Cancel. */
  SegmentGraph(int count, int mostBorders, Criterion criterion, Scheduler scheduler) {
    this.scheduler = scheduler;
    this.count = count;
    segments = new Segments(count, criterion);
    borders = new Borders(count, mostBorders);
    merged = new int[count];
    bestRanks = new long[count];
    successors = new Successors(bestRanks);
  }

  static long bytesPerSegment(int bands) {
    return Segments.bytesEach(bands) + Borders.BYTES_PER_SEGMENT + 16;
  }

  int count() {
    return count;
  }

  Segments segments() {
    return segments;
  }

  Borders borders() {
    return borders;
  }

  /**
   * Starts anew with a segment for each pixel that has data. Those in different zones get no
   * border.
   *
   * @return for each pixel its segment plus 1, or 0
   */
  int[] startFromPixels(Tile tile, int[] zones) {
    Window area = tile.window();
    int[] labels = new int[area.size()];
    int[] columns = new int[area.width()];
    long[] leftRanks = new long[area.width()];
    long[] upperRanks = new long[area.width()];
    count = 0;
    largestSize = 1;
    borders.clear();
    mutual.clear();
    specks.clear();
    for (int y = area.y(); y < area.bottom(); y++) {
      int first = count;
      int row = area.index(area.x(), y);
      rankRow(tile, row, 1, false, leftRanks);
      if (row > 0) {
        rankRow(tile, row, 0, true, upperRanks);
      }
      addRow(tile, zones, row, labels, columns, leftRanks, upperRanks);
      segments.setPixels(first, tile, y, columns, count - first);
    }
    return labels;
  }

  /** Ends the adding of pixels and borders to a new graph. */
  void seal() {
    for (int first = 0; first < count; first += BATCH) {
      int size = Math.min(BATCH, count - first);
      for (int i = 0; i < size; i++) {
        firsts[i] = first + i;
        merged[first + i] = first + i;
        largestSize = Math.max(largestSize, segments.size(first + i));
      }
      segments.weigh(firsts, size);
    }
  }

  /** Runs a round of the merges that cost less than {@code limit}; false if there were none. */
  boolean mergeRound(double limit) {
    if (hasMerged()) {
      redraw();
    }
    Arrays.fill(bestRanks, 0, count, Borders.WORST_RANK);
    segments.rewind();
    for (int first = 0; first < borders.count(); first += BATCH) {
      checkCancelled(first, scheduler);
      int end = Math.min(borders.count(), first + BATCH);
      rank(pickUnranked(first, end));
      keepBestRanks(first, end);
    }
    mutual.clear();
    specks.clear();
    for (int first = 0; first < borders.count(); first += BATCH) {
      checkCancelled(first, scheduler);
      int size = pickBest(first, Math.min(borders.count(), first + BATCH), Segments.rankOf(limit));
      if (largestSize >= SPECK_RATIO) {
        chooseSpecks(size);
      }
      chooseMutual(size);
    }
    successors.startRound(count);
    segments.rewind();
    for (int first = 0; first < mutual.size(); first += BATCH) {
      checkCancelled(first, scheduler);
      int pairs = notePairs(first, Math.min(mutual.size(), first + BATCH));
      segments.merge(firsts, seconds, lengths, pairs);
      segments.weigh(seconds, pairs);
    }
    mergeSpecks();
    return hasMerged();
  }

  /** Takes the number that a segment began with, and gives that of the one that now holds it. */
  int find(int segment) {
    int at = segment;
    while (merged[at] != at) {
      merged[at] = merged[merged[at]];
      at = merged[at];
    }
    return at;
  }

  /** Checks for Cancel now and then in a loop over batches. */
  static void checkCancelled(int first, Scheduler scheduler) {
    if ((first & (BORDERS_PER_CHECK - 1)) == 0) {
      scheduler.checkCancelled();
    }
  }

  private void rankRow(Tile tile, int row, int firstColumn, boolean above, long[] rowRanks) {
    for (int x = firstColumn; x < rowRanks.length; x += BATCH) {
      int size = Math.min(BATCH, rowRanks.length - x);
      segments.rankPixels(tile, row + x, size, above, ranks);
      System.arraycopy(ranks, 0, rowRanks, x, size);
    }
  }

  private void addRow(
      Tile tile,
      int[] zones,
      int row,
      int[] labels,
      int[] columns,
      long[] leftRanks,
      long[] upperRanks) {
    int first = count;
    for (int i = row; i < row + columns.length; i++) {
      if (tile.isValid(i)) {
        int above = i - columns.length;
        if (i > row && labels[i - 1] != 0 && zones[i - 1] == zones[i]) {
          borders.addSide(count, count - 1, leftRanks[i - row]);
        }
        if (above >= 0 && labels[above] != 0 && zones[above] == zones[i]) {
          borders.addSide(count, labels[above] - 1, upperRanks[i - row]);
        }
        columns[count - first] = tile.window().x() + i - row;
        merged[count] = count;
        labels[i] = ++count;
      }
    }
  }

  private boolean hasMerged() {
    return !mutual.isEmpty() || !specks.isEmpty();
  }

  /** Brings numbers and borders up to date with the last round. A tile's last needs none. */
  private void redraw() {
    if (mutual.size() + specks.size() < count / FEW_MERGES) {
      borders.redrawInPlace(successors, segments, scheduler);
    } else {
      successors.renumber(segments);
      count = successors.count();
      borders.redraw(successors, segments, scheduler);
      for (int i = 0; i < speckTakers.size(); i++) {
        speckTakers.set(i, Successors.number(successors.of(speckTakers.get(i))));
      }
    }
    while (!speckTakers.isEmpty()) {
      firsts[0] = speckTakers.removeLast();
      segments.weigh(firsts, 1);
    }
  }

  private int pickUnranked(int from, int to) {
    int found = 0;
    for (int border = from; border < to; border++) {
      picked[found] = border;
      found += (int) (borders.ranks[border] >>> 63);
    }
    return found;
  }

  private void rank(int size) {
    int last = 0;
    for (int i = 0; i < size; i++) {
      firsts[i] = borders.smaller[picked[i]];
      seconds[i] = borders.larger[picked[i]];
      lengths[i] = borders.lengths[picked[i]];
      last = Math.max(last, firsts[i]);
    }
    segments.prefetch(last, size);
    segments.rank(firsts, seconds, lengths, size, ranks);
    for (int i = 0; i < size; i++) {
      borders.ranks[picked[i]] = ranks[i];
    }
  }

  private void keepBestRanks(int from, int to) {
    for (int border = from; border < to; border++) {
      int a = borders.smaller[border];
      int b = borders.larger[border];
      long rank = borders.ranks[border];
      bestRanks[a] = lower(bestRanks[a], rank);
      bestRanks[b] = lower(bestRanks[b], rank);
    }
  }

  /** Picks the borders below the limit that are the best of their smaller segment. */
  private int pickBest(int from, int to, long limit) {
    int found = 0;
    for (int border = from; border < to; border++) {
      long rank = borders.ranks[border];
      picked[found] = border;
      found += isBelow(rank, limit) & ~isBelow(bestRanks[borders.smaller[border]], rank);
    }
    return found;
  }

  private void chooseSpecks(int size) {
    for (int i = 0; i < size; i++) {
      if (isSpeck(picked[i]) && isOneSided(picked[i]) != 0) {
        specks.add(picked[i]);
      }
    }
  }

  private void chooseMutual(int size) {
    int found = 0;
    for (int i = 0; i < size; i++) {
      int border = picked[i];
      picked[found] = border;
      found += 1 - isOneSided(border);
    }
    for (int i = 0; i < found; i++) {
      mutual.add(picked[i]);
    }
  }

  /** 1 if the larger segment has a better border, else 0. */
  private int isOneSided(int border) {
    return isBelow(bestRanks[borders.larger[border]], borders.ranks[border]);
  }

  private boolean isSpeck(int border) {
    return segments.size(borders.smaller[border])
        <= segments.size(borders.larger[border]) / SPECK_RATIO;
  }

  /** Fills the batch with mutually best pairs, and returns their number. */
  private int notePairs(int from, int to) {
    int pairs = 0;
    segments.prefetch(borders.smaller[mutual.get(to - 1)], to - from);
    for (int i = from; i < to; i++) {
      int border = mutual.get(i);
      int a = borders.smaller[border];
      int b = borders.larger[border];
      // Two borders of a segment can have the same rank.
      if (!successors.hasMerged(a) && !successors.hasMerged(b)) {
        noteMerge(a, b, pairs);
        lengths[pairs++] = borders.lengths[border];
        borders.lengths[border] = 0;
      }
    }
    return pairs;
  }

  /** Their borders are closed when all are redrawn, since specks may also touch each other. */
  private void mergeSpecks() {
    speckTakers.clear();
    for (int i = 0; i < specks.size(); i++) {
      int border = specks.get(i);
      if (!successors.hasMerged(borders.smaller[border])) {
        noteMerge(borders.smaller[border], successors.holder(borders.larger[border]), 0);
        lengths[0] = 0;
        segments.merge(firsts, seconds, lengths, 1);
        speckTakers.add(seconds[0]);
      }
    }
  }

  private void noteMerge(int from, int into, int placeInBatch) {
    firsts[placeInBatch] = from;
    seconds[placeInBatch] = into;
    successors.noteMerge(from, into);
    merged[segments.firstNumber(from)] = segments.firstNumber(into);
    largestSize = Math.max(largestSize, segments.size(from) + segments.size(into));
  }

  /** 1 or 0, for two ranks. */
  private static int isBelow(long first, long second) {
    return (int) ((first - second) >>> 63);
  }

  private static long lower(long first, long second) {
    long difference = first - second;
    return second + (difference & (difference >> 63));
  }
}
