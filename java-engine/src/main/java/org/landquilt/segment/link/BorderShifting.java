package org.landquilt.segment.link;

import org.landquilt.raster.Scheduler;

/**
 * Moves borders to where the texture changes. Windows that straddle a border blur it, and place it
 * well inside the smoother side; single pixels do not.
 *
 * <p>In each round every pixel at a border may shift to a neighbouring segment, if the pixels
 * around it are likelier there or that segment surrounds it.
 */
final class BorderShifting {
  private static final int EVIDENCE_REACH = 2;
  private static final int LONGEST_VOTE_REACH = 5;

  /** The most that one pixel's log likelihood ratio counts, so that no outlier decides. */
  private static final float STRONGEST_EVIDENCE = 1;

  /** The weight of the surrounding labels against the evidence. */
  private static final float SMOOTHNESS = 3;

  private static final int ROUNDS_PER_ESTIMATE = 4;

  /** Where rivals are looked for: next to a pixel, and one farther to get over small bumps. */
  private static final int[] DX = {1, -1, 0, 0, 2, -2, 0, 0};

  private static final int[] DY = {0, 0, 1, -1, 0, 0, 2, -2};

  private final Partition segments;
  private final PixelCues cues;
  private final float[][] logShares;
  private final int voteReach;

  private BorderShifting(Partition segments, PixelCues cues, int radius, Scheduler scheduler) {
    this.segments = segments;
    this.cues = cues;
    logShares = cues.logShares(segments, scheduler);
    voteReach = Math.max(EVIDENCE_REACH, Math.min(radius, LONGEST_VOTE_REACH));
  }

  /** Overwrites the segments. There are rounds enough for a border to cross a window. */
  static Partition refine(Partition segments, PixelCues cues, int radius, Scheduler scheduler) {
    int[] labels = segments.labels();
    int[] next = labels.clone();
    int estimates = (2 * radius + ROUNDS_PER_ESTIMATE) / ROUNDS_PER_ESTIMATE;
    for (int estimate = 0; estimate < estimates; estimate++) {
      BorderShifting shifting = new BorderShifting(segments, cues, radius, scheduler);
      for (int round = 0; round < ROUNDS_PER_ESTIMATE; round++) {
        double done = (estimate + round / (double) ROUNDS_PER_ESTIMATE) / estimates;
        scheduler.stage(done, done).forEach(segments.height(), y -> shifting.shiftRow(y, next));
        System.arraycopy(next, 0, labels, 0, labels.length);
      }
    }
    return Partition.compact(labels, segments.width(), segments.count());
  }

  private void shiftRow(int y, int[] next) {
    int[] rivals = new int[DX.length];
    for (int x = 0; x < segments.width(); x++) {
      int own = segments.at(x, y);
      int count = own == 0 ? 0 : findRivals(x, y, own, rivals);
      float best = 0;
      for (int i = 0; i < count; i++) {
        float gain = evidence(x, y, own, rivals[i]) + SMOOTHNESS * vote(x, y, own, rivals[i]);
        if (gain > best) {
          best = gain;
          next[y * segments.width() + x] = rivals[i];
        }
      }
    }
  }

  private int findRivals(int x, int y, int own, int[] rivals) {
    int count = 0;
    for (int probe = 0; probe < DX.length; probe++) {
      int label = segments.at(x + DX[probe], y + DY[probe]);
      boolean fresh = label != own && label != 0;
      for (int i = 0; fresh && i < count; i++) {
        fresh = rivals[i] != label;
      }
      if (fresh) {
        rivals[count++] = label;
      }
    }
    return count;
  }

  /** The mean log likelihood ratio for the rival, around a pixel. */
  private float evidence(int x, int y, int own, int rival) {
    float sum = 0;
    int pixels = 0;
    for (int row = y - EVIDENCE_REACH; row <= y + EVIDENCE_REACH; row++) {
      for (int column = x - EVIDENCE_REACH; column <= x + EVIDENCE_REACH; column++) {
        if (segments.at(column, row) != 0) {
          float ratio =
              cues.logRatio(row * segments.width() + column, logShares[rival], logShares[own]);
          sum += Math.max(-STRONGEST_EVIDENCE, Math.min(STRONGEST_EVIDENCE, ratio));
          pixels++;
        }
      }
    }
    return sum / pixels;
  }

  /** The rival's share of the pixels around, less the own segment's. */
  private float vote(int x, int y, int own, int rival) {
    int[] labels = segments.labels();
    int left = Math.max(0, x - voteReach);
    int right = Math.min(segments.width(), x + voteReach + 1);
    int top = Math.max(0, y - voteReach);
    int bottom = Math.min(segments.height(), y + voteReach + 1);
    int lead = 0;
    for (int row = top * segments.width();
        row < bottom * segments.width();
        row += segments.width()) {
      for (int i = row + left; i < row + right; i++) {
        lead += (labels[i] == rival ? 1 : 0) - (labels[i] == own ? 1 : 0);
      }
    }
    return lead / (float) ((right - left) * (bottom - top));
  }
}
