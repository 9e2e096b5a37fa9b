package org.landquilt.io.product;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Grid;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Raster;
import org.landquilt.testing.TextGrids;

class RescaledTest {
  private static float[] rescale(Raster source, int width, int height, double size) {
    Grid grid = new Grid(width, height, new Affine(0, size, 0, 0, 0, -size), Crs.NONE);
    return Rescaled.onto(grid, source).read(grid.bounds()).band(0);
  }

  @Test
  void largerPixelsAreMeansAndSmallerOnesRepeat() {
    Raster source = TextGrids.raster("1 2 5 .\n3 6 5 5");
    assertThat(rescale(source, 2, 1, 2)).containsExactly(3, Float.NaN);
    assertThat(rescale(source, 4, 1, 0.5)).containsExactly(1, 1, 2, 2);
  }

  @Test
  void aLargeWindowIsReadInPartsWithTheSameResult() {
    float[] values = new float[900 * 700];
    for (int i = 0; i < values.length; i++) {
      int column = i % 900 / 100;
      int row = i / 900 / 100;
      values[i] = 9 * row + column;
    }
    float[] expected = new float[63];
    for (int i = 0; i < expected.length; i++) {
      expected[i] = i;
    }
    assertThat(rescale(MemoryRaster.of(Grid.of(900, 700), values), 9, 7, 100)).isEqualTo(expected);
  }
}
