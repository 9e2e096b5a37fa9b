package org.landquilt.accuracy;

import java.util.stream.IntStream;

/**
 * Accuracy and area from a random sample stratified by the map's classes, after Olofsson and others
 * (2014). The estimates cover only the mapped classes that have a sample.
 */
public final class StratifiedEstimates {
  private static final double Z_95 = 1.96;

  /** A value and half the width of its 95% interval, which is NaN if a stratum has one sample. */
  public record Estimate(double value, double margin) {
    private static Estimate of(double value, double variance) {
      return new Estimate(value, Z_95 * Math.sqrt(variance));
    }
  }

  private final ConfusionMatrix sample;
  private final double[] areas;
  private final long[] sampleSizes;
  private final double sampledArea;

  /** Takes each class's area on the map, by label, in any unit. */
  public StratifiedEstimates(ConfusionMatrix sample, double[] mappedAreas) {
    this.sample = sample;
    areas = mappedAreas.clone();
    sampleSizes = IntStream.rangeClosed(0, sample.size()).mapToLong(sample::mapTotal).toArray();
    sampledArea = strata().mapToDouble(stratum -> areas[stratum]).sum();
  }

  /** The share of the map that lies in classes with a sample. */
  public double coverage() {
    return sampledArea / sample.labels().mapToDouble(label -> areas[label]).sum();
  }

  public Estimate overallAccuracy() {
    return Estimate.of(
        strata().mapToDouble(i -> areas[i] * share(i, i)).sum() / sampledArea,
        strata().mapToDouble(i -> areaVariance(i, i)).sum() / (sampledArea * sampledArea));
  }

  public Estimate usersAccuracy(int label) {
    return Estimate.of(share(label, label), shareVariance(label, label));
  }

  public Estimate producersAccuracy(int label) {
    double area = area(label).value();
    boolean sampled = sampleSizes[label] > 0;
    double accuracy = (sampled ? areas[label] * share(label, label) : 0) / area;
    double found = sampled ? areaVariance(label, label) : 0;
    double missed = strata().filter(i -> i != label).mapToDouble(i -> areaVariance(i, label)).sum();
    return Estimate.of(
        accuracy,
        ((1 - accuracy) * (1 - accuracy) * found + accuracy * accuracy * missed) / (area * area));
  }

  /** The class's true area, in the unit of the mapped areas. */
  public Estimate area(int label) {
    return Estimate.of(
        strata().mapToDouble(i -> areas[i] * share(i, label)).sum(),
        strata().mapToDouble(i -> areaVariance(i, label)).sum());
  }

  private IntStream strata() {
    return sample.labels().filter(label -> sampleSizes[label] > 0);
  }

  private double share(int stratum, int label) {
    return sample.count(stratum, label) / (double) sampleSizes[stratum];
  }

  private double shareVariance(int stratum, int label) {
    return share(stratum, label)
        * (1 - share(stratum, label))
        / (double) (sampleSizes[stratum] - 1);
  }

  private double areaVariance(int stratum, int label) {
    return areas[stratum] * areas[stratum] * shareVariance(stratum, label);
  }
}
