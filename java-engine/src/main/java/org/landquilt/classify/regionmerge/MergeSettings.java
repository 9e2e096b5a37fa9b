package org.landquilt.classify.regionmerge;

import java.util.Objects;
import org.landquilt.classify.contextual.Rules;

/**
 * The thresholds of region merging.
 *
 * @param threshold the paper's k: a pixel or region is strong when its likeliest class is more
 *     probable than this
 * @param commonShare condition iii: the least common boundary, as a share of the shorter of the two
 *     regions' whole boundaries
 * @param weakShare condition iv: the least share of the common boundary that is weak
 * @param contrast a boundary element is weak when its two pixels differ by at most this many
 *     within-class deviations, as a root mean square over the bands
 * @param absorption the cost that removing one weak boundary element is worth in the last pass,
 *     which only the improved rules have; 0 skips it
 * @param radius under the improved rules, the pixels within this distance help to give a pixel its
 *     first category; 0 for none
 * @param widest a region that is wider or higher than this many pixels keeps its class, so that two
 *     panels never decide it differently; 0 for no limit, as in the models of release 1.0
 */
public record MergeSettings(
    Rules rules,
    double threshold,
    double commonShare,
    double weakShare,
    double contrast,
    double absorption,
    int radius,
    int widest) {
  public static final double LARGEST_FACTOR = 100;
  public static final int LARGEST_RADIUS = 16;

  /** The highest {@code widest}. The overlap of {@link Panels}, and so the time, grows with it. */
  static final int WIDEST = 96;

  public MergeSettings {
    Objects.requireNonNull(rules);
    for (double share :
        new double[] {
          threshold, commonShare, weakShare, contrast / LARGEST_FACTOR, absorption / LARGEST_FACTOR
        }) {
      if (!(share >= 0 && share <= 1)) {
        throw new IllegalArgumentException("a setting of region merging is out of range");
      }
    }
    if (radius < 0 || radius > LARGEST_RADIUS || widest < 0 || widest > WIDEST) {
      throw new IllegalArgumentException("a setting of region merging is out of range");
    }
    if (rules == Rules.PAPER && (absorption > 0 || radius > 0)) {
      throw new IllegalArgumentException("the published rules have no absorption and no radius");
    }
  }

  /** The settings of release 1.0, which have no radius and let regions of any size change class. */
  public MergeSettings(
      Rules rules,
      double threshold,
      double commonShare,
      double weakShare,
      double contrast,
      double absorption) {
    this(rules, threshold, commonShare, weakShare, contrast, absorption, 0, 0);
  }

  MergeSettings withWidest(int pixels) {
    return new MergeSettings(
        rules, threshold, commonShare, weakShare, contrast, absorption, radius, pixels);
  }
}
