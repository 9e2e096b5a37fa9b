package org.landquilt.classify.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landquilt.raster.Grid;

/** The plain kernels are checked against sums in double precision, and their twins bit for bit. */
class RowKernelsTest {
  private static final RowKernels VECTORISED = RowKernels.fastestFor(Grid.of(10_000, 10_000));

  private static float[][] noise(int seed, int rows, int columns) {
    float[][] values = new float[rows][columns];
    for (int i = 0; i < rows * columns; i++) {
      values[i / columns][i % columns] = (float) Landscapes.noise(seed, i, 0);
    }
    return values;
  }

  @Test
  void onlyALargeImageGetsTheTwin() {
    assertThat(VECTORISED).isNotSameAs(RowKernels.PLAIN);
    assertThat(RowKernels.fastestFor(Grid.of(1000, 1000))).isSameAs(RowKernels.PLAIN);
  }

  @ParameterizedTest
  @CsvSource({
    "1,1,1,1",
    "2,4,0,16",
    "7,32,0,33",
    "39,5,32,100",
    "4,0,3,47",
    "3,11,2,3",
    "5,3,5,20",
    "3,12,1,9"
  })
  void weightedSums(int outputs, int inputs, int rectified, int columns) {
    int width = RowKernels.padded(columns);
    float[][] weights = noise(1, outputs, inputs);
    float[][] rows = noise(2, inputs + 1, width);
    var start = new RowKernels.Start(noise(3, outputs, width), noise(4, outputs, width), 0.25f);
    float[][] byPlain = noise(5, outputs, width);
    float[][] byVectors = noise(6, outputs, width);

    RowKernels.PLAIN.weigh(start, weights, rows, rectified, byPlain);
    VECTORISED.weigh(start, weights, rows, rectified, byVectors);

    assertThat(byVectors).isDeepEqualTo(byPlain);
    for (int output = 0; output < outputs; output++) {
      for (int x = 0; x < width; x++) {
        double sum = 0.75 * start.from()[output][x] + 0.25 * start.to()[output][x];
        for (int input = 0; input < inputs; input++) {
          sum += (double) weights[output][input] * rows[input][x];
        }
        double expected = output < rectified ? 2 * Math.max(0, sum) : sum;
        assertThat((double) byPlain[output][x]).isCloseTo(expected, within(2e-5));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "FINE,1,0.002,3,3",
    "FINE,1,0.002,7,37",
    "OF_NETWORK,0.5,0.02,2,16",
    "OF_NETWORK,0.5,0.02,5,50"
  })
  void softmax(Softmax kind, double scale, double tolerance, int classes, int width) {
    float[][] scores = noise(1, classes, RowKernels.padded(width));
    scores[0][1] = -500;
    float[][] byPlain = new float[classes][width];
    float[][] byVectors = new float[classes][width];

    RowKernels.PLAIN.softmax(kind, scores, new float[width], byPlain);
    VECTORISED.softmax(kind, scores, new float[width], byVectors);

    assertThat(byVectors).isDeepEqualTo(byPlain);
    for (int x : IntStream.range(0, width).toArray()) {
      double total = Arrays.stream(scores).mapToDouble(row -> Math.exp(scale * row[x])).sum();
      for (int index = 0; index < classes; index++) {
        assertThat((double) byPlain[index][x])
            .isCloseTo(Math.exp(scale * scores[index][x]) / total, within(tolerance));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1,0,2", "3,1,16", "20,0,40", "20,3,31", "40,2,64", "40,1,80", "45,2,81"})
  void enlargingInterpolatesBetweenCentresAndRepeatsTheEnds(int width, int offset, int length) {
    float[] coarse = noise(1, 1, RowKernels.padded(width))[0];
    float[] byPlain = new float[length];
    float[] byVectors = new float[length];

    RowKernels.PLAIN.enlarge(coarse, width, offset, byPlain);
    VECTORISED.enlarge(coarse, width, offset, byVectors);

    assertThat(byVectors).isEqualTo(byPlain);
    for (int i = 0; i < length; i++) {
      double place = Math.max(0, Math.min(width - 1, (offset + i - 0.5) / 2));
      double left = coarse[(int) place];
      double expected = left + place % 1 * (coarse[(int) Math.ceil(place)] - left);
      assertThat((double) byPlain[i]).isCloseTo(expected, within(1e-6));
    }
  }
}
