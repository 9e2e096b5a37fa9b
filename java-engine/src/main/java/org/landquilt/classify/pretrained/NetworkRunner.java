package org.landquilt.classify.pretrained;

import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;

/** Runs the network for one job, on no more tiles at once than fit in its memory. */
final class NetworkRunner {
  private final VisionTransformer network;
  private final Scheduler scheduler;
  private final int workers;
  private final Semaphore permits;

  NetworkRunner(VisionTransformer network, Scheduler scheduler) {
    this.network = network;
    this.scheduler = scheduler;
    long fitting = (scheduler.budget() - VisionTransformer.BYTES) / 3 / TokenFeatures.WORKING_BYTES;
    workers = (int) Math.max(1, Math.min(scheduler.threads(), fitting));
    permits = new Semaphore(workers);
  }

  /** The memory for the weights and for the tiles in work. */
  long bytes() {
    return VisionTransformer.BYTES + workers * TokenFeatures.WORKING_BYTES;
  }

  /** As {@link TokenFeatures#of}. */
  Optional<Tile> run(TokenFeatures features, Window tile) {
    permits.acquireUninterruptibly();
    try {
      return features.of(tile, network, scheduler::checkCancelled);
    } finally {
      permits.release();
    }
  }

  /** The time for so many multiplications on this machine, such as "3 minutes". */
  String duration(double multiplications) {
    int cores = Math.min(workers, Runtime.getRuntime().availableProcessors());
    return inWords(multiplications / network.speed(scheduler::checkCancelled) / cores);
  }

  static String inWords(double seconds) {
    if (seconds < 100) {
      return 5 * Math.max(1, Math.round(seconds / 5)) + " seconds";
    }
    double minutes = seconds / 60;
    return minutes < 100 ? Math.round(minutes) + " minutes" : Math.round(minutes / 60) + " hours";
  }
}
