package org.landquilt.classify.ensemble;

/**
 * The shares of three learners, and the reach of smoothing. In a model with a {@link Stacking}, the
 * shares are only where its fit began.
 *
 * @param localShare the local network's part in the probabilities, from 0 to 1
 * @param forestShare the forest's part in the rest; what remains is the network's
 * @param passes of edge-aware smoothing; each doubles its reach
 */
public record Settings(float localShare, float forestShare, int passes) {
  public Settings {
    ModelChecks.require(
        Math.min(localShare, forestShare) >= 0
            && Math.max(localShare, forestShare) <= 1
            && passes >= 0
            && passes <= EdgeSmoother.MOST_PASSES,
        "choice of settings");
  }

  /** The weights of the network, the forest and the local network. */
  public float[] weights() {
    return new float[] {
      (1 - localShare) * (1 - forestShare), (1 - localShare) * forestShare, localShare
    };
  }

  /** The farthest, in pixels, that smoothing carries a probability. */
  public int smoothingRadius() {
    return EdgeSmoother.reach(passes);
  }
}
