package org.landquilt.classify.pretrained;

/** Prints the seconds that each of some runs on one tile takes. benchmarks/network.py calls it. */
public final class NetworkTiming {
  private NetworkTiming() {}

  /** Takes the tile's side in tokens, and the number of runs. */
  public static void main(String[] arguments) {
    int side = Integer.parseInt(arguments[0]);
    int pixels = side * VisionTransformer.PATCH;
    float[][] picture = new float[3][pixels * pixels];
    for (float[] plane : picture) {
      for (int i = 0; i < plane.length; i++) {
        plane[i] = (float) Math.sin(i);
      }
    }
    VisionTransformer network = RealNetwork.NETWORK;
    for (int run = Integer.parseInt(arguments[1]); run > 0; run--) {
      long start = System.nanoTime();
      float[][] features = network.features(picture, side, side, () -> {});
      double seconds = (System.nanoTime() - start) / 1e9;
      System.out.println(seconds + " " + features[VisionTransformer.FEATURES - 1][0]);
    }
  }
}
