package org.landquilt.classify.pretrained;

import java.util.Arrays;

/** Multinomial logistic regression with a ridge penalty on standardised features. */
final class LogisticRegression {
  /**
   * The penalty is half of this times the sum of squared weights, beside a loss that is a mean. It
   * is strong because features far outnumber the training areas, whose pixels are much alike.
   */
  private static final float RIDGE = 1;

  /** The bias is the weight of a feature with this constant value, which eases its penalty. */
  private static final float BIAS_FEATURE = 10;

  private static final int MOST_EVALUATIONS = 50;

  private final Kernel kernel = Kernels.fastest();
  private final int[] classes;
  private final int classCount;
  private final float[] means;
  private final float[] deviations;
  private final float[][] byFeature;
  private final float[][] byExample;

  /**
   * Prepares for several fits to the same examples.
   *
   * @param features by feature and then example; they are standardised in place
   * @param classes the class of each example, counted from 0
   */
  LogisticRegression(float[][] features, int[] classes, int classCount) {
    this.classes = classes;
    this.classCount = classCount;
    means = new float[features.length];
    deviations = new float[features.length];
    byFeature = Arrays.copyOf(features, features.length + 1);
    byFeature[features.length] = new float[classes.length];
    Arrays.fill(byFeature[features.length], BIAS_FEATURE);
    for (int feature = 0; feature < features.length; feature++) {
      standardise(feature);
    }
    byExample = new float[classes.length][byFeature.length];
    Matrices.transpose(byFeature, byExample);
  }

  /** The memory that the examples take, and that each fit takes beside them. */
  static long bytes(int features, int examples, int classCount, int fitsAtOnce) {
    long fit = classCount * ((2L * Minimiser.MEMORY + 10) * features + 2L * examples);
    return 4 * (2L * features * examples + fitsAtOnce * (fit + 32L * examples));
  }

  static double multiplications(int features, int examples, int classCount) {
    return 2.0 * MOST_EVALUATIONS * features * examples * Math.max(classCount, 12);
  }

  private void standardise(int feature) {
    float[] values = byFeature[feature];
    double sum = 0;
    double squares = 0;
    for (float value : values) {
      sum += value;
      squares += (double) value * value;
    }
    double mean = sum / values.length;
    means[feature] = (float) mean;
    deviations[feature] = (float) Math.sqrt(Math.max(1e-4, squares / values.length - mean * mean));
    for (int i = 0; i < values.length; i++) {
      values[i] = (values[i] - means[feature]) / deviations[feature];
    }
  }

  /**
   * Any number of threads may fit at once.
   *
   * @param weights of the examples; they sum to 1
   * @return the map from features, as they were given, to class scores
   */
  Linear fit(float[] weights, Runnable checkCancelled) {
    float[][] solution =
        rows(
            Minimiser.minimise(
                (point, gradient) -> {
                  checkCancelled.run();
                  return loss(point, weights, gradient);
                },
                classCount * byFeature.length,
                MOST_EVALUATIONS));
    Linear map = new Linear(new float[classCount][means.length], new float[classCount]);
    for (int index = 0; index < classCount; index++) {
      double bias = BIAS_FEATURE * solution[index][means.length];
      for (int feature = 0; feature < means.length; feature++) {
        map.weights()[index][feature] = solution[index][feature] / deviations[feature];
        bias -= map.weights()[index][feature] * means[feature];
      }
      map.biases()[index] = (float) bias;
    }
    return map;
  }

  private double loss(float[] point, float[] weights, float[] gradient) {
    float[][] errors = new float[classCount][classes.length];
    kernel.multiplyAdd(rows(point), byFeature, errors);
    Matrices.softmax(errors, 1);
    double loss = 0;
    for (int example = 0; example < classes.length; example++) {
      loss -= weights[example] * StrictMath.log(errors[classes[example]][example]);
      errors[classes[example]][example] -= 1;
      for (float[] row : errors) {
        row[example] *= weights[example];
      }
    }
    float[][] slopes = new float[classCount][byFeature.length];
    kernel.multiplyAdd(errors, byExample, slopes);
    for (int i = 0; i < point.length; i++) {
      gradient[i] = slopes[i / byFeature.length][i % byFeature.length] + RIDGE * point[i];
      loss += RIDGE / 2.0 * point[i] * point[i];
    }
    return loss;
  }

  private float[][] rows(float[] point) {
    int length = byFeature.length;
    float[][] rows = new float[classCount][];
    Arrays.setAll(rows, row -> Arrays.copyOfRange(point, row * length, (row + 1) * length));
    return rows;
  }
}
