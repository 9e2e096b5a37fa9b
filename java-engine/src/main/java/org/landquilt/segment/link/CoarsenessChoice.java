package org.landquilt.segment.link;

import org.landquilt.raster.Scheduler;

/**
 * Chooses the coarseness by how much of the image's {@link Autocorrelation} the segments explain.
 *
 * <p>Trials on one set of links tell what kind of image it is. An image of many small patches is
 * then linked again, more cautiously, because joining cannot part what the links have mixed.
 */
final class CoarsenessChoice {
  /** Below this, any texture falls apart. */
  private static final double LOWEST = 0.45;

  /** About halfway between the lowest and 1, by ratio. */
  private static final double MIDDLE = 0.67;

  /** Halfway again, for small patches that the middle coarseness nearly parts. */
  private static final double LOW = 0.55;

  /** The share of the image's autocorrelation that the segments may leave unexplained. */
  private static final double UNEXPLAINED = 1 / 3.0;

  /** Photos of one texture have up to about this autocorrelation, from uneven light and growth. */
  private static final double ONE_TEXTURE = 0.1;

  /** Segments that explain less than this share have only cut up one texture. */
  private static final double LEAST_EXPLAINED = 0.15;

  /** The share that wide patches must explain when the middle coarseness adds nothing to it. */
  private static final double WIDE_PATCHES_EXPLAIN = 0.5;

  /** Explaining less than this share of the rest adds nothing. */
  private static final double NO_GAIN = 0.05;

  /** If the middle coarseness explains this share, the image is made of distinct patches. */
  private static final double DISTINCT_PATCHES_EXPLAIN = 1 / 3.0;

  /** Of what the lowest coarseness explains, its large patches alone must explain this share. */
  private static final double STANDS_SHARE = 1 / 3.0;

  /** Small patches that explain less than this share are taken for the grain of one texture. */
  private static final double SMALL_PATCHES_EXPLAIN = 0.5;

  /** In pixels. Smaller segments are objects and no longer areas of a texture. */
  private static final int LEAST_MEAN_SIZE = 330;

  /** The step by which a coarseness is raised until its segments are large enough. */
  private static final double RAISE = 0.04;

  /** Links the image's cells. */
  interface Linking {
    /**
     * Links as for one coarseness; no coarseness under {@code lowest} will be asked of the result.
     */
    TextureSegments link(double coarseness, double lowest, Scheduler scheduler);
  }

  /** Segments, and the share of the autocorrelation that they explain. */
  private record Trial(double coarseness, Partition segments, double explained) {}

  private final Linking linking;
  private final TextureSegments textures;
  private final Scheduler scheduler;
  private final double overall;
  private int trials;

  private CoarsenessChoice(Linking linking, Scheduler scheduler) {
    this.linking = linking;
    this.scheduler = scheduler;
    textures = linking.link(1, LOWEST, nextStage());
    overall = textures.autocorrelation(scheduler.stage(progressAfter(1), progressAfter(1)));
  }

  /** The segments of the chosen coarseness, which is logged. */
  static Partition segments(Linking linking, Scheduler scheduler) {
    Trial chosen = new CoarsenessChoice(linking, scheduler).choose();
    scheduler.info("Chose a coarseness of " + chosen.coarseness() + ".");
    return chosen.segments();
  }

  private Trial choose() {
    Trial coarsest = trial(textures, 1);
    if (overall < ONE_TEXTURE || leavesNothing(coarsest)) {
      return coarsest;
    }
    Trial middle = trial(textures, MIDDLE);
    // Within wide patches of texture only slow change is left, which finer segments hardly explain.
    double rest = (middle.explained() - coarsest.explained()) / (1 - coarsest.explained());
    if (suffices(coarsest)) {
      return rest >= 1 - UNEXPLAINED ? smallPatches(LOW) : coarsest;
    }
    if (coarsest.explained() >= WIDE_PATCHES_EXPLAIN && rest < NO_GAIN) {
      return coarsest;
    }
    if (middle.coarseness() > MIDDLE) {
      return middle;
    }
    if (suffices(middle)) {
      return smallPatches(LOW);
    }
    if (middle.explained() >= DISTINCT_PATCHES_EXPLAIN) {
      return smallPatches(LOWEST);
    }
    Trial finest = trial(textures, LOWEST);
    if (suffices(finest)) {
      return smallPatches(LOWEST);
    }
    // Wide stands that differ little, such as of coarse and of fine crowns, explain only a part.
    // The rest is slow change within them, and the small segments are single crowns and shadows.
    Trial stands =
        measure(
            finest.coarseness(),
            textures.withoutSmall(finest.segments(), finest.coarseness(), nextStage()));
    if (stands.explained() >= Math.max(LEAST_EXPLAINED, STANDS_SHARE * finest.explained())) {
      return stands;
    }
    return finest.explained() >= SMALL_PATCHES_EXPLAIN ? smallPatches(LOWEST) : coarsest;
  }

  private Trial smallPatches(double coarseness) {
    return trial(linking.link(coarseness, coarseness, nextStage()), coarseness);
  }

  private boolean suffices(Trial trial) {
    return trial.explained() >= 1 - UNEXPLAINED || leavesNothing(trial);
  }

  private boolean leavesNothing(Trial trial) {
    return (1 - trial.explained()) * overall <= Autocorrelation.NEGLIGIBLE;
  }

  /** Raises a coarseness under 1 if its segments are too small. */
  private Trial trial(TextureSegments linked, double lowest) {
    double coarseness = lowest;
    Partition segments = linked.at(coarseness, nextStage());
    while (coarseness < 1 && textures.meanSize(segments) < LEAST_MEAN_SIZE) {
      coarseness = Math.min(1, Math.round(100 * (coarseness + RAISE)) / 100.0);
      segments = linked.at(coarseness, nextStage());
    }
    return measure(coarseness, segments);
  }

  private Trial measure(double coarseness, Partition segments) {
    double done = progressAfter(trials);
    double left = textures.autocorrelationWithin(segments, scheduler.stage(done, done));
    return new Trial(coarseness, segments, overall > 0 ? 1 - left / overall : 1);
  }

  private Scheduler nextStage() {
    trials++;
    return scheduler.stage(progressAfter(trials - 1), progressAfter(trials));
  }

  /**
   * The number of trials is not known ahead, so each takes a third of the progress that is left.
   */
  private static double progressAfter(int trials) {
    return 1 - Math.pow(2 / 3.0, trials);
  }
}
