package org.landquilt.classify.contextual;

import java.util.ArrayList;
import java.util.List;

/**
 * The large arrays of one tile, which the next tile reuses if it asks for the same sizes in the
 * same order. Their old contents remain. Allocating them for every tile costs a fifth of the whole
 * run, mostly in garbage collection. Each thread needs its own.
 */
public final class ArrayPool {
  private final List<Object> lent = new ArrayList<>();
  private int next;

  /** Makes every array available again. */
  public ArrayPool reset() {
    next = 0;
    return this;
  }

  public float[][] take(int count, int length) {
    if (offered() instanceof float[][] old
        && old.length == count
        && (count == 0 || old[0].length == length)) {
      next++;
      return old;
    }
    dropRest();
    return lend(new float[count][length]);
  }

  public int[] takeInts(int length) {
    if (offered() instanceof int[] old && old.length != length) {
      dropRest();
    }
    return takeAtLeast(length);
  }

  /** As {@link #take}, for callers that can use longer arrays, and so keep them at the borders. */
  public float[][] takeAtLeast(int count, int length) {
    return offered() instanceof float[][] old && old.length == count && count > 0
        ? take(count, Math.max(length, old[0].length))
        : take(count, length);
  }

  public int[] takeAtLeast(int length) {
    if (offered() instanceof int[] old && old.length >= length) {
      next++;
      return old;
    }
    dropRest();
    return lend(new int[length]);
  }

  private Object offered() {
    return next < lent.size() ? lent.get(next) : this;
  }

  /** Arrays of another tile's size are let go before new ones are made. */
  private void dropRest() {
    lent.subList(next, lent.size()).clear();
  }

  private <T> T lend(T array) {
    lent.add(array);
    next++;
    return array;
  }
}
