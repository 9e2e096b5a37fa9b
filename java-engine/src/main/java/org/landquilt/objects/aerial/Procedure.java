package org.landquilt.objects.aerial;

/** How a photo is segmented and its segments are classified. */
public enum Procedure {
  /** Segments grow from fine to coarse, and several levels vote on all kinds of features. */
  VOTING,
  /**
   * Halounová's own: coarse segments are made first and then divided, and each of the two levels is
   * classified by its channel means.
   */
  PAPER
}
