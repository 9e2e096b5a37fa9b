package org.landquilt.classify.pretrained;

/** A network's weights, under the names that the Transformers library gives them. */
@FunctionalInterface
public interface Tensors {
  /** A tensor's values in their stored order, cut into {@code rows} rows. The caller owns them. */
  float[][] matrix(String name, int rows);

  /** A tensor's values in their stored order. */
  default float[] vector(String name) {
    return matrix(name, 1)[0];
  }
}
