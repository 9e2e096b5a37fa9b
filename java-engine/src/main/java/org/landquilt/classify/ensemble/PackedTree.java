package org.landquilt.classify.ensemble;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A {@link Tree} in the form that is quickest to descend. A node is one long: its threshold, its
 * first child and its feature. The second child follows the first, and a leaf is its own first
 * child with a threshold that no value reaches, so a step down needs no branch. The last bits of
 * that threshold are the leaf's class.
 */
final class PackedTree {
  private static final int FEATURE_BITS = 9;
  private static final int FEATURE_MASK = (1 << FEATURE_BITS) - 1;
  static final int MOST_NODES = 1 << (Integer.SIZE - FEATURE_BITS);

  /** Far beyond any feature, and the least threshold of a leaf. */
  private static final float UNREACHED = 0x1p127f;

  private static final int LEAF_BITS = Float.floatToRawIntBits(UNREACHED);
  private static final int NODES_PER_CACHE_LINE = 8;

  /** Looking for finished cases costs more than a step, so it is done after several. */
  private static final int LATER_STEPS = 4;

  /** About the depth that a balanced tree of this size would have. */
  private final int firstSteps;

  private final long[] nodes;

  private final BitSet testedFeatures = new BitSet();

  PackedTree(Tree tree) {
    nodes = new long[tree.features().length];
    firstSteps = Integer.SIZE - Integer.numberOfLeadingZeros(nodes.length / 4);
    // Breadth first, which keeps the nodes that every case passes close together.
    int[] sources = new int[nodes.length];
    int count = 1;
    for (int node = 0; node < nodes.length; node++) {
      int source = sources[node];
      if (tree.features()[source] == Tree.LEAF) {
        nodes[node] = pack(Float.intBitsToFloat(LEAF_BITS + tree.targets()[source]), node, 0);
      } else {
        float threshold = Math.min(tree.thresholds()[source], UNREACHED / 2);
        nodes[node] = pack(threshold, count, tree.features()[source]);
        testedFeatures.set(tree.features()[source]);
        sources[count++] = source + 1;
        sources[count++] = tree.targets()[source];
      }
    }
  }

  BitSet testedFeatures() {
    return testedFeatures;
  }

  private static long pack(float threshold, int firstChild, int feature) {
    return (long) Float.floatToRawIntBits(threshold) << Integer.SIZE
        | (long) firstChild << FEATURE_BITS
        | feature;
  }

  /** Cases that go down trees together, and the votes that they collect. */
  static final class Batch {
    final int capacity;

    /** Finite; the value of a case is at {@code feature * capacity + case}. */
    final float[] values;

    /** At {@code class * capacity + case}. */
    final float[] votes;

    /** The cases that have not reached a leaf, and the node where each of them is. */
    private final int[] descending;

    private final long[] positions;

    /** By case, the class of its leaf. */
    private final int[] classes;

    /** Keeps the compiler from dropping {@link PackedTree#prefetch}. */
    @SuppressWarnings("UnusedVariable")
    private long prefetched;

    Batch(int capacity, int featureCount, int classCount) {
      this.capacity = capacity;
      values = new float[featureCount * capacity];
      votes = new float[classCount * capacity];
      descending = new int[capacity];
      positions = new long[capacity];
      classes = new int[capacity];
    }
  }

  /** Adds one vote for each of some cases of a batch. */
  void vote(Batch batch, int[] cases) {
    batch.prefetched = prefetch(cases.length);
    System.arraycopy(cases, 0, batch.descending, 0, cases.length);
    Arrays.fill(batch.positions, 0, cases.length, nodes[0]);
    int steps = firstSteps;
    for (int count = cases.length; count > 0; count = dropFinished(batch, count)) {
      for (int step = 0; step < steps; step++) {
        descend(batch, count);
      }
      steps = LATER_STEPS;
    }
    for (int own : cases) {
      batch.votes[batch.classes[own] * batch.capacity + own]++;
    }
  }

  /** Reads the upper nodes in order, which is far quicker than missing them one by one. */
  private long prefetch(int caseCount) {
    long sum = 0;
    int end = Math.min(nodes.length, caseCount * NODES_PER_CACHE_LINE);
    for (int node = 0; node < end; node += NODES_PER_CACHE_LINE) {
      sum += nodes[node];
    }
    return sum;
  }

  /**
   * Takes each case a step down. None waits for another, so the processor works on many at once.
   */
  private void descend(Batch batch, int count) {
    float[] values = batch.values;
    int[] descending = batch.descending;
    long[] positions = batch.positions;
    int capacity = batch.capacity;
    for (int i = 0; i < count; i++) {
      long node = positions[i];
      float value = values[((int) node & FEATURE_MASK) * capacity + descending[i]];
      positions[i] = nodes[child(node, value)];
    }
  }

  /** Notes the cases that have reached a leaf, and returns how many others there are. */
  private static int dropFinished(Batch batch, int count) {
    int[] descending = batch.descending;
    long[] positions = batch.positions;
    int[] classes = batch.classes;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int own = descending[i];
      long node = positions[i];
      int thresholdBits = (int) (node >> Integer.SIZE);
      classes[own] = thresholdBits - LEAF_BITS;
      descending[kept] = own;
      positions[kept] = node;
      // 1 unless it is a leaf; a negative threshold has negative bits.
      kept += (int) (((long) thresholdBits - LEAF_BITS) >>> 63);
    }
    return kept;
  }

  private static int child(long node, float value) {
    float threshold = Float.intBitsToFloat((int) (node >>> Integer.SIZE));
    return ((int) node >>> FEATURE_BITS) + (Float.floatToRawIntBits(threshold - value) >>> 31);
  }
}
