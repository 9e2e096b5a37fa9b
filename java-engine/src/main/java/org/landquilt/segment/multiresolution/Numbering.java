package org.landquilt.segment.multiresolution;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.landquilt.raster.IntList;

/** Numbers groups of labels from 1, in the order in which they are first asked for. 0 stays 0. */
final class Numbering implements IntUnaryOperator {
  private final int[] groups;
  private final int[] numbers;
  private final IntList representatives = new IntList();

  /** Takes, for each label, the label that represents its group. */
  Numbering(int[] groups) {
    this.groups = groups;
    numbers = new int[Arrays.stream(groups).max().orElse(0) + 1];
    representatives.add(0);
  }

  @Override
  public int applyAsInt(int label) {
    int group = groups[label];
    if (numbers[group] == 0 && group != 0) {
      numbers[group] = representatives.size();
      representatives.add(group);
    }
    return numbers[group];
  }

  /** For 0 and each number given so far, the label that represents its group. */
  int[] representatives() {
    return representatives.toArray();
  }
}
