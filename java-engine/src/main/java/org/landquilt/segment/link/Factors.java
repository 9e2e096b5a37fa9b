package org.landquilt.segment.link;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.Grid;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.spectral.Cholesky;
import org.landquilt.spectral.transform.LinearTransform;

/**
 * The combinations of features that tell an image's textures apart: its maximum autocorrelation
 * factors. Nearby windows mostly show one texture, so their differences measure the noise within a
 * texture. The factors vary most over the image for that noise, which is their unit.
 */
final class Factors {
  static final int MOST = 10;

  /** The share of pairs that counts as noise; the most unlike ones straddle a border. */
  private static final double PAIRS_WITHIN_A_TEXTURE = 0.85;

  private static final int TRIMMINGS = 2;

  /**
   * No axis gets the weight 0, because a thin line looks like noise until its pairs have been
   * trimmed.
   */
  private static final double LEAST_SIGNAL = 0.01;

  private Factors() {}

  /** The factors of the channels' texture, or at radius 0 of the channels themselves. */
  static MemoryRaster of(MemoryRaster channels, int radius, Scheduler scheduler) {
    Raster features = radius == 0 ? channels : new CentredHlac(channels, radius);
    Footprint footprint = footprint(radius);
    FeatureSample sample =
        FeatureSample.draw(features, channels, radius, footprint, scheduler.stage(0, 0.3));
    LinearTransform axes = fit(sample, features.bandCount());
    MemoryRaster factors = MemoryRaster.allocate(channels.grid(), axes.axisCount());
    Scheduler tiles = scheduler.stage(0.3, 1).withTileSide(tileSide(radius));
    tiles.forEachTile(
        channels.grid(),
        footprint,
        window -> factors.write(project(features.read(window), axes, tiles)));
    return factors;
  }

  private static Tile project(Tile features, LinearTransform axes, Scheduler scheduler) {
    Grid patch = Grid.of(features.window().width(), features.window().height());
    MemoryRaster factors = MemoryRaster.allocate(patch, axes.axisCount());
    axes.apply(MemoryRaster.of(patch, features.bands()), factors, scheduler);
    return new Tile(features.window(), factors.values());
  }

  /** Fixed, because the rounding of features depends on where their tile starts. */
  static int tileSide(int radius) {
    return Math.max(120, 4 * radius);
  }

  /** Two sets of the features of five channels, and the scratch space that forms them. */
  static Footprint footprint(int radius) {
    return new Footprint(CentredHlac.margin(radius), 700);
  }

  private static LinearTransform fit(FeatureSample sample, int length) {
    double[] mean = new double[length];
    for (double[] point : sample.points()) {
      Arrays.setAll(mean, i -> mean[i] + point[i] / sample.points().size());
    }
    RealMatrix total = scatter(sample.points(), mean);
    double[][] axes = axes(total, sample.differences());
    for (int pass = 0; pass < TRIMMINGS && !sample.differences().isEmpty(); pass++) {
      axes = axes(total, shortest(sample.differences(), MatrixUtils.createRealMatrix(axes)));
    }
    return new LinearTransform(Collections.nCopies(axes.length, "Factor"), axes, mean);
  }

  /** Each axis is weighted by the root of the share of its variance that is not noise. */
  private static double[][] axes(RealMatrix total, List<double[]> differences) {
    int length = total.getRowDimension();
    // Adding the identity sets a floor under the noise, and keeps the matrix positive definite.
    RealMatrix noise =
        scatter(differences, new double[length])
            .scalarMultiply(0.5)
            .add(MatrixUtils.createRealIdentityMatrix(length));
    RealMatrix whitener =
        MatrixUtils.inverse(
            MatrixUtils.createRealMatrix(Cholesky.root(noise.getData()).orElseThrow()));
    // The symmetric eigen solver fails to converge on the singular matrices of noiseless images.
    SingularValueDecomposition spread =
        new SingularValueDecomposition(whitener.multiply(total).multiplyTransposed(whitener));
    double[] variances = spread.getSingularValues();
    double[][] axes = new double[Math.min(length, MOST)][];
    for (int axis = 0; axis < axes.length; axis++) {
      double weight = Math.sqrt(Math.max(LEAST_SIGNAL, 1 - 1 / variances[axis]));
      axes[axis] =
          whitener.preMultiply(spread.getU().getColumnVector(axis)).mapMultiply(weight).toArray();
    }
    return axes;
  }

  private static List<double[]> shortest(List<double[]> differences, RealMatrix axes) {
    double[] lengths = new double[differences.size()];
    for (int i = 0; i < lengths.length; i++) {
      for (double component : axes.operate(differences.get(i))) {
        lengths[i] += component * component;
      }
    }
    double[] sorted = lengths.clone();
    Arrays.sort(sorted);
    double limit = sorted[(int) (PAIRS_WITHIN_A_TEXTURE * (sorted.length - 1))];
    return IntStream.range(0, lengths.length)
        .filter(i -> lengths[i] <= limit)
        .mapToObj(differences::get)
        .toList();
  }

  private static RealMatrix scatter(List<double[]> vectors, double[] centre) {
    double[][] sums = new double[centre.length][centre.length];
    double[] centred = new double[centre.length];
    for (double[] vector : vectors) {
      Arrays.setAll(centred, i -> vector[i] - centre[i]);
      for (int i = 0; i < centred.length; i++) {
        double[] row = sums[i];
        double factor = centred[i];
        for (int j = 0; j < row.length; j++) {
          row[j] += factor * centred[j];
        }
      }
    }
    return MatrixUtils.createRealMatrix(sums).scalarMultiply(1.0 / Math.max(1, vectors.size()));
  }
}
