package org.landquilt.classify.ensemble;

import java.util.List;
import org.landquilt.raster.Scheduler;

/**
 * Three learners, trained on the same examples, that err in different places. The network draws
 * smooth boundaries through few examples, and the forest follows classes of many looks. The local
 * network sees no surroundings, so a few patches cannot mislead it by where they happen to lie.
 */
public record Learners(Network network, List<Tree> trees, Network local) {
  private static final int MOST_TREES = 1000;
  private static final int UNITS = 32;
  private static final int LOCAL_UNITS = 16;
  private static final int LOCAL_SCALE = 0;

  public Learners {
    trees = List.copyOf(trees);
    ModelChecks.require(
        !trees.isEmpty() && trees.size() <= MOST_TREES && trees.size() % 2 == 0, "forest");
    ModelChecks.require(local.classCount() == network.classCount(), "network");
  }

  static Learners train(ExampleSampler examples, long seed, Scheduler scheduler) {
    return new Learners(
        NetworkTrainer.train(examples, UNITS, seed, scheduler),
        ForestTrainer.train(examples, seed, scheduler),
        NetworkTrainer.train(examples.upToScale(LOCAL_SCALE), LOCAL_UNITS, seed, scheduler));
  }

  boolean fit(int featureCount) {
    return network.fits(featureCount)
        && local.fits(featureCount)
        && trees.stream().allMatch(tree -> tree.fits(featureCount, network.classCount()));
  }
}
