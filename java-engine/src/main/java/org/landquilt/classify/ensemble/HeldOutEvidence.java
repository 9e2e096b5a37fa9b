package org.landquilt.classify.ensemble;

import java.util.Arrays;
import org.landquilt.texture.scales.Rows;

/**
 * What the learners made of samples that they had not seen: the inputs of a {@link Stacking}.
 *
 * @param samples the number of each tested sample
 * @param classes the true class of each, counted from 0
 * @param inputs by input, then class, then tested sample. The inputs are each learner's evidence at
 *     the pixel, then each one's after smoothing, and then perhaps an auxiliary learner's.
 */
record HeldOutEvidence(int[] samples, int[] classes, float[][][] inputs) {
  int size() {
    return samples.length;
  }

  int classCount() {
    return inputs[0].length;
  }

  /** With one more input, from probabilities by sample and then class. */
  HeldOutEvidence withAuxiliary(float[][] probabilities) {
    float[][] added = new float[classCount()][size()];
    for (int index = 0; index < added.length; index++) {
      for (int i = 0; i < size(); i++) {
        added[index][i] = probabilities[samples[i]][index];
      }
      Stacking.toEvidence(added[index]);
    }
    float[][][] all = Arrays.copyOf(inputs, inputs.length + 1);
    all[inputs.length] = added;
    return new HeldOutEvidence(samples, classes, all);
  }

  /** The samples at some positions. */
  HeldOutEvidence select(int[] positions) {
    float[][][] kept = new float[inputs.length][classCount()][positions.length];
    for (int input = 0; input < kept.length; input++) {
      for (int index = 0; index < classCount(); index++) {
        for (int i = 0; i < positions.length; i++) {
          kept[input][index][i] = inputs[input][index][positions[i]];
        }
      }
    }
    return new HeldOutEvidence(
        Arrays.stream(positions).map(i -> samples[i]).toArray(),
        Arrays.stream(positions).map(i -> classes[i]).toArray(),
        kept);
  }

  /** By class and then sample, for a weight of each input and a bias of each class. */
  float[][] probabilities(double[] weights, double[] biases) {
    float[][] scores = new float[classCount()][size()];
    for (int index = 0; index < scores.length; index++) {
      Arrays.fill(scores[index], (float) biases[index]);
      for (int input = 0; input < inputs.length; input++) {
        Rows.addScaled((float) weights[input], inputs[input][index], scores[index]);
      }
    }
    Softmax.FINE.apply(scores, new float[size()], scores);
    return scores;
  }

  /** A weight for each sample, such that the tested classes have these totals. */
  double[] weights(TrainingWeights training, double[] classTotals) {
    double[] tested = new double[classCount()];
    for (int i = 0; i < size(); i++) {
      tested[classes[i]] += training.inClass()[samples[i]];
    }
    double[] weights = new double[size()];
    Arrays.setAll(
        weights,
        i -> classTotals[classes[i]] * training.inClass()[samples[i]] / tested[classes[i]]);
    return weights;
  }
}
