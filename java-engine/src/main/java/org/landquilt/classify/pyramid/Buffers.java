package org.landquilt.classify.pyramid;

import org.landquilt.classify.contextual.ArrayPool;
import org.landquilt.raster.IntList;

/** The arrays and lists that one descent leaves to the next. Each thread needs its own. */
record Buffers(ArrayPool arrays, IntList weak, IntList changes) {
  Buffers() {
    this(new ArrayPool(), new IntList(), new IntList());
  }
}
