package org.landquilt.classify.ensemble;

import java.util.Arrays;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.spectral.Moments;
import org.landquilt.training.Samples;

/**
 * The minimum noise fraction transform, with the difference between neighbouring pixels as the
 * noise. Among hundreds of bands, the faint differences between crops have less variance than the
 * noisiest bands, and principal components would drop them.
 */
final class NoiseFraction {
  /** The noise that any direction is taken to have, as a share of the mean noise. */
  private static final double LEAST_NOISE = 1e-3;

  private NoiseFraction() {}

  /** The covariance of the differences between samples and their left and upper neighbours. */
  static double[][] noise(Raster image, Samples samples, float[][] values, Scheduler scheduler) {
    Moments moments = new Moments(values.length);
    for (int down = 0; down < 2; down++) {
      float[][] differences = neighbours(samples, 1 - down, down).values(image, scheduler);
      for (int i = 0; i < samples.size(); i++) {
        scheduler.checkCancelled();
        for (int band = 0; band < values.length; band++) {
          differences[band][i] -= values[band][i];
        }
        if (Float.isFinite(differences[0][i])) {
          moments.add(differences, i);
        }
      }
    }
    return moments.signature().covariance();
  }

  /** A sample on the edge of its block is its own neighbour, which keeps the samples in order. */
  private static Samples neighbours(Samples samples, int left, int up) {
    return new Samples(
        samples.legend(),
        Arrays.stream(samples.columns())
            .map(x -> x % Scheduler.BLOCK == 0 ? x : x - left)
            .toArray(),
        Arrays.stream(samples.rows()).map(y -> y % Scheduler.BLOCK == 0 ? y : y - up).toArray(),
        samples.labels(),
        samples.patches());
  }

  /**
   * Turns uncorrelated axes of unit variance into others that span the same space, the least noisy
   * first.
   *
   * @param axes by axis and then band
   * @param variances of the standardised bands along each axis
   */
  static double[][] rotate(double[][] axes, double[] variances, double[][] noise) {
    RealMatrix basis = MatrixUtils.createRealMatrix(axes);
    RealMatrix inBasis =
        basis.multiply(MatrixUtils.createRealMatrix(noise)).multiplyTransposed(basis);
    double total = 0;
    for (int axis = 0; axis < axes.length; axis++) {
      total += inBasis.getEntry(axis, axis) * variances[axis];
    }
    for (int axis = 0; axis < axes.length; axis++) {
      inBasis.addToEntry(axis, axis, (LEAST_NOISE * total / axes.length + 1e-12) / variances[axis]);
    }
    RealMatrix turned = new SingularValueDecomposition(inBasis).getVT().multiply(basis);
    double[][] result = new double[axes.length][];
    Arrays.setAll(result, axis -> turned.getRow(axes.length - 1 - axis));
    return result;
  }
}
