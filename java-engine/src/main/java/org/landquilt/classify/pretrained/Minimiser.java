package org.landquilt.classify.pretrained;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Limited-memory BFGS for a smooth convex function (Nocedal and Wright, algorithm 7.4), with
 * backtracking. Hipparchus has no such method, and conjugate gradients need more evaluations.
 */
final class Minimiser {
  static final int MEMORY = 6;

  private static final double SUFFICIENT_DECREASE = 1e-4;
  private static final double TOLERANCE = 1e-6;

  @FunctionalInterface
  interface Objective {
    /** Returns the value at a point, and fills in the gradient there. */
    double evaluate(float[] point, float[] gradient);
  }

  /** A step and the change of the gradient along it. */
  private record Pair(float[] step, float[] change, double curvature) {}

  private Minimiser() {}

  /** Starts at the origin. */
  static float[] minimise(Objective objective, int dimensions, int mostEvaluations) {
    float[] point = new float[dimensions];
    float[] gradient = new float[dimensions];
    double value = objective.evaluate(point, gradient);
    Deque<Pair> history = new ArrayDeque<>();
    float[] direction = direction(gradient, history);
    double length = 1;
    for (int evaluation = 1; evaluation < mostEvaluations; evaluation++) {
      double slope = length * dot(gradient, direction);
      if (!(slope < -TOLERANCE * value)) {
        break;
      }
      float[] next = plus(point, length, direction);
      float[] nextGradient = new float[dimensions];
      double nextValue = objective.evaluate(next, nextGradient);
      if (nextValue <= value + SUFFICIENT_DECREASE * slope) {
        remember(plus(next, -1, point), plus(nextGradient, -1, gradient), history);
        point = next;
        gradient = nextGradient;
        value = nextValue;
        direction = direction(gradient, history);
        length = 1;
      } else {
        length /= 4;
      }
    }
    return point;
  }

  private static void remember(float[] step, float[] change, Deque<Pair> history) {
    double curvature = dot(step, change);
    if (curvature > 0) {
      history.addFirst(new Pair(step, change, curvature));
    }
    if (history.size() > MEMORY) {
      history.removeLast();
    }
  }

  /** The history holds the newest pair first. */
  private static float[] direction(float[] gradient, Deque<Pair> history) {
    Pair[] pairs = history.toArray(Pair[]::new);
    double[] shares = new double[pairs.length];
    float[] result = gradient;
    for (int i = 0; i < pairs.length; i++) {
      shares[i] = dot(pairs[i].step, result) / pairs[i].curvature;
      result = plus(result, -shares[i], pairs[i].change);
    }
    double scale =
        pairs.length > 0
            ? pairs[0].curvature / dot(pairs[0].change, pairs[0].change)
            : 1 / (1 + dot(gradient, gradient));
    result = plus(new float[result.length], -scale, result);
    for (int i = pairs.length - 1; i >= 0; i--) {
      double share = dot(pairs[i].change, result) / pairs[i].curvature;
      result = plus(result, -shares[i] - share, pairs[i].step);
    }
    return result;
  }

  private static double dot(float[] a, float[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (double) a[i] * b[i];
    }
    return sum;
  }

  private static float[] plus(float[] a, double factor, float[] b) {
    float single = (float) factor;
    float[] sum = new float[a.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = a[i] + single * b[i];
    }
    return sum;
  }
}
