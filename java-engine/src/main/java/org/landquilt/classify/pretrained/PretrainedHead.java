package org.landquilt.classify.pretrained;

import java.util.List;

/**
 * What a model keeps of the pretrained network: its name, and all that was fitted on top of it. The
 * class scores of all scales are added and multiplied by the gain, and softmax makes them
 * probabilities.
 *
 * @param network the {@link VisionTransformer#NAME} that it was fitted to
 * @param featureVersion the {@link #FEATURE_VERSION} that it was fitted to
 */
public record PretrainedHead(
    String network, int featureVersion, Rendering rendering, float gain, List<Scale> scales) {
  /** It changes with the weights, the layers that are read, the tiles or the resizing. */
  static final int FEATURE_VERSION = 1;

  private static final List<Integer> TOKEN_SIDES = List.of(4, 8, 16);

  /**
   * A linear map from a token's features to class scores.
   *
   * @param tokenSide the image pixels along one side of a token
   * @param weights by class and then feature
   */
  public record Scale(int tokenSide, float[][] weights, float[] biases) {
    /** Throws IllegalArgumentException unless the parts fit the network. */
    public Scale {
      requireMap(weights, biases, "pretrained head");
      require(
          TOKEN_SIDES.contains(tokenSide) && weights[0].length == VisionTransformer.FEATURES,
          "pretrained head");
    }

    Linear linear() {
      return new Linear(weights, biases);
    }
  }

  /** Throws IllegalArgumentException for another network, or if the parts do not fit together. */
  public PretrainedHead {
    if (!VisionTransformer.NAME.equals(network) || featureVersion != FEATURE_VERSION) {
      throw new IllegalArgumentException(
          "it uses the pretrained network of another version of Landquilt");
    }
    scales = List.copyOf(scales);
    require(
        rendering != null
            && gain > 0
            && Float.isFinite(gain)
            && scales.size() <= TOKEN_SIDES.size()
            && scales.stream().mapToInt(scale -> scale.biases().length).distinct().count() == 1,
        "pretrained head");
  }

  public int classCount() {
    return scales.get(0).biases().length;
  }

  public int bandCount() {
    return rendering.bandCount();
  }

  static void require(boolean sound, String part) {
    if (!sound) {
      throw new IllegalArgumentException("its " + part + " is broken");
    }
  }

  /** Requires a matrix of finite numbers, and a finite offset for each of its rows. */
  static void requireMap(float[][] weights, float[] offsets, String part) {
    require(weights.length > 0 && weights.length == offsets.length, part);
    for (int row = 0; row < weights.length; row++) {
      require(weights[row].length == weights[0].length && Float.isFinite(offsets[row]), part);
      for (float weight : weights[row]) {
        require(Float.isFinite(weight), part);
      }
    }
  }
}
