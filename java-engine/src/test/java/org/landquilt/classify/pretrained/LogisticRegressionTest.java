package org.landquilt.classify.pretrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LogisticRegressionTest {
  /**
   * Standardised, the examples are -1 and 1. With weights -w and w the loss is log(1 + exp(-2w)) +
   * w², which is least where w = 1 / (1 + exp(2w)), at 0.33742.
   */
  @Test
  void findsAHandWorkedOptimumAndIgnoresAConstantFeature() {
    float[][] features = {{10, 30}, {7, 7}};

    Linear map =
        new LogisticRegression(features, new int[] {0, 1}, 2)
            .fit(new float[] {0.5f, 0.5f}, () -> {});

    float[][] scores = map.apply(new float[][] {{10, 20, 30}, {7, 7, 7}}, new PlainKernel());
    assertThat(scores[0]).containsExactly(new float[] {0.33742f, 0, -0.33742f}, within(1e-3f));
    assertThat(scores[1]).containsExactly(new float[] {-0.33742f, 0, 0.33742f}, within(1e-3f));
  }

  @Test
  void theMinimiserSolvesAnIllConditionedQuadratic() {
    float[] solution =
        Minimiser.minimise(
            (point, gradient) -> {
              double value = 0;
              for (int i = 0; i < point.length; i++) {
                float steepness = (float) Math.pow(10, i);
                gradient[i] = steepness * (point[i] - i - 1);
                value += gradient[i] * (point[i] - i - 1) / 2;
              }
              return value;
            },
            4,
            50);

    assertThat(solution).containsExactly(new float[] {1, 2, 3, 4}, within(1e-3f));
  }
}
