package org.landquilt.objects;

import static org.landquilt.objects.Feature.DEVIATIONS;
import static org.landquilt.objects.Feature.MEANS;
import static org.landquilt.objects.Feature.NEIGHBOURS;
import static org.landquilt.objects.Feature.SHAPE;

import java.util.List;
import java.util.function.Function;
import org.landquilt.raster.Scheduler;

/** Kinds of features and how they did on held-out training patches. */
public record FeatureChoice(List<Feature> kinds, HeldOut score) {
  /** From the plainest to the richest. */
  public static final List<List<Feature>> CANDIDATES =
      List.of(
          List.of(MEANS),
          List.of(MEANS, DEVIATIONS),
          List.of(MEANS, NEIGHBOURS),
          List.of(MEANS, DEVIATIONS, NEIGHBOURS),
          List.of(MEANS, DEVIATIONS, SHAPE, NEIGHBOURS));

  /** A richer set must score this much higher to be chosen, since a smaller gain may be chance. */
  private static final double CLEAR_GAIN = 0.005;

  /** The best candidate, or an earlier one that is about as good. */
  public static FeatureChoice among(
      List<List<Feature>> candidates,
      Function<List<Feature>, Lesson> lessons,
      Voting voting,
      Scheduler scheduler) {
    FeatureChoice best = new FeatureChoice(candidates.get(0), new HeldOut(-1, -1));
    double count = candidates.size();
    for (int i = 0; i < candidates.size(); i++) {
      Lesson lesson = lessons.apply(candidates.get(i));
      HeldOut score =
          HeldOut.of(List.of(lesson), voting, scheduler.stage(i / count, (i + 1) / count));
      if (score.merit() > best.score.merit() + CLEAR_GAIN) {
        best = new FeatureChoice(candidates.get(i), score);
      }
    }
    return best;
  }
}
