package org.landquilt.objects;

import java.util.Arrays;

/** Keeps the nearest exemplars of each object of a batch, as the exemplars go by. */
final class NearestNeighbours {
  /** Keeps an exact match from having an infinite weight, in squared standard deviations. */
  private static final double NEAREST = 0.02;

  private final int count;
  private final int[] exemplars;
  private final float[] distances;
  private final float[] farthest;

  NearestNeighbours(int count, int objects) {
    this.count = count;
    exemplars = new int[count * objects];
    distances = new float[count * objects];
    farthest = new float[objects];
    Arrays.fill(distances, Float.POSITIVE_INFINITY);
    Arrays.fill(farthest, Float.POSITIVE_INFINITY);
  }

  /** Offers an exemplar to the objects whose coarse class allows its label. */
  void offer(int exemplar, int label, float[] squaredDistances, boolean[][] allowed) {
    for (int object = 0; object < farthest.length; object++) {
      if (squaredDistances[object] < farthest[object] && allowed[object][label]) {
        insert(object, exemplar, squaredDistances[object]);
      }
    }
  }

  /** Adds each neighbour's weight over the fourth power of its distance to its class's score. */
  void score(Exemplars all, float[][] scores) {
    for (int i = 0; i < distances.length; i++) {
      double squared = distances[i] + NEAREST;
      scores[all.labels()[exemplars[i]] - 1][i / count] +=
          (float) (all.weights()[exemplars[i]] / (squared * squared));
    }
  }

  private void insert(int object, int exemplar, float distance) {
    int first = object * count;
    int at = first + count - 1;
    for (; at > first && distances[at - 1] > distance; at--) {
      exemplars[at] = exemplars[at - 1];
      distances[at] = distances[at - 1];
    }
    exemplars[at] = exemplar;
    distances[at] = distance;
    farthest[object] = distances[first + count - 1];
  }
}
