package org.landquilt.change;

import java.util.Arrays;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.special.Gamma;
import org.landquilt.raster.Scheduler;

/**
 * Iteratively reweighted multivariate alteration detection (IR-MAD, after Nielsen).
 *
 * <p>Canonical correlation analysis finds pairs of band combinations, one from each date, that
 * agree as well as possible. Their differences are the MAD variates. Each is scaled to unit
 * variance, so the sum of their squares is about chi-squared where nothing changed. That gives each
 * pixel a probability of no change, which weights it in the next round. A gain, an offset or
 * another set of bands on either date has no effect.
 *
 * @param variates for each MAD variate, a weight for each band of both dates
 * @param mean the weighted mean of those bands
 */
record Alteration(double[][] variates, double[] mean) {
  private static final int MOST_ROUNDS = 30;
  private static final double SETTLED_CORRELATION = 1e-3;

  /** A direction with less than this share of the largest variance repeats other bands. */
  private static final double NEGLIGIBLE_SHARE = 1e-8;

  /** Keeps images that agree exactly from having their rounding errors magnified. */
  private static final double SMALLEST_VARIANCE = 1e-6;

  /** The pixels that a thread weighs at a time. */
  private static final int RUN = 4096;

  private record Round(Alteration alteration, double[] correlations) {}

  /**
   * Fits to sample pixels, given by band and then pixel. The earlier date's bands come first. There
   * are no variates if either date has no variation.
   */
  static Alteration fit(float[][] sample, int earlierBands, Scheduler scheduler) {
    double[] weights = new double[sample[0].length];
    Arrays.fill(weights, 1);
    Round last = round(sample, earlierBands, weights, scheduler.stage(0, 0));
    for (int count = 1; count < MOST_ROUNDS && last.correlations.length > 0; count++) {
      scheduler.advance((double) count / MOST_ROUNDS);
      Scheduler quiet = scheduler.stage((double) count / MOST_ROUNDS, (double) count / MOST_ROUNDS);
      last.alteration.weigh(sample, weights, quiet);
      Round next = round(sample, earlierBands, weights, quiet);
      if (next.correlations.length < last.correlations.length) {
        // The pixels that still have weight no longer span the bands, so the last fit stands.
        break;
      }
      boolean settled = largestStep(last, next) < SETTLED_CORRELATION;
      last = next;
      if (settled) {
        break;
      }
    }
    return last.alteration;
  }

  private static double largestStep(Round last, Round next) {
    double largest = 0;
    for (int i = 0; i < last.correlations.length; i++) {
      largest = Math.max(largest, Math.abs(next.correlations[i] - last.correlations[i]));
    }
    return largest;
  }

  int degreesOfFreedom() {
    return variates.length;
  }

  /** The length of each pixel's vector of variates; NaN where a band is. */
  float[] magnitudes(float[][] bands) {
    float[] sums = new float[bands[0].length];
    float[] variate = new float[sums.length];
    for (double[] weights : variates) {
      Arrays.fill(variate, 0);
      for (int band = 0; band < bands.length; band++) {
        add(bands[band], (float) mean[band], (float) weights[band], variate);
      }
      for (int i = 0; i < sums.length; i++) {
        sums[i] += variate[i] * variate[i];
      }
    }
    for (int i = 0; i < sums.length; i++) {
      sums[i] = (float) Math.sqrt(sums[i]);
    }
    return sums;
  }

  private static void add(float[] values, float mean, float weight, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += weight * (values[i] - mean);
    }
  }

  /** Sets each pixel's weight to its probability of no change. */
  private void weigh(float[][] sample, double[] weights, Scheduler scheduler) {
    float[] magnitudes = magnitudes(sample);
    scheduler.forEach(
        (weights.length + RUN - 1) / RUN,
        run -> {
          for (int i = run * RUN; i < Math.min(weights.length, (run + 1) * RUN); i++) {
            double chiSquared = (double) magnitudes[i] * magnitudes[i];
            weights[i] =
                chiSquared < 100.0 * variates.length
                    ? Gamma.regularizedGammaQ(variates.length / 2.0, chiSquared / 2, 1e-7, 10_000)
                    : 0;
          }
        });
  }

  private static Round round(float[][] sample, int split, double[] weights, Scheduler scheduler) {
    int bands = sample.length;
    double total = Arrays.stream(weights).sum();
    double[] mean = new double[bands];
    for (int band = 0; band < bands; band++) {
      // Summed about the first value, so that a constant band has exactly no variance.
      double sum = 0;
      for (int i = 0; i < weights.length; i++) {
        sum += weights[i] * ((double) sample[band][i] - sample[band][0]);
      }
      mean[band] = sample[band][0] + sum / total;
    }
    RealMatrix covariance = covariance(sample, mean, weights, scheduler).scalarMultiply(1 / total);
    double[][] first = whitener(covariance.getSubMatrix(0, split - 1, 0, split - 1));
    double[][] second = whitener(covariance.getSubMatrix(split, bands - 1, split, bands - 1));
    if (first.length == 0 || second.length == 0) {
      return new Round(new Alteration(new double[0][], mean), new double[0]);
    }
    RealMatrix earlier = MatrixUtils.createRealMatrix(first);
    RealMatrix later = MatrixUtils.createRealMatrix(second);
    SingularValueDecomposition canonical =
        new SingularValueDecomposition(
            earlier
                .multiply(covariance.getSubMatrix(0, split - 1, split, bands - 1))
                .multiplyTransposed(later));
    double[] correlations = canonical.getSingularValues();
    double[][] variates = new double[correlations.length][bands];
    for (int i = 0; i < variates.length; i++) {
      double deviation = Math.sqrt(Math.max(SMALLEST_VARIANCE, 2 * (1 - correlations[i])));
      double[] a = earlier.preMultiply(canonical.getU().getColumn(i));
      double[] b = later.preMultiply(canonical.getV().getColumn(i));
      for (int band = 0; band < bands; band++) {
        variates[i][band] = (band < split ? a[band] : -b[band - split]) / deviation;
      }
    }
    return new Round(new Alteration(variates, mean), correlations);
  }

  /** The weighted sums of products about the mean. */
  private static RealMatrix covariance(
      float[][] sample, double[] mean, double[] weights, Scheduler scheduler) {
    double[][] sums = new double[sample.length][sample.length];
    scheduler.forEach(
        sample.length,
        band -> {
          for (int other = 0; other <= band; other++) {
            double sum = 0;
            for (int i = 0; i < weights.length; i++) {
              sum += weights[i] * (sample[band][i] - mean[band]) * (sample[other][i] - mean[other]);
            }
            sums[band][other] = sum;
            sums[other][band] = sum;
          }
        });
    return MatrixUtils.createRealMatrix(sums);
  }

  /** Rows that map one date's bands to uncorrelated axes of unit variance, less the empty axes. */
  private static double[][] whitener(RealMatrix covariance) {
    double[] scales = new double[covariance.getRowDimension()];
    for (int band = 0; band < scales.length; band++) {
      double variance = covariance.getEntry(band, band);
      scales[band] = variance > 0 ? 1 / Math.sqrt(variance) : 0;
    }
    if (Arrays.stream(scales).allMatch(scale -> scale == 0)) {
      return new double[0][];
    }
    RealMatrix scaling = MatrixUtils.createRealDiagonalMatrix(scales);
    SingularValueDecomposition axes =
        new SingularValueDecomposition(scaling.multiply(covariance).multiply(scaling));
    double[] variances = axes.getSingularValues();
    int rank =
        (int) Arrays.stream(variances).filter(v -> v > NEGLIGIBLE_SHARE * variances[0]).count();
    double[][] rows = new double[rank][scales.length];
    for (int axis = 0; axis < rank; axis++) {
      for (int band = 0; band < scales.length; band++) {
        rows[axis][band] =
            axes.getV().getEntry(band, axis) * scales[band] / Math.sqrt(variances[axis]);
      }
    }
    return rows;
  }
}
