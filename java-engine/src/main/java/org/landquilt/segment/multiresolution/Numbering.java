package org.landquilt.segment.multiresolution;

import java.util.function.IntUnaryOperator;

/** Numbers groups of labels from 1, in the order in which they are first asked for. 0 stays 0. */
final class Numbering implements IntUnaryOperator {
  private final int[] groups;
  private final int[] numbers;
  private int count;

  /** Takes, for each label, the label that represents its group. */
  Numbering(int[] groups) {
    this.groups = groups;
    numbers = new int[groups.length];
  }

  @Override
  public int applyAsInt(int label) {
    int group = groups[label];
    if (numbers[group] == 0 && group != 0) {
      numbers[group] = ++count;
    }
    return numbers[group];
  }

  /** How many numbers have been given. */
  int count() {
    return count;
  }
}
