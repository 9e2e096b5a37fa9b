package org.landquilt.classify.ensemble;

/**
 * A decision tree with its nodes in preorder. A value up to the threshold goes to the next node,
 * and a greater one to the node's target.
 *
 * @param features the feature that each node tests, or {@link #LEAF}
 * @param targets the node to jump to or, for a leaf, its class counted from 0
 */
public record Tree(int[] features, float[] thresholds, int[] targets) {
  static final int LEAF = -1;
  static final int DEEPEST = 64;

  public Tree {
    ModelChecks.require(
        targets.length == features.length
            && ModelChecks.holds(thresholds, features.length, Float.MAX_VALUE)
            && end(features, targets, 0, 0) == features.length,
        "forest");
  }

  /** The node after a branch. Checks that the branch is a tree, and not too deep. */
  private static int end(int[] features, int[] targets, int node, int depth) {
    ModelChecks.require(node < features.length && depth <= DEEPEST, "forest");
    if (features[node] == LEAF) {
      return node + 1;
    }
    ModelChecks.require(end(features, targets, node + 1, depth + 1) == targets[node], "forest");
    return end(features, targets, targets[node], depth + 1);
  }

  boolean fits(int featureCount, int classCount) {
    boolean fits = true;
    for (int node = 0; node < features.length; node++) {
      fits &=
          features[node] == LEAF
              ? targets[node] >= 0 && targets[node] < classCount
              : features[node] >= 0 && features[node] < featureCount;
    }
    return fits;
  }

  /**
   * Adds one vote for each of some cases. All go down the tree together, which needs no
   * unpredictable branch.
   *
   * @param values by feature and then case
   * @param votes by class and then case
   */
  void vote(float[][] values, int[] cases, float[][] votes) {
    new Descent(this, values, votes)
        .visit(0, cases.clone(), new int[cases.length], 0, cases.length);
  }

  private record Descent(Tree tree, float[][] values, float[][] votes) {
    void visit(int node, int[] cases, int[] spare, int from, int to) {
      if (tree.features[node] == LEAF) {
        float[] tally = votes[tree.targets[node]];
        for (int i = from; i < to; i++) {
          tally[cases[i]]++;
        }
        return;
      }
      int middle =
          partition(values[tree.features[node]], tree.thresholds[node], cases, spare, from, to);
      if (middle > from) {
        visit(node + 1, spare, cases, from, middle);
      }
      if (middle < to) {
        visit(tree.targets[node], spare, cases, middle, to);
      }
    }
  }

  /** Copies cases with those up to the threshold first, and returns where the others start. */
  static int partition(float[] values, float threshold, int[] cases, int[] out, int from, int to) {
    int front = from;
    for (int i = from; i < to; i++) {
      int moved = cases[i];
      // Written at both open ends; the end that does not advance is written over later.
      out[front] = moved;
      out[to - 1 - i + front] = moved;
      front += atOrBelow(values[moved], threshold);
    }
    return front;
  }

  /** 1 or 0, from the sign of the difference. */
  static int atOrBelow(float value, float threshold) {
    return ~Float.floatToRawIntBits(threshold - value) >>> 31;
  }
}
