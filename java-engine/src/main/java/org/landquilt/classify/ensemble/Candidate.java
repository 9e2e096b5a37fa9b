package org.landquilt.classify.ensemble;

/**
 * A pixel that could be suggested for training.
 *
 * @param label the class that it has in the map
 * @param probabilities by class, counted from 0
 */
record Candidate(int column, int row, int label, float[] probabilities, float[] features) {
  static Candidate at(FeatureStack stack, TileLabels labels, int x, int y) {
    float[] probabilities = new float[labels.classCount()];
    for (int index = 0; index < probabilities.length; index++) {
      probabilities[index] = labels.probability(index + 1, x, y);
    }
    int label = labels.labels()[labels.tile().index(x, y)];
    return new Candidate(x, y, label, probabilities, stack.featuresAt(x, y));
  }

  /** 1 where its class and the alternative are equally likely, and 0 where one is certain. */
  float doubt() {
    return Math.max(0, 1 - Math.abs(probabilities[label - 1] - probabilities[alternative() - 1]));
  }

  double squaredDistanceTo(Candidate other) {
    double across = column - other.column;
    double down = row - other.row;
    return across * across + down * down;
  }

  TrainingSuggestions.Place toPlace(double share) {
    double confidence = Math.max(0, Math.min(1, probabilities[label - 1]));
    return new TrainingSuggestions.Place(column, row, label, alternative(), confidence, share);
  }

  /** The label of the likeliest other class; its own if there is no other. */
  private int alternative() {
    int best = label;
    for (int other = 1; other <= probabilities.length; other++) {
      if (other != label && (best == label || probabilities[other - 1] > probabilities[best - 1])) {
        best = other;
      }
    }
    return best;
  }
}
