package org.landquilt.texture.scales;

import static org.landquilt.texture.scales.ScaleFeatures.TOP_LEVEL;

import java.util.List;
import java.util.function.IntFunction;
import org.landquilt.raster.Window;

/**
 * The averages of one measure at every level above its own. It takes the measure a row at a time,
 * so the largest level never exists in memory.
 */
final class PyramidMeans {
  private final Coverage coverage;
  private final int level;
  private int added;

  // These go by level.
  private final Reduction[] reductions = new Reduction[TOP_LEVEL];
  private final GrowingPlane[] means = new GrowingPlane[TOP_LEVEL + 1];

  /** The latest rows of sums, in a ring. A row without gaps is its own mean, and needs none. */
  private final float[][][] sums = new float[TOP_LEVEL + 1][Reduction.TAPS][];

  /** Takes the planes for the means from a function of their level. */
  PyramidMeans(Coverage coverage, int level, IntFunction<GrowingPlane> planes) {
    this.coverage = coverage;
    this.level = level;
    for (int finer = level; finer < TOP_LEVEL; finer++) {
      Window cells = coverage.cells(finer);
      reductions[finer] = new Reduction(cells.width(), cells.height());
      means[finer + 1] = planes.apply(finer + 1);
    }
  }

  /** Adds a step that computes the measure from rows of a plane, and from so many around them. */
  void measure(Pipeline pipeline, GrowingPlane input, int reach, Plane.RowFunction measure) {
    pipeline.add(
        List.of(input),
        reach,
        List.of(),
        row -> {
          measure.compute(row, nextRow());
          add();
        });
  }

  /** Where the measure's next row goes. */
  float[] nextRow() {
    return sums(level, added);
  }

  /** Takes the {@link #nextRow}, and may change it. */
  void add() {
    float[] row = nextRow();
    coverage.weigh(level, added++, row);
    ascend(level, row);
  }

  private void ascend(int finer, float[] row) {
    if (finer == TOP_LEVEL) {
      return;
    }
    Reduction reduction = reductions[finer];
    GrowingPlane mean = means[finer + 1];
    reduction.add(row);
    while (reduction.hasNext()) {
      int next = mean.done++;
      boolean isCovered = coverage.isFull(mean.level(), next);
      float[] sum = isCovered ? mean.row(next) : sums(mean.level(), next);
      reduction.next(sum);
      if (!isCovered) {
        coverage.average(mean.level(), next, sum, mean.row(next));
      }
      ascend(finer + 1, sum);
    }
  }

  private float[] sums(int ofLevel, int row) {
    float[][] ring = sums[ofLevel];
    if (ring[row % ring.length] == null) {
      ring[row % ring.length] = new float[coverage.cells(ofLevel).width()];
    }
    return ring[row % ring.length];
  }

  GrowingPlane mean(int coarserLevel) {
    return means[coarserLevel];
  }
}
