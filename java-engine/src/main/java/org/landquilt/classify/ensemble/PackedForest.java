package org.landquilt.classify.ensemble;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A forest that is ready to vote. Its trees are dealt in turn into groups, and each cell of a map
 * is voted on by one group.
 */
final class PackedForest {
  /** A model with a stacking has a group for each cell of a 2 x 2 square. */
  static final int GROUPS = 4;

  private final List<PackedTree> trees;
  private final int groupCount;
  private final int[] testedFeatures;

  PackedForest(Learners learners) {
    trees = learners.trees().stream().map(PackedTree::new).toList();
    // A model without stacking has a group for each colour of a chessboard.
    groupCount = learners.discriminant() == null ? 2 : GROUPS;
    BitSet tested = new BitSet();
    trees.forEach(tree -> tested.or(tree.testedFeatures()));
    testedFeatures = tested.stream().toArray();
  }

  int groupCount() {
    return groupCount;
  }

  int groupAt(int column, int row) {
    return groupCount == GROUPS ? 2 * (row & 1) + (column & 1) : (column + row) & 1;
  }

  /** The only features whose values a batch needs. */
  int[] testedFeatures() {
    return testedFeatures;
  }

  /** The probability that one vote stands for. */
  float voteShare() {
    return (float) groupCount / trees.size();
  }

  /** Replaces the votes of a batch, given the cases of each group. */
  void vote(PackedTree.Batch batch, int[][] cases) {
    Arrays.fill(batch.votes, 0);
    // A group's cases stay in the cache while all its trees vote.
    for (int group = 0; group < groupCount; group++) {
      for (int tree = group; tree < trees.size() && cases[group].length > 0; tree += groupCount) {
        trees.get(tree).vote(batch, cases[group]);
      }
    }
  }
}
