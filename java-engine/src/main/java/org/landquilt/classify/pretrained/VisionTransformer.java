package org.landquilt.classify.pretrained;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * DINOv2-small (Oquab et al. 2023), a vision transformer of twelve layers, as the Transformers
 * library defines it. Any number of threads can use one at once.
 */
public final class VisionTransformer {
  /** The network's name on Hugging Face, which saved models record. */
  public static final String NAME = "facebook/dinov2-small";

  /** The memory that the weights take. */
  public static final long BYTES = 90L << 20;

  /** The side of the square that becomes one token, in the network's pixels. */
  static final int PATCH = 14;

  static final int WIDTH = 384;

  /** A token's features are the normalised outputs of layers 4, 8 and 12. */
  static final int FEATURES = 3 * WIDTH;

  private static final int LAYERS = 12;
  private static final int LAYERS_PER_OUTPUT = 4;
  private static final int COLOURS = 3;

  /** The position embeddings were learnt for a square of this many tokens a side. */
  private static final int LEARNT_SIDE = 37;

  private static final int TIMED_TOKENS = 384;
  private static final long TIMING_NANOSECONDS = 1_000_000_000;

  private final Kernel kernel;
  private final Linear patchEmbedding;
  private final float[] classToken;
  private final float[][] positions = new float[WIDTH][LEARNT_SIDE * LEARNT_SIDE];
  private final List<EncoderLayer> layers = new ArrayList<>();
  private final LayerNorm outputNorm;
  private double speed;

  /** Reads the weights. They must be those of {@link #NAME}. */
  public VisionTransformer(Tensors tensors) {
    this(tensors, Kernels.fastest());
  }

  VisionTransformer(Tensors tensors, Kernel kernel) {
    this.kernel = kernel;
    patchEmbedding = Linear.read(tensors, "embeddings.patch_embeddings.projection");
    classToken = tensors.vector("embeddings.cls_token");
    float[][] stored =
        tensors.matrix("embeddings.position_embeddings", 1 + LEARNT_SIDE * LEARNT_SIDE);
    for (int feature = 0; feature < WIDTH; feature++) {
      classToken[feature] += stored[0][feature];
      for (int token = 1; token < stored.length; token++) {
        positions[feature][token - 1] = stored[token][feature];
      }
    }
    for (int layer = 0; layer < LAYERS; layer++) {
      layers.add(new EncoderLayer(tensors, "encoder.layer." + layer));
    }
    outputNorm = LayerNorm.read(tensors, "layernorm");
  }

  /** The memory that {@link #features} takes for so many tokens, with its input and result. */
  static long workingBytes(int tokens) {
    return EncoderLayer.Scratch.bytes(tokens + 1)
        + 4L * tokens * (2 * COLOURS * PATCH * PATCH + WIDTH + FEATURES);
  }

  /** The multiplications that {@link #features} does for so many tokens. */
  static double multiplications(int tokens) {
    return (double) LAYERS * tokens * WIDTH * (12 * WIDTH + 2 * tokens);
  }

  /**
   * The multiplications that one thread does in a second. The first call takes about a second to
   * measure that, during which Java compiles the kernel, as it would have to anyway.
   */
  synchronized double speed(Runnable checkCancelled) {
    if (speed == 0) {
      int tokens = TIMED_TOKENS;
      EncoderLayer.Scratch scratch = new EncoderLayer.Scratch(tokens, kernel);
      long start = System.nanoTime();
      long best = Long.MAX_VALUE;
      for (boolean settled = false; !settled; ) {
        float[][] input = new float[WIDTH][];
        Arrays.setAll(input, feature -> Arrays.copyOf(positions[feature], tokens));
        long before = System.nanoTime();
        layers.get(0).apply(input, scratch, kernel, checkCancelled);
        long after = System.nanoTime();
        settled = after - start > TIMING_NANOSECONDS && after - before > 0.9 * best;
        best = Math.min(best, after - before);
      }
      speed = multiplications(tokens) / LAYERS / best * 1e9;
    }
    return speed;
  }

  /**
   * Describes a picture of {@code columns} by {@code rows} patches.
   *
   * @param picture standardised red, green and blue, each row after row
   * @return by feature and then token, in reading order
   */
  float[][] features(float[][] picture, int columns, int rows, Runnable checkCancelled) {
    float[][] tokens = embed(picture, columns, rows);
    EncoderLayer.Scratch scratch = new EncoderLayer.Scratch(tokens[0].length, kernel);
    float[][] features = new float[FEATURES][columns * rows];
    for (int layer = 1; layer <= LAYERS; layer++) {
      layers.get(layer - 1).apply(tokens, scratch, kernel, checkCancelled);
      if (layer % LAYERS_PER_OUTPUT == 0) {
        int end = layer / LAYERS_PER_OUTPUT * WIDTH;
        outputNorm.apply(tokens, Arrays.copyOfRange(features, end - WIDTH, end));
      }
    }
    return features;
  }

  /** The class token comes last, so that the others keep their place in reading order. */
  private float[][] embed(float[][] picture, int columns, int rows) {
    int count = columns * rows;
    float[][] patches = new float[COLOURS * PATCH * PATCH][count + 1];
    for (int input = 0; input < patches.length; input++) {
      float[] plane = picture[input / (PATCH * PATCH)];
      for (int token = 0; token < count; token++) {
        int y = token / columns * PATCH + input / PATCH % PATCH;
        int x = token % columns * PATCH + input % PATCH;
        patches[input][token] = plane[y * columns * PATCH + x];
      }
    }
    float[][] tokens = patchEmbedding.apply(patches, kernel);
    Bicubic resizing = new Bicubic(LEARNT_SIDE, LEARNT_SIDE, columns, rows);
    for (int feature = 0; feature < WIDTH; feature++) {
      float[] position = resizing.resize(positions[feature]);
      for (int token = 0; token < count; token++) {
        tokens[feature][token] += position[token];
      }
      tokens[feature][count] = classToken[feature];
    }
    return tokens;
  }
}
