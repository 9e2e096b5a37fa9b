package org.landquilt.classify.pretrained;

import static org.landquilt.classify.pretrained.VisionTransformer.WIDTH;

import java.util.Arrays;

/** One layer of the transformer: self-attention and then a perceptron, each added to its input. */
final class EncoderLayer {
  private static final int HEAD_WIDTH = 64;
  private static final int PERCEPTRON_WIDTH = 4 * WIDTH;

  private final LayerNorm attentionNorm;
  private final Linear query;
  private final Linear key;
  private final Linear value;
  private final Linear attentionOutput;
  private final LayerNorm perceptronNorm;
  private final Linear expansion;
  private final Linear contraction;

  /** The arrays that all layers work in, for one thread and one number of tokens. */
  static final class Scratch {
    private final float[][] normalised;
    private final float[][] wide;
    private final float[][] keysByToken;
    private final float[][] scores;

    Scratch(int tokens, Kernel kernel) {
      normalised = new float[WIDTH][tokens];
      wide = new float[PERCEPTRON_WIDTH][tokens];
      keysByToken = new float[tokens][HEAD_WIDTH];
      scores = new float[tokens][Math.min(tokens, kernel.preferredColumns())];
    }

    /** The most that one takes, with any kernel. */
    static long bytes(int tokens) {
      return 4L * tokens * (WIDTH + PERCEPTRON_WIDTH + 3 * HEAD_WIDTH + tokens);
    }
  }

  EncoderLayer(Tensors tensors, String name) {
    float[] scoreScale = new float[WIDTH];
    Arrays.fill(scoreScale, (float) (1 / Math.sqrt(HEAD_WIDTH)));
    attentionNorm = LayerNorm.read(tensors, name + ".norm1");
    query = Linear.read(tensors, name + ".attention.attention.query").scale(scoreScale);
    key = Linear.read(tensors, name + ".attention.attention.key");
    value = Linear.read(tensors, name + ".attention.attention.value");
    attentionOutput =
        Linear.read(tensors, name + ".attention.output.dense")
            .scale(tensors.vector(name + ".layer_scale1.lambda1"));
    perceptronNorm = LayerNorm.read(tensors, name + ".norm2");
    expansion = Linear.read(tensors, name + ".mlp.fc1");
    contraction =
        Linear.read(tensors, name + ".mlp.fc2")
            .scale(tensors.vector(name + ".layer_scale2.lambda1"));
  }

  /** Changes the tokens in place. */
  void apply(float[][] tokens, Scratch scratch, Kernel kernel, Runnable checkCancelled) {
    float[][] queries = rows(scratch.wide, 0, WIDTH);
    float[][] keys = rows(scratch.wide, WIDTH, WIDTH);
    float[][] values = rows(scratch.wide, 2 * WIDTH, WIDTH);
    float[][] attended = rows(scratch.wide, 3 * WIDTH, WIDTH);
    attentionNorm.apply(tokens, scratch.normalised);
    query.apply(scratch.normalised, queries, kernel);
    key.apply(scratch.normalised, keys, kernel);
    value.apply(scratch.normalised, values, kernel);
    for (int head = 0; head < WIDTH; head += HEAD_WIDTH) {
      checkCancelled.run();
      Matrices.transpose(rows(keys, head, HEAD_WIDTH), scratch.keysByToken);
      attend(
          rows(queries, head, HEAD_WIDTH),
          rows(values, head, HEAD_WIDTH),
          rows(attended, head, HEAD_WIDTH),
          scratch,
          kernel);
    }
    attentionOutput.addTo(attended, tokens, kernel);

    perceptronNorm.apply(tokens, scratch.normalised);
    expansion.apply(scratch.normalised, scratch.wide, kernel);
    for (float[] row : scratch.wide) {
      kernel.gelu(row);
    }
    checkCancelled.run();
    contraction.addTo(scratch.wide, tokens, kernel);
  }

  /** One head, for a few queries at a time so that their scores stay in the cache. */
  private static void attend(
      float[][] queries, float[][] values, float[][] attended, Scratch scratch, Kernel kernel) {
    int tokens = queries[0].length;
    int columns = scratch.scores[0].length;
    float[][] someQueries = new float[HEAD_WIDTH][columns];
    float[][] weighted = new float[HEAD_WIDTH][columns];
    for (int first = 0; first < tokens; first += columns) {
      int count = Math.min(columns, tokens - first);
      for (int row = 0; row < HEAD_WIDTH; row++) {
        System.arraycopy(queries[row], first, someQueries[row], 0, count);
      }
      clear(scratch.scores);
      kernel.multiplyAdd(scratch.keysByToken, someQueries, scratch.scores);
      float[] sums = kernel.exponentiate(scratch.scores);
      clear(weighted);
      kernel.multiplyAdd(values, scratch.scores, weighted);
      Matrices.divideColumns(weighted, sums);
      for (int row = 0; row < HEAD_WIDTH; row++) {
        System.arraycopy(weighted[row], 0, attended[row], first, count);
      }
    }
  }

  private static float[][] rows(float[][] matrix, int first, int count) {
    return Arrays.copyOfRange(matrix, first, first + count);
  }

  private static void clear(float[][] matrix) {
    for (float[] row : matrix) {
      Arrays.fill(row, 0);
    }
  }
}
