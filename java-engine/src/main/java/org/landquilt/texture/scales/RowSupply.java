package org.landquilt.texture.scales;

import java.util.function.Consumer;
import org.landquilt.raster.Window;

/** Where the rows of planes come from. Rows may hold any numbers at first. */
@FunctionalInterface
public interface RowSupply {
  /** New rows, which the garbage collector takes back. */
  RowSupply NEW = (count, width) -> new float[count][width];

  float[][] rows(int count, int width);

  default Plane plane(int level, Window window) {
    return new Plane(level, window, rows(window.height(), window.width()));
  }

  /** Runs a task with rows for intermediate results. It must keep none of them. */
  default void lendTo(Consumer<RowSupply> task) {
    task.accept(this);
  }
}
