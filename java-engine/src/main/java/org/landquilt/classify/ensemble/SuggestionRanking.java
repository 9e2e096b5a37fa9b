package org.landquilt.classify.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.landquilt.classify.ensemble.TrainingSuggestions.Place;
import org.landquilt.texture.scales.Rows;

/**
 * Ranks candidates by the expected errors that a label on each would mend. A label mends the ground
 * that looks like it, so the best candidate is the one most like many doubtful others. Those then
 * count as mended, which makes the next choice a different kind of ground. This is the greedy
 * solution of a facility location problem.
 */
final class SuggestionRanking {
  private final List<Candidate> candidates;

  /** By feature and then candidate, standardised. */
  private final float[][] features;

  SuggestionRanking(List<Candidate> candidates) {
    this.candidates = candidates;
    int count = candidates.isEmpty() ? 0 : candidates.get(0).features().length;
    features = new float[count][candidates.size()];
    for (int feature = 0; feature < count; feature++) {
      for (int i = 0; i < candidates.size(); i++) {
        features[feature][i] = candidates.get(i).features()[feature];
      }
      standardise(features[feature]);
    }
  }

  private static void standardise(float[] values) {
    double sum = 0;
    double squares = 0;
    for (float value : values) {
      sum += value;
      squares += (double) value * value;
    }
    double mean = sum / values.length;
    double deviation = Math.sqrt(Math.max(0, squares / values.length - mean * mean)) + 1e-4;
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) ((values[i] - mean) / deviation);
    }
  }

  List<Place> best(int count) {
    int size = candidates.size();
    float[][] likeness = new float[size][];
    Arrays.setAll(likeness, this::likeness);
    float[] errors = new float[size];
    double total = Float.MIN_NORMAL;
    for (int i = 0; i < size; i++) {
      errors[i] = candidates.get(i).doubt();
      total += errors[i];
    }
    List<Place> places = new ArrayList<>();
    boolean[] taken = new boolean[size];
    while (places.size() < Math.min(count, size)) {
      float[] gains = new float[size];
      Rows.addWeighted(errors, likeness, size, gains);
      int best = -1;
      for (int i = 0; i < size; i++) {
        gains[i] *= candidates.get(i).doubt();
        best = !taken[i] && (best < 0 || gains[i] > gains[best]) ? i : best;
      }
      taken[best] = true;
      double mended = 0;
      for (int i = 0; i < size; i++) {
        mended += errors[i] * likeness[i][best];
        errors[i] *= 1 - likeness[i][best];
      }
      Candidate chosen = candidates.get(best);
      places.add(
          new Place(
              chosen.column(),
              chosen.row(),
              chosen.label(),
              chosen.alternative(),
              1 - chosen.doubt(),
              mended / total));
    }
    return places;
  }

  /** How like one candidate each other is, from 0 to 1. */
  private float[] likeness(int candidate) {
    float[] distances = new float[candidates.size()];
    for (float[] values : features) {
      addSquaredDifference(values, values[candidate], distances);
    }
    for (int i = 0; i < distances.length; i++) {
      distances[i] = NetworkRows.exponential(-2 * distances[i] / features.length);
    }
    return distances;
  }

  private static void addSquaredDifference(float[] values, float centre, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += (values[i] - centre) * (values[i] - centre);
    }
  }
}
