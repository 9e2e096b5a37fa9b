package org.landquilt.classify.pretrained;

import java.util.Arrays;

/**
 * An affine map of each column of a matrix.
 *
 * @param weights by output and then input
 */
record Linear(float[][] weights, float[] biases) {
  static Linear read(Tensors tensors, String name) {
    float[] biases = tensors.vector(name + ".bias");
    return new Linear(tensors.matrix(name + ".weight", biases.length), biases);
  }

  /** Multiplies each output by a factor of its own, in place. */
  Linear scale(float[] factors) {
    for (int output = 0; output < biases.length; output++) {
      biases[output] *= factors[output];
      Matrices.multiply(weights[output], factors[output]);
    }
    return this;
  }

  float[][] apply(float[][] inputs, Kernel kernel) {
    float[][] outputs = new float[biases.length][inputs[0].length];
    apply(inputs, outputs, kernel);
    return outputs;
  }

  void apply(float[][] inputs, float[][] outputs, Kernel kernel) {
    for (int output = 0; output < biases.length; output++) {
      Arrays.fill(outputs[output], biases[output]);
    }
    kernel.multiplyAdd(weights, inputs, outputs);
  }

  /** Adds the result to what {@code sums} holds. */
  void addTo(float[][] inputs, float[][] sums, Kernel kernel) {
    for (int output = 0; output < biases.length; output++) {
      add(biases[output], sums[output]);
    }
    kernel.multiplyAdd(weights, inputs, sums);
  }

  private static void add(float term, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += term;
    }
  }
}
