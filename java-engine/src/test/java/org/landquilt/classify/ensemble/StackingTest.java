package org.landquilt.classify.ensemble;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.landquilt.classify.ensemble.Landscapes.SERIAL;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The regression and the decision rule, on evidence whose true probabilities are known. */
class StackingTest {
  private static final int SAMPLES = 6000;
  private static final double[] WEIGHTS = {3, 0, 0, 0, 0, 2, 0, 1};
  private static final double[] BIASES = {0.5, 0, -0.5};
  private static final HeldOutEvidence EVIDENCE = simulate();

  private static HeldOutEvidence simulate() {
    SplittableRandom random = new SplittableRandom(1);
    float[][][] inputs = new float[WEIGHTS.length][BIASES.length][SAMPLES];
    int[] classes = new int[SAMPLES];
    for (int sample = 0; sample < SAMPLES; sample++) {
      double best = Double.NEGATIVE_INFINITY;
      for (int index = 0; index < BIASES.length; index++) {
        // The greatest score plus Gumbel noise follows the softmax of the scores.
        double score = BIASES[index] - Math.log(-Math.log(random.nextDouble()));
        for (int input = 0; input < WEIGHTS.length; input++) {
          inputs[input][index][sample] = random.nextFloat();
          score += WEIGHTS[input] * inputs[input][index][sample];
        }
        classes[sample] = score > best ? index : classes[sample];
        best = Math.max(best, score);
      }
    }
    return new HeldOutEvidence(IntStream.range(0, SAMPLES).toArray(), classes, inputs);
  }

  private static double[] equalWeights(int count) {
    double[] weights = new double[count];
    Arrays.fill(weights, 1.0 / count);
    return weights;
  }

  private static Stacking fit(int clusters, List<float[][]> variants) {
    double[] shares = new double[BIASES.length];
    Arrays.stream(EVIDENCE.classes()).forEach(index -> shares[index] += 1.0 / SAMPLES);
    return new StackingTrainer(new TrainingWeights(equalWeights(SAMPLES), shares), clusters, SERIAL)
        .fit(EVIDENCE, variants, new Settings(0.2f, 0.5f, 4), null)
        .stacking();
  }

  @Test
  void theSoftmaxIsThatOfTheExactExponential() {
    float[][] scores = {{101}, {100}, {97}, {-1e6f}};
    Softmax.FINE.apply(scores, new float[1], scores);
    double total = 1 + Math.exp(-1) + Math.exp(-4);
    assertEquals(1 / total, scores[0][0], 3e-4);
    assertEquals(Math.exp(-4) / total, scores[2][0], 3e-4);
    assertEquals(0, scores[3][0], 1e-12);
  }

  @Test
  void theRegressionFindsTheWeightsThatMadeTheClasses() {
    int size = WEIGHTS.length + BIASES.length;
    double[][] penalty = new double[size][size];
    IntStream.range(0, size).forEach(i -> penalty[i][i] = 1e-5);
    LogisticRegression.Fit fit =
        new LogisticRegression(EVIDENCE, equalWeights(SAMPLES), new double[size], penalty)
            .fit(SERIAL);
    assertArrayEquals(WEIGHTS, fit.weights(), 0.2);
    assertArrayEquals(BIASES, fit.biases(), 0.08);
  }

  @Test
  void manyPatchesMoveTheWeightsAndFewDoNot() {
    assertEquals(0, fit(5000, List.of()).shares()[2], 0.04);
    assertEquals(0.2, fit(4, List.of()).shares()[2], 0.04);
  }

  @Test
  void anAuxiliaryLearnerJoinsOnlyWithAVariantThatKnowsSomething() {
    SplittableRandom random = new SplittableRandom(2);
    float[][] guesses = new float[SAMPLES][BIASES.length];
    float[][] informed = new float[SAMPLES][BIASES.length];
    for (int sample = 0; sample < SAMPLES; sample++) {
      guesses[sample][random.nextInt(3)] = 1;
      informed[sample][random.nextBoolean() ? EVIDENCE.classes()[sample] : random.nextInt(3)] = 1;
    }
    assertNull(fit(100, List.<float[][]>of(guesses)).auxiliaryVariant());
    assertEquals(1, fit(100, List.of(guesses, informed, informed)).auxiliaryVariant());
  }

  @Test
  void aClassThatHardlyStandsOutAmongManyStillGetsItsLikeliestGround() {
    float[][] probabilities = new float[8][1000];
    for (int i = 0; i < 1000; i++) {
      probabilities[7][i] = 0.01f + 2e-5f * i;
      probabilities[i % 7][i] = 1 - probabilities[7][i];
    }
    double[] shares = {0.14, 0.14, 0.14, 0.14, 0.14, 0.14, 0.14, 0.02};
    int[] chosen =
        DecisionRule.fit(probabilities, equalWeights(1000), shares).choose(probabilities);
    assertEquals(7, chosen[999]);
    long taken = Arrays.stream(chosen).filter(index -> index == 7).count();
    assertTrue(taken >= 2 && taken <= 40, taken + " taken");
  }

  @Test
  void aClassThatIsNeverTheLikeliestIsMappedWhereItIsLikelyEnough() {
    // 4% of the ground has the rare class with a probability of 0.4, and the rest with 0.01.
    float[][] probabilities = new float[2][100];
    for (int i = 0; i < 100; i++) {
      probabilities[1][i] = i < 4 ? 0.4f : 0.01f;
      probabilities[0][i] = 1 - probabilities[1][i];
    }
    assertTrue(
        Arrays.stream(DecisionRule.likeliest(2).choose(probabilities)).allMatch(c -> c == 0));
    DecisionRule rule =
        DecisionRule.fit(probabilities, equalWeights(100), new double[] {0.9744, 0.0256});
    assertArrayEquals(
        IntStream.range(0, 100).map(i -> i < 4 ? 1 : 0).toArray(), rule.choose(probabilities));
  }
}
