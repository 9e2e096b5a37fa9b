package org.landquilt.classify.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How the training patches were classified while each was held out. Arrays count classes from 0.
 *
 * @param confusion training pixels by drawn and then mapped class, scaled up from those tested; a
 *     class that could not be tested has none
 * @param patchCounts the patches of each class that were sampled
 * @param suspects the patches that were most clearly taken for another class, the largest first
 * @param interval where the accuracy of the whole map probably lies
 */
public record Validation(
    double[][] confusion, int[] patchCounts, List<Suspect> suspects, Interval interval) {
  /**
   * A 95% interval of accuracy, as shares from 0 to 1; NaN if nothing could be held out.
   *
   * @param trusted false if the main classes were trained in too few separate places; the accuracy
   *     may then lie far outside
   */
  public record Interval(double low, double high, boolean trusted) {
    /**
     * The separate places in which a class must be trained for its part of the estimate to count.
     */
    public static final int ENOUGH_PLACES = 10;

    static final Interval UNKNOWN = new Interval(Double.NaN, Double.NaN, false);
  }

  /** A validation without an interval. */
  public Validation(double[][] confusion, int[] patchCounts, List<Suspect> suspects) {
    this(confusion, patchCounts, suspects, Interval.UNKNOWN);
  }

  /**
   * A training patch that looks like another class.
   *
   * @param column with {@code row}, a pixel of the patch
   * @param share how much of it was given {@code mappedLabel}
   */
  public record Suspect(int column, int row, int label, int mappedLabel, double share) {}

  /** The share of held-out pixels that got their own class; NaN if none could be held out. */
  public double accuracy() {
    return IntStream.range(0, confusion.length).mapToDouble(i -> confusion[i][i]).sum()
        / IntStream.rangeClosed(1, confusion.length).mapToDouble(this::drawn).sum();
  }

  /** The share of a class's pixels that were given {@code mappedLabel}; NaN if it is untested. */
  public double share(int label, int mappedLabel) {
    return confusion[label - 1][mappedLabel - 1] / drawn(label);
  }

  /** The share of the pixels given a label that had been drawn as that class. */
  public double precision(int label) {
    return confusion[label - 1][label - 1] / mapped(label);
  }

  /** NaN if the class is untested. */
  public double f1(int label) {
    double drawn = drawn(label);
    return drawn > 0 ? 2 * confusion[label - 1][label - 1] / (drawn + mapped(label)) : Double.NaN;
  }

  /** The mean over the tested classes. */
  public double meanF1() {
    return IntStream.rangeClosed(1, confusion.length)
        .mapToDouble(this::f1)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  /** The other class that took most of this one, or 0 if none took any. */
  public int rival(int label) {
    int rival = 0;
    for (int other = 1; other <= confusion.length; other++) {
      if (other != label && share(label, other) > (rival == 0 ? 0 : share(label, rival))) {
        rival = other;
      }
    }
    return rival;
  }

  private double drawn(int label) {
    return Arrays.stream(confusion[label - 1]).sum();
  }

  private double mapped(int label) {
    return Arrays.stream(confusion).mapToDouble(row -> row[label - 1]).sum();
  }
}
