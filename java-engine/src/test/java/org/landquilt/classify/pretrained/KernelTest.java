package org.landquilt.classify.pretrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelTest {
  private final Kernel plain = new PlainKernel();
  private final Kernel vectorised = Kernels.vectorised().orElseThrow();
  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"1,1,1", "6,4,32", "7,5,33", "64,131,96", "50,64,7", "13,3,100"})
  void productsAreRightAndEqualToTheLastBit(int rows, int depth, int columns) {
    float[][] a = random(rows, depth, 1);
    float[][] b = random(depth, columns, 1);
    float[][] start = random(rows, columns, 1);
    float[][] byPlain = copy(start);
    float[][] byVectors = copy(start);

    plain.multiplyAdd(a, b, byPlain);
    vectorised.multiplyAdd(a, b, byVectors);

    assertThat(byVectors).isDeepEqualTo(byPlain);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        double sum = start[row][column];
        for (int k = 0; k < depth; k++) {
          sum += (double) a[row][k] * b[k][column];
        }
        assertThat((double) byPlain[row][column]).isCloseTo(sum, within(1e-4));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 37, 96})
  void exponentialsAreRightAndEqualToTheLastBit(int columns) {
    float[][] scores = random(200, columns, 8);
    float[][] byPlain = copy(scores);
    float[][] byVectors = copy(scores);

    float[] sums = plain.exponentiate(byPlain);

    assertThat(vectorised.exponentiate(byVectors)).isEqualTo(sums);
    assertThat(byVectors).isDeepEqualTo(byPlain);
    for (int column = 0; column < columns; column++) {
      double total = 0;
      for (float[] row : scores) {
        total += Math.exp(row[column]);
      }
      for (int row = 0; row < scores.length; row++) {
        assertThat((double) byPlain[row][column] / sums[column])
            .isCloseTo(Math.exp(scores[row][column]) / total, within(3e-6));
      }
    }
  }

  @Test
  void geluFollowsItsDefinition() {
    float[] inputs = random(1, 999, 5)[0];
    inputs[0] = 1e6f;
    inputs[1] = -1e6f;
    float[] byPlain = inputs.clone();
    float[] byVectors = inputs.clone();

    plain.gelu(byPlain);
    vectorised.gelu(byVectors);

    assertThat(byVectors).isEqualTo(byPlain);
    for (int i = 0; i < inputs.length; i++) {
      double expected = inputs[i] / 2.0 * (1 + Erf.erf(inputs[i] / Math.sqrt(2)));
      assertThat((double) byPlain[i]).isCloseTo(expected, within(2e-6));
    }
  }

  private float[][] random(int rows, int columns, float deviation) {
    float[][] matrix = new float[rows][columns];
    for (float[] row : matrix) {
      for (int i = 0; i < columns; i++) {
        row[i] = deviation * (float) random.nextGaussian();
      }
    }
    return matrix;
  }

  private static float[][] copy(float[][] matrix) {
    return Arrays.stream(matrix).map(float[]::clone).toArray(float[][]::new);
  }
}
