package org.landquilt.classify.pretrained;

/**
 * The arithmetic in which the network spends its time. All implementations do the same operations
 * in the same order on each column, so their results are equal to the last bit.
 */
interface Kernel {
  /** Lower exponents are raised to this. The weight that they gain is below float precision. */
  float LOWEST_EXPONENT = -24;

  /** exp(x) is the Taylor polynomial of degree 6 at x / 32, squared five times. */
  float EXP_SHRINK = 1f / 32;

  float EXP_2 = 1f / 2;
  float EXP_3 = 1f / 6;
  float EXP_4 = 1f / 24;
  float EXP_5 = 1f / 120;
  float EXP_6 = 1f / 720;

  /**
   * 1 - erf(x) is a polynomial to the power -16, within 3e-7 (Abramowitz and Stegun, 7.1.28). The
   * coefficients here are for x / sqrt(2).
   */
  float ERF_1 = 0.0498673470f;

  float ERF_2 = 0.021141006f;
  float ERF_3 = 0.0032776264f;
  float ERF_4 = 0.0000380036f;
  float ERF_5 = 0.0000488906f;
  float ERF_6 = 0.0000053830f;

  /** Past this size GELU is max(x, 0). The cap keeps its terms from becoming subnormal. */
  float LARGEST_GELU = 8;

  /** Adds the product of {@code a} and {@code b} to {@code c}. */
  void multiplyAdd(float[][] a, float[][] b, float[][] c);

  /**
   * Replaces each value by the exponential of its distance below the largest in its column.
   *
   * @return the sum of each column, by which softmax divides
   */
  float[] exponentiate(float[][] scores);

  /** Applies the Gaussian error linear unit in place. */
  void gelu(float[] values);

  /** How many columns of attention scores this kernel works on best. No result depends on it. */
  int preferredColumns();
}
