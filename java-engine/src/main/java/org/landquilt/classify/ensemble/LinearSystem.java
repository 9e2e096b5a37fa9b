package org.landquilt.classify.ensemble;

import org.landquilt.spectral.Cholesky;

/** Solves equations whose matrix is symmetric and positive definite. */
final class LinearSystem {
  private final double[][] root;

  /** Throws NoSuchElementException if the matrix is not positive definite. */
  LinearSystem(double[][] matrix) {
    root = Cholesky.root(matrix).orElseThrow();
  }

  double[] solve(double[] rightSide) {
    double[] x = rightSide.clone();
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < i; j++) {
        x[i] -= root[i][j] * x[j];
      }
      x[i] /= root[i][i];
    }
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= root[i][i];
      for (int j = 0; j < i; j++) {
        x[j] -= root[i][j] * x[i];
      }
    }
    return x;
  }
}
