package org.landquilt.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.landquilt.raster.Band;
import org.landquilt.raster.IntList;
import org.landquilt.training.Legend;

/**
 * Makes every covariance safe to invert, leaving sound ones exactly as measured.
 *
 * <p>Bands that add nothing for any class (constant, or a copy or mix of earlier ones) are left
 * out. A class that is singular or under-sampled in the rest is blended with the harmonic mean of
 * the sound classes' covariances. Without a sound class, or without {@link
 * Signatures#harmonicBlend}, it is blended with the pooled covariance, which is itself blended with
 * its diagonal when it rests on too few pixels.
 */
public final class Regularisation {
  /** A band is redundant when earlier ones explain all but this share of its variance. */
  private static final double DEPENDENT = 1e-9;

  private static final int PIXELS_PER_BAND = 2;
  private static final double LEAST_BLEND = 0.01;

  /** More warnings than this would bury the one that names their cause. */
  private static final int NAMED_CLASSES = 20;

  private final Signatures signatures;
  private final int[] usedBands;
  private final double[][] pooled;
  private final List<double[][]> covariances = new ArrayList<>();
  private final IntList blendedLabels = new IntList();

  public Regularisation(Signatures measured) {
    signatures = measured;
    double[][] total = totalCovariance(measured);
    usedBands = informativeBands(total, pixelCount(measured));
    Signatures used = measured.select(usedBands);
    pooled = soundPooled(used, total);
    List<Signature> sound = new ArrayList<>();
    for (int label = 1; label <= used.size(); label++) {
      Signature signature = used.get(label);
      covariances.add(signature.covariance());
      if (signature.pixels() >= (long) PIXELS_PER_BAND * usedBands.length
          && isSound(signature.covariance(), pooled)) {
        sound.add(signature);
      } else {
        blendedLabels.add(label);
      }
    }
    boolean harmonic = measured.harmonicBlend() && !sound.isEmpty() && !blendedLabels.isEmpty();
    double[][] target = harmonic ? harmonicMean(sound).orElse(pooled) : pooled;
    for (int label : blendedLabels.toArray()) {
      Signature signature = used.get(label);
      covariances.set(
          label - 1, blend(signature.covariance(), target, weightFor(signature.pixels() - 1)));
    }
  }

  /** The bands, numbered from 0, that the covariances cover. */
  public int[] usedBands() {
    return usedBands.clone();
  }

  public double[][] covariance(int label) {
    return covariances.get(label - 1);
  }

  public double[][] pooledCovariance() {
    return pooled;
  }

  /** What was changed and what the user can do about it, one message per band or class. */
  public List<String> warnings(Legend legend, List<Band> bands) {
    List<String> warnings = new ArrayList<>();
    double[][] total = totalCovariance(signatures);
    for (int band = 0, used = 0; band < bands.size(); band++) {
      if (used < usedBands.length && usedBands[used] == band) {
        used++;
      } else {
        warnings.add(
            describe(band, bands)
                + (total[band][band] > 0 ? " repeats other bands" : " is constant")
                + " in the training pixels, which makes every covariance singular. It is left out.");
      }
    }
    for (int label :
        Arrays.copyOf(blendedLabels.toArray(), Math.min(NAMED_CLASSES, blendedLabels.size()))) {
      warnings.add(
          "Class '"
              + legend.name(label)
              + "' "
              + fault(signatures.get(label), bands)
              + ", so its covariance is regularised towards that of the others."
              + " Add training for it or use fewer bands.");
    }
    if (blendedLabels.size() > NAMED_CLASSES) {
      warnings.add(
          blendedLabels.size() - NAMED_CLASSES + " more classes are regularised likewise.");
    }
    return warnings;
  }

  private String fault(Signature signature, List<Band> bands) {
    if (signature.pixels() < (long) PIXELS_PER_BAND * usedBands.length) {
      return "has only "
          + signature.pixels()
          + " training pixels for "
          + usedBands.length
          + " bands";
    }
    for (int band : usedBands) {
      if (signature.covariance()[band][band] <= 0) {
        return "is constant in " + describe(band, bands);
      }
    }
    double[][] own = signature.select(usedBands).covariance();
    return isSound(own, own)
        ? "varies over 30,000 times less than the classes do on average"
        : "has a singular covariance";
  }

  private static String describe(int band, List<Band> bands) {
    String number = "Band " + (band + 1);
    String name = bands.get(band).name();
    return name.equalsIgnoreCase(number) ? number : number + " (" + name + ")";
  }

  private double weightFor(long freedom) {
    return Math.max(
        LEAST_BLEND, usedBands.length / (double) (usedBands.length + Math.max(0, freedom)));
  }

  private double[][] soundPooled(Signatures used, double[][] total) {
    double[][] measured = used.pooledCovariance();
    double[][] diagonal = new double[measured.length][measured.length];
    for (int i = 0; i < measured.length; i++) {
      double spread = total[usedBands[i]][usedBands[i]];
      diagonal[i][i] = Math.max(measured[i][i], spread > 0 ? 1e-6 * spread : 1);
    }
    long freedom = pixelCount(used) - used.size();
    return freedom >= (long) PIXELS_PER_BAND * measured.length && isSound(measured, diagonal)
        ? measured
        : blend(measured, diagonal, weightFor(freedom));
  }

  /**
   * The inverse of the mean inverse covariance, weighted by degrees of freedom. One area under
   * cloud makes the pooled covariance huge, and a class blended with that would take every odd
   * pixel of the image. This mean hardly feels it. Empty if rounding leaves it singular.
   */
  private static Optional<double[][]> harmonicMean(List<Signature> sound) {
    double[][] precision = new double[sound.get(0).bandCount()][sound.get(0).bandCount()];
    double freedom = 0;
    for (Signature each : sound) {
      freedom += each.pixels() - 1;
      precision =
          blend(
              precision,
              inverse(Gaussians.rootOf(each.covariance())),
              (each.pixels() - 1) / freedom);
    }
    return Cholesky.root(precision).map(Regularisation::inverse);
  }

  /** The inverse of the matrix that has this Cholesky root. */
  private static double[][] inverse(double[][] root) {
    double[][] inverse = new double[root.length][root.length];
    for (double[] row : Cholesky.invert(root)) {
      for (int i = 0; i < row.length; i++) {
        for (int j = 0; j < row.length; j++) {
          inverse[i][j] += row[i] * row[j];
        }
      }
    }
    return inverse;
  }

  private static boolean isSound(double[][] covariance, double[][] scale) {
    Optional<double[][]> root = Cholesky.root(covariance);
    for (int i = 0; i < covariance.length && root.isPresent(); i++) {
      double unexplained = root.get()[i][i] * root.get()[i][i];
      if (unexplained <= DEPENDENT * Math.max(covariance[i][i], scale[i][i])) {
        return false;
      }
    }
    return root.isPresent();
  }

  static double[][] blend(double[][] own, double[][] target, double weight) {
    double[][] blended = new double[own.length][own.length];
    for (int i = 0; i < own.length; i++) {
      for (int j = 0; j < own.length; j++) {
        blended[i][j] = (1 - weight) * own[i][j] + weight * target[i][j];
      }
    }
    return blended;
  }

  private static long pixelCount(Signatures signatures) {
    long pixels = 0;
    for (Signature each : signatures.classes()) {
      pixels += each.pixels();
    }
    return pixels;
  }

  /**
   * The covariance of all training together. It is summed about one class's mean, so that a
   * constant band gets exactly 0.
   */
  private static double[][] totalCovariance(Signatures signatures) {
    double[][] total = signatures.pooledCovariance();
    double[] origin =
        signatures.classes().stream()
            .filter(each -> each.pixels() > 0)
            .findFirst()
            .orElse(signatures.get(1))
            .mean();
    for (Signature each : signatures.classes()) {
      for (int i = 0; i < total.length && each.pixels() > 0; i++) {
        for (int j = 0; j < total.length; j++) {
          total[i][j] +=
              (each.mean()[i] - origin[i]) * (each.mean()[j] - origin[j]) / signatures.size();
        }
      }
    }
    return total;
  }

  /**
   * The bands that are not constant or a mix of earlier ones. With few pixels any band looks like a
   * mix, so then only exact copies are dropped.
   */
  private static int[] informativeBands(double[][] total, long pixels) {
    boolean[] redundant =
        pixels > (long) PIXELS_PER_BAND * total.length
            ? Cholesky.dependentColumns(total, DEPENDENT)
            : copies(total);
    IntList kept = new IntList();
    for (int band = 0; band < total.length; band++) {
      if (!redundant[band]) {
        kept.add(band);
      }
    }
    return kept.isEmpty() ? new int[] {0} : kept.toArray();
  }

  private static boolean[] copies(double[][] total) {
    boolean[] copies = new boolean[total.length];
    for (int i = 0; i < total.length; i++) {
      copies[i] = total[i][i] <= 0;
      for (int j = 0; j < i; j++) {
        copies[i] |= total[i][j] == total[i][i] && total[i][j] == total[j][j];
      }
    }
    return copies;
  }
}
