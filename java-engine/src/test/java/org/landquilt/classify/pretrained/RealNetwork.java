package org.landquilt.classify.pretrained;

import org.landquilt.io.weights.NetworkWeights;
import org.landquilt.raster.Scheduler;

/** The real network, read once for all tests. A new machine downloads it as a user's would. */
final class RealNetwork {
  static final VisionTransformer NETWORK = load();

  private RealNetwork() {}

  private static VisionTransformer load() {
    NetworkWeights weights = new NetworkWeights();
    return NetworkWeights.read(weights.cached().orElseGet(() -> weights.download(Scheduler.of(1))));
  }
}
