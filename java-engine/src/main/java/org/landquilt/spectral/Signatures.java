package org.landquilt.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.training.ClassMap;
import org.landquilt.training.Samples;
import org.landquilt.training.Training;

/**
 * The signature of every class, in the order of their labels.
 *
 * @param harmonicBlend whether {@link Regularisation} blends scarce classes with the harmonic mean
 *     of the sound covariances; false in the models of release 1.0, which use the pooled one
 */
public record Signatures(List<Signature> classes, boolean harmonicBlend) {
  /**
   * Checks signatures, which may come from a file.
   *
   * @throws IllegalArgumentException if there are none, or they differ in their number of bands
   */
  public Signatures {
    classes = List.copyOf(classes);
    if (classes.isEmpty()) {
      throw new IllegalArgumentException("there is no signature");
    }
    for (Signature signature : classes) {
      if (signature.bandCount() != classes.get(0).bandCount()) {
        throw new IllegalArgumentException("the signatures differ in their number of bands");
      }
    }
  }

  /** Signatures that are regularised as in release 1.0. */
  public Signatures(List<Signature> classes) {
    this(classes, false);
  }

  /** Measures all training pixels. Each class must have at least one. */
  public static Signatures measure(Raster image, Training training, Scheduler scheduler) {
    SignatureMeter meter = new SignatureMeter(scheduler);
    Training.collect(image, new ClassMap(training.legend(), training), meter, scheduler);
    return meter.signatures();
  }

  /** Measures the included samples, whose band-major values are given. A class may get none. */
  public static Signatures measure(Samples samples, float[][] values, IntPredicate included) {
    Moments[] totals = new Moments[samples.legend().size()];
    Arrays.setAll(totals, index -> new Moments(values.length));
    for (int i = 0; i < samples.size(); i++) {
      if (included.test(i)) {
        totals[samples.labels()[i] - 1].add(values, i);
      }
    }
    return of(totals);
  }

  static Signatures of(Moments[] moments) {
    List<Signature> classes = new ArrayList<>();
    for (Moments each : moments) {
      classes.add(each.signature());
    }
    return new Signatures(classes, true);
  }

  public int size() {
    return classes.size();
  }

  public int bandCount() {
    return classes.get(0).bandCount();
  }

  public Signature get(int label) {
    return classes.get(label - 1);
  }

  /** These signatures in some of their bands, numbered from 0. */
  public Signatures select(int... bands) {
    return new Signatures(classes.stream().map(each -> each.select(bands)).toList(), harmonicBlend);
  }

  /** The within-class covariance of all classes together. */
  public double[][] pooledCovariance() {
    double[][] pooled = new double[bandCount()][bandCount()];
    double freedom = 0;
    for (Signature each : classes) {
      freedom += Math.max(0, each.pixels() - 1);
    }
    for (Signature each : classes) {
      double weight = Math.max(0, each.pixels() - 1) / Math.max(1, freedom);
      for (int i = 0; i < pooled.length; i++) {
        for (int j = 0; j < pooled.length; j++) {
          pooled[i][j] += weight * each.covariance()[i][j];
        }
      }
    }
    return pooled;
  }
}
