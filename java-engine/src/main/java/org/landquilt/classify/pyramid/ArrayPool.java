package org.landquilt.classify.pyramid;

import java.util.ArrayList;
import java.util.List;

/**
 * The large arrays of one tile's pyramid, which the next tile reuses. Their old contents remain.
 * Allocating them for every tile costs a fifth of the whole run, mostly in garbage collection.
 */
final class ArrayPool {
  private final List<float[][]> lent = new ArrayList<>();
  private int next;

  /** Makes every array available again. */
  ArrayPool reset() {
    next = 0;
    return this;
  }

  float[][] take(int count, int length) {
    if (next == lent.size()) {
      lent.add(new float[0][]);
    }
    float[][] old = lent.get(next);
    if (old.length != count || (count > 0 && old[0].length != length)) {
      lent.subList(next, lent.size()).clear();
      lent.add(new float[count][length]);
    }
    return lent.get(next++);
  }
}
