package org.landquilt.classify.pretrained;

/** Gives each column a mean of 0 and a variance of 1, and then each row a gain and a bias. */
record LayerNorm(float[] gains, float[] biases) {
  private static final float EPSILON = 1e-6f;

  static LayerNorm read(Tensors tensors, String name) {
    return new LayerNorm(tensors.vector(name + ".weight"), tensors.vector(name + ".bias"));
  }

  void apply(float[][] inputs, float[][] outputs) {
    float[] means = new float[inputs[0].length];
    float[] scales = new float[means.length];
    float share = 1f / inputs.length;
    for (float[] row : inputs) {
      addShare(row, share, means);
    }
    for (float[] row : inputs) {
      addSquares(row, means, scales);
    }
    for (int i = 0; i < scales.length; i++) {
      scales[i] = (float) (1 / Math.sqrt(scales[i] * share + EPSILON));
    }
    for (int row = 0; row < inputs.length; row++) {
      normalise(inputs[row], means, scales, gains[row], biases[row], outputs[row]);
    }
  }

  private static void addShare(float[] row, float share, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += share * row[i];
    }
  }

  private static void addSquares(float[] row, float[] means, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      float deviation = row[i] - means[i];
      sums[i] += deviation * deviation;
    }
  }

  private static void normalise(
      float[] row, float[] means, float[] scales, float gain, float bias, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (row[i] - means[i]) * scales[i] * gain + bias;
    }
  }
}
