package org.landquilt.classify.ensemble;

import java.util.Arrays;
import org.landquilt.raster.Scheduler;

/**
 * Fits a weight for each input of some {@link HeldOutEvidence} and a bias for each class, by
 * Newton's method on the log loss plus a quadratic penalty for leaving the starting values.
 */
final class LogisticRegression {
  private static final int MOST_STEPS = 12;
  private static final int MOST_HALVINGS = 8;
  private static final double TOLERANCE = 1e-4;

  /**
   * Classes less likely than this are left out of the Hessian, so that many classes cost little.
   */
  private static final double NEGLIGIBLE = 1e-4;

  /** The fitted values, and their loss with its penalty. */
  record Fit(double[] weights, double[] biases, double loss) {}

  private final HeldOutEvidence evidence;
  private final double[] sampleWeights;
  private final double[] start;
  private final double[][] penalty;
  private final int inputCount;

  /**
   * Prepares a fit.
   *
   * @param start the weights and then the biases
   * @param penalty a positive definite matrix P; leaving the start by d costs d'Pd / 2
   */
  LogisticRegression(
      HeldOutEvidence evidence, double[] sampleWeights, double[] start, double[][] penalty) {
    this.evidence = evidence;
    this.sampleWeights = sampleWeights;
    this.start = start;
    this.penalty = penalty;
    inputCount = evidence.inputs().length;
  }

  Fit fit(Scheduler scheduler) {
    double[] values = start;
    double loss = loss(values);
    double gain = Double.MAX_VALUE;
    for (int step = 0; step < MOST_STEPS && gain > TOLERANCE; step++) {
      scheduler.checkCancelled();
      double[] direction = newtonStep(values);
      gain = 0;
      for (int halving = 0; halving < MOST_HALVINGS && gain == 0; halving++) {
        double[] tried = values.clone();
        for (int i = 0; i < tried.length; i++) {
          tried[i] -= direction[i] / (1 << halving);
        }
        double triedLoss = loss(tried);
        if (triedLoss < loss) {
          gain = loss - triedLoss;
          loss = triedLoss;
          values = tried;
        }
      }
    }
    return new Fit(Arrays.copyOf(values, inputCount), biases(values), loss);
  }

  private double[] biases(double[] values) {
    return Arrays.copyOfRange(values, inputCount, values.length);
  }

  private double loss(double[] values) {
    float[][] probabilities = evidence.probabilities(values, biases(values));
    double loss = 0;
    for (int i = 0; i < evidence.size(); i++) {
      loss -= sampleWeights[i] * StrictMath.log(probabilities[evidence.classes()[i]][i]);
    }
    double[] pull = penaltyGradient(values);
    for (int i = 0; i < values.length; i++) {
      loss += pull[i] * (values[i] - start[i]) / 2;
    }
    return loss;
  }

  private double[] penaltyGradient(double[] values) {
    double[] gradient = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values.length; j++) {
        gradient[i] += penalty[i][j] * (values[j] - start[j]);
      }
    }
    return gradient;
  }

  private double[] newtonStep(double[] values) {
    float[][] probabilities = evidence.probabilities(values, biases(values));
    double[] gradient = penaltyGradient(values);
    double[][] hessian = Arrays.stream(penalty).map(double[]::clone).toArray(double[][]::new);
    for (int sample = 0; sample < evidence.size(); sample++) {
      addSample(sample, probabilities, gradient, hessian);
    }
    for (int i = 0; i < hessian.length; i++) {
      for (int j = 0; j < i; j++) {
        hessian[j][i] = hessian[i][j];
      }
    }
    return new LinearSystem(hessian).solve(gradient);
  }

  /** Adds to the gradient, and to the Hessian on and below its diagonal. */
  private void addSample(
      int sample, float[][] probabilities, double[] gradient, double[][] hessian) {
    float[][][] inputs = evidence.inputs();
    double weight = sampleWeights[sample];
    int truth = evidence.classes()[sample];
    double[] expected = new double[inputCount];
    for (int index = 0; index < probabilities.length; index++) {
      double probability = probabilities[index][sample];
      gradient[inputCount + index] += weight * (probability - (index == truth ? 1 : 0));
      for (int input = 0; input < inputCount; input++) {
        expected[input] += probability * inputs[input][index][sample];
      }
    }
    for (int input = 0; input < inputCount; input++) {
      gradient[input] += weight * (expected[input] - inputs[input][truth][sample]);
    }
    double[] centred = new double[inputCount];
    for (int index = 0; index < probabilities.length; index++) {
      if (probabilities[index][sample] < NEGLIGIBLE) {
        continue;
      }
      double share = weight * probabilities[index][sample];
      double[] biasRow = hessian[inputCount + index];
      for (int input = 0; input < inputCount; input++) {
        centred[input] = inputs[input][index][sample] - expected[input];
        biasRow[input] += share * centred[input];
        for (int other = 0; other <= input; other++) {
          hessian[input][other] += share * centred[input] * centred[other];
        }
      }
      biasRow[inputCount + index] += share;
      for (int other = 0; other <= index; other++) {
        if (probabilities[other][sample] >= NEGLIGIBLE) {
          biasRow[inputCount + other] -= share * probabilities[other][sample];
        }
      }
    }
  }
}
