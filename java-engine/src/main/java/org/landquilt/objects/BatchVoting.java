package org.landquilt.objects;

import java.util.Arrays;
import org.landquilt.raster.Scheduler;

/**
 * Casts one vote on each object that it is given, a batch at a time. A vote is divided among the
 * classes. Each thread needs its own instance.
 */
final class BatchVoting {
  static final int BATCH = 1024;

  /** Familiarity falls to 0.2 at one standard deviation per feature from the nearest exemplar. */
  private static final double SLOPE = StrictMath.log(5);

  /** Standardised features are cut off here, so that no score underflows. */
  private static final float FARTHEST = 100;

  private final Exemplars exemplars;
  private final FeatureTable features;
  private final Tallies tallies;
  private final Scheduler scheduler;
  private final Points points;
  private final float[] point;
  private final int[] objects = new int[BATCH];
  private final boolean[][] allowed = new boolean[BATCH][];

  BatchVoting(Exemplars exemplars, FeatureTable features, Tallies tallies, Scheduler scheduler) {
    this.exemplars = exemplars;
    this.features = features;
    this.tallies = tallies;
    this.scheduler = scheduler;
    points = new Points(exemplars.width(), BATCH);
    point = new float[exemplars.width()];
  }

  static long bytes(Exemplars exemplars) {
    int neighbours = exemplars.voting().neighbours();
    return 4L * BATCH * (exemplars.width() + exemplars.classCount() + 2 * neighbours + 8);
  }

  /**
   * Queues an object; one without data gets no vote.
   *
   * @param classes by label, those that it may have
   */
  void add(int object, boolean[] classes) {
    features.read(object, point, 0);
    if (Float.isNaN(point[0])) {
      return;
    }
    for (int i = 0; i < point.length; i++) {
      double value = ((double) point[i] - exemplars.centres()[i]) * exemplars.gains()[i];
      point[i] = (float) Math.max(-FARTHEST, Math.min(FARTHEST, value));
    }
    objects[points.size()] = object;
    allowed[points.size()] = classes;
    points.add(point);
    if (points.size() == BATCH) {
      flush();
    }
  }

  /** Votes on all that is queued. */
  void flush() {
    int size = points.size();
    float[][] scores = new float[exemplars.classCount()][size];
    float[] nearest = new float[size];
    Arrays.fill(nearest, Float.POSITIVE_INFINITY);
    boolean kernel = exemplars.voting().rule() == Rule.KERNEL;
    var neighbours = new NearestNeighbours(exemplars.voting().neighbours(), kernel ? 0 : size);
    for (int exemplar = 0; exemplar < exemplars.size() && size > 0; exemplar++) {
      scheduler.checkCancelled();
      float[] distances = points.squaredDistancesTo(exemplars.features()[exemplar]);
      keepLower(distances, nearest);
      if (kernel) {
        addKernel(exemplar, distances, scores);
      } else {
        neighbours.offer(exemplar, exemplars.labels()[exemplar], distances, allowed);
      }
    }
    neighbours.score(exemplars, scores);
    for (int object = 0; object < size; object++) {
      cast(object, scores, nearest[object]);
    }
    points.clear();
  }

  private static void keepLower(float[] values, float[] lowest) {
    for (int i = 0; i < lowest.length; i++) {
      lowest[i] = Math.min(lowest[i], values[i]);
    }
  }

  private void addKernel(int exemplar, float[] distances, float[][] scores) {
    KernelRidge.toKernel(distances, points.size());
    for (int index = 0; index < scores.length; index++) {
      float coefficient = exemplars.coefficients()[index][exemplar];
      KernelRidge.addScaled(distances, coefficient, scores[index], points.size());
    }
  }

  /** Divides a vote by the positive scores; if the allowed classes have none, the best takes it. */
  private void cast(int slot, float[][] scores, float nearest) {
    double total = 0;
    int best = -1;
    for (int index = 0; index < scores.length; index++) {
      total += weightedScore(slot, index, scores);
      if (allowed[slot][index + 1] && (best < 0 || scores[index][slot] > scores[best][slot])) {
        best = index;
      }
    }
    tallies.add(objects[slot], 0, StrictMath.exp(-SLOPE * nearest));
    boolean divisible = total > 0 && Double.isFinite(total);
    for (int index = 0; index < scores.length; index++) {
      double share = divisible ? weightedScore(slot, index, scores) / total : index == best ? 1 : 0;
      tallies.add(objects[slot], index + 1, share);
    }
  }

  private double weightedScore(int slot, int index, float[][] scores) {
    return allowed[slot][index + 1]
        ? (double) Math.max(0, scores[index][slot]) * exemplars.classWeights()[index]
        : 0;
  }
}
