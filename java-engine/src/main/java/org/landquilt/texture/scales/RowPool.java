package org.landquilt.texture.scales;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Passes the rows of one tile on to the next. A tile's features outlive several garbage
 * collections, which would copy them each time. Idle rows are dropped when memory runs short. Any
 * number of threads may share a pool.
 */
public final class RowPool {
  private final Map<Integer, SoftReference<Deque<float[]>>> idleByWidth = new HashMap<>();

  /** Runs a task, and takes back all the rows that it asked for. It must keep none of them. */
  public void lendTo(Consumer<RowSupply> task) {
    List<float[][]> lent = new ArrayList<>();
    task.accept(
        (count, width) -> {
          float[][] rows = takeIdle(count, width);
          Arrays.setAll(rows, row -> rows[row] == null ? new float[width] : rows[row]);
          lent.add(rows);
          return rows;
        });
    takeBack(lent);
  }

  /** The rows for which there is no idle one are null. */
  private synchronized float[][] takeIdle(int count, int width) {
    Deque<float[]> idle = idle(width);
    float[][] rows = new float[count][];
    Arrays.setAll(rows, row -> idle.pollFirst());
    return rows;
  }

  private synchronized void takeBack(List<float[][]> lent) {
    for (float[][] rows : lent) {
      if (rows.length > 0) {
        idle(rows[0].length).addAll(Arrays.asList(rows));
      }
    }
  }

  private Deque<float[]> idle(int width) {
    SoftReference<Deque<float[]>> reference = idleByWidth.get(width);
    Deque<float[]> idle = reference == null ? null : reference.get();
    if (idle == null) {
      idle = new ArrayDeque<>();
      idleByWidth.put(width, new SoftReference<>(idle));
    }
    return idle;
  }
}
