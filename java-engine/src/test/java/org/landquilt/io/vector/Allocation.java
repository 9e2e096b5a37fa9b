package org.landquilt.io.vector;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Fails a parser that believes a damaged count, even if the heap is large enough for it. */
final class Allocation {
  /** Leaves room for opening the EPSG's tables, which a damaged CRS may need. */
  private static final long MOST_BYTES = 256 << 20;

  private Allocation() {}

  static void bounded(Runnable parser) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    try {
      parser.run();
    } finally {
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(MOST_BYTES);
    }
  }
}
