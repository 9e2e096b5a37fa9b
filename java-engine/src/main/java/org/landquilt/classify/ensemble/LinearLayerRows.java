package org.landquilt.classify.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.landquilt.raster.Window;
import org.landquilt.texture.scales.Feature;
import org.landquilt.texture.scales.Plane;
import org.landquilt.texture.scales.Rows;

/**
 * The sums of a {@link LinearLayer} over the features of one level and all above it, a row at a
 * time. Each level is weighted at its own resolution and only the sums are enlarged, so a feature
 * of level 3 costs a sixty-fourth of a band.
 */
final class LinearLayerRows {
  private final LinearLayer layer;
  private final RowKernels kernels;
  private final Window cells;
  private final int[] chosen;
  private final List<Plane> planes;
  private final float[][] weights;
  private final float[][] values;
  private final float[][] sums;
  private final @Nullable LinearLayerRows above;

  /** The enlarged sums of the two nearest rows of the level above; at the top, the biases. */
  private float[][] upper;

  private float[][] lower;
  private int upperRow = Integer.MIN_VALUE;

  /** Covers a window of the cells of {@code level}. */
  LinearLayerRows(LinearLayer layer, FeatureStack stack, int level, Window cells) {
    this.layer = layer;
    this.cells = cells;
    kernels = stack.kernels();
    List<Feature> features =
        Arrays.stream(layer.features()).mapToObj(stack.features()::get).toList();
    chosen =
        IntStream.range(0, features.size())
            .filter(i -> features.get(i).plane().level() == level)
            .toArray();
    planes = Arrays.stream(chosen).mapToObj(i -> features.get(i).plane()).toList();
    weights = new float[layer.biases().length][chosen.length];
    for (int unit = 0; unit < weights.length; unit++) {
      for (int i = 0; i < chosen.length; i++) {
        weights[unit][i] = layer.weights()[unit][chosen[i]];
      }
    }
    int width = RowKernels.padded(cells.width());
    values = new float[chosen.length][width];
    sums = new float[weights.length][width];
    Window parents =
        Plane.coarser(cells.grow(1), 1).intersect(Plane.coarser(stack.frame(), level + 1));
    above =
        features.stream().anyMatch(feature -> feature.plane().level() > level)
            ? new LinearLayerRows(layer, stack, level + 1, parents)
            : null;
    upper = RowKernels.Start.constant(layer.biases(), width).from();
    lower = above == null ? upper : new float[weights.length][width];
  }

  /**
   * By unit and then column, {@link RowKernels#padded}, until the next call.
   *
   * @param rectified as for {@link RowKernels#weigh}
   */
  float[][] row(int row, int rectified) {
    for (int i = 0; i < chosen.length; i++) {
      planes.get(i).copyRow(cells.x(), row, cells.width(), values[i]);
      Rows.clamp(layer.lows()[chosen[i]], layer.highs()[chosen[i]], values[i]);
    }
    if (above != null) {
      fetchParents(above, (row - 1) >> 1);
    }
    RowKernels.Start start = new RowKernels.Start(upper, lower, row % 2 == 0 ? 0.75f : 0.25f);
    kernels.weigh(start, weights, values, rectified, sums);
    return sums;
  }

  private void fetchParents(LinearLayerRows parent, int wanted) {
    if (wanted != upperRow) {
      float[][] spare = upper;
      upper = wanted == upperRow + 1 ? lower : enlarge(parent, wanted, lower);
      lower = enlarge(parent, wanted + 1, spare);
      upperRow = wanted;
    }
  }

  private float[][] enlarge(LinearLayerRows parent, int row, float[][] out) {
    Window window = parent.cells;
    float[][] coarse = parent.row(Math.max(window.y(), Math.min(window.bottom() - 1, row)), 0);
    for (int unit = 0; unit < out.length; unit++) {
      kernels.enlarge(coarse[unit], window.width(), cells.x() - 2 * window.x(), out[unit]);
    }
    return out;
  }
}
