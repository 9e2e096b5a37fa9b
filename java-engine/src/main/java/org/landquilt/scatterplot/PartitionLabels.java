package org.landquilt.scatterplot;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.landquilt.scatterplot.Verdict.Status;
import org.landquilt.training.LandClass;
import org.landquilt.training.Legend;

/**
 * The land-cover class of each partition. A class that the user gives comes first, then the
 * partition's own name, and last its training pixels. Partitions are known by their labels.
 */
public final class PartitionLabels {
  private final Legend partitions;
  private final GrowingLegend classes;
  private final int[] labels;
  private final Verdict[] verdicts;

  /**
   * Labels the partitions that training decides.
   *
   * @param classes begins as the training's legend, which may be empty
   * @param training what the training pixels say of each partition
   */
  public PartitionLabels(Legend partitions, GrowingLegend classes, IntFunction<Verdict> training) {
    this.partitions = partitions;
    this.classes = classes;
    labels = new int[partitions.size() + 1];
    verdicts = new Verdict[labels.length];
    for (int partition = 1; partition < labels.length; partition++) {
      verdicts[partition] = training.apply(partition);
      if (verdicts[partition].status() == Status.TRAINED) {
        labels[partition] = verdicts[partition].ranking().get(0).label();
      }
    }
  }

  public Legend partitions() {
    return partitions;
  }

  /** The land-cover classes so far, to which a caller adds those that it gives. */
  public GrowingLegend classes() {
    return classes;
  }

  /** Gives a partition a label of {@link #classes}, or 0 for none, whatever its training says. */
  public void give(int partition, int label) {
    labels[partition] = label;
    verdicts[partition] = new Verdict(Status.GIVEN, verdicts[partition].ranking());
  }

  /** Makes each partition that has a name of its own, and was given no class, that class. */
  public void keepNamed() {
    for (int partition = 1; partition < labels.length; partition++) {
      LandClass own = partitions.get(partition);
      if (verdicts[partition].status() != Status.GIVEN && !GrowingLegend.isNumbered(own)) {
        give(partition, classes.add(own));
      }
    }
  }

  /** For each partition, the label of its class; 0 for none. */
  public int[] labels() {
    return labels.clone();
  }

  public Verdict verdict(int partition) {
    return verdicts[partition];
  }

  /** The codes of the partitions of one status. */
  public List<String> codesWith(Status status) {
    List<String> codes = new ArrayList<>();
    for (int partition = 1; partition < labels.length; partition++) {
      if (verdicts[partition].status() == status) {
        codes.add(Integer.toString(partitions.get(partition).code()));
      }
    }
    return codes;
  }
}
