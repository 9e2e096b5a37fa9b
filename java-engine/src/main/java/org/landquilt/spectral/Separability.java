package org.landquilt.spectral;

import java.util.Arrays;
import org.landquilt.raster.Scheduler;

/** Jeffries-Matusita distances between classes, from 0 (the same) to 2 (wholly apart). */
public final class Separability {
  /** The most distances that the search for the best pair of bands may compute. */
  private static final long SEARCH_EFFORT = 2_000_000;

  private final double[][] distances;

  public Separability(Signatures signatures, Scheduler scheduler) {
    Regularisation regularised = new Regularisation(signatures);
    Signatures used = signatures.select(regularised.usedBands());
    int count = used.size();
    double[] logDeterminants = new double[count + 1];
    for (int label = 1; label <= count; label++) {
      logDeterminants[label] =
          Cholesky.logDeterminant(Gaussians.rootOf(regularised.covariance(label)));
    }
    distances = new double[count + 1][count + 1];
    for (int a = 1; a <= count; a++) {
      for (int b = 1; b < a; b++) {
        scheduler.checkCancelled();
        double[][] root =
            Gaussians.rootOf(
                Regularisation.blend(regularised.covariance(a), regularised.covariance(b), 0.5));
        double bhattacharyya =
            squaredDistance(root, used.get(a).mean(), used.get(b).mean()) / 8
                + Cholesky.logDeterminant(root) / 2
                - (logDeterminants[a] + logDeterminants[b]) / 4;
        distances[a][b] = 2 * (1 - Math.exp(-Math.max(0, bhattacharyya)));
        distances[b][a] = distances[a][b];
      }
    }
  }

  /** The distance between two labels. */
  public double between(int a, int b) {
    return distances[a][b];
  }

  /** The mean over all pairs of classes. */
  public double mean() {
    int count = distances.length - 1;
    return Arrays.stream(distances).flatMapToDouble(Arrays::stream).sum() / (count * (count - 1.0));
  }

  /** The smallest of any pair of classes. */
  public double least() {
    double least = 2;
    for (int a = 1; a < distances.length; a++) {
      for (int b = 1; b < a; b++) {
        least = Math.min(least, distances[a][b]);
      }
    }
    return least;
  }

  /**
   * The two bands, numbered from 0, with the highest mean distance. Needs two bands. Where there
   * are too many bands and classes to try every pair, it tries evenly spaced bands.
   */
  public static int[] bestBandPair(Signatures signatures, Scheduler scheduler) {
    int bands = signatures.bandCount();
    double affordable = Math.max(4, 2 * Math.sqrt(SEARCH_EFFORT) / signatures.size());
    int step = (int) Math.ceil(bands / affordable);
    int[] best = {0, 1};
    double highest = -1;
    for (int first = 0; first < bands; first += step) {
      for (int second = first + step; second < bands; second += step) {
        double mean = new Separability(signatures.select(first, second), scheduler).mean();
        if (mean > highest) {
          highest = mean;
          best = new int[] {first, second};
        }
      }
    }
    return best;
  }

  private static double squaredDistance(double[][] root, double[] a, double[] b) {
    double[] whitened = new double[a.length];
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      double rest = a[i] - b[i];
      for (int j = 0; j < i; j++) {
        rest -= root[i][j] * whitened[j];
      }
      whitened[i] = rest / root[i][i];
      sum += whitened[i] * whitened[i];
    }
    return sum;
  }
}
