package org.landquilt.classify.ensemble;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.landquilt.raster.Window;

/**
 * A network's class probabilities for every pixel of a window, a row at a time. A discriminant on
 * the same features can be computed along with it, for little more.
 */
final class NetworkRows {
  private final Network network;
  private final RowKernels kernels;
  private final LinearLayerRows hidden;
  private final RowKernels.Start biases;
  private final float[][] scores;
  private final float[] scratch;
  private float[][] latest = {};

  NetworkRows(
      Network network, @Nullable Discriminant discriminant, FeatureStack stack, Window window) {
    this.network = network;
    kernels = stack.kernels();
    hidden = new LinearLayerRows(LinearLayer.of(network, discriminant), stack, 0, window);
    // The rectified units come out doubled.
    float[] doubled = network.outputBiases().clone();
    for (int index = 0; index < doubled.length; index++) {
      doubled[index] *= 2;
    }
    scores = new float[doubled.length][RowKernels.padded(window.width())];
    biases = RowKernels.Start.constant(doubled, scores[0].length);
    scratch = new float[window.width()];
  }

  /** Fills in the discriminant's probabilities for the row that was last predicted. */
  void discriminate(float[][] out) {
    float[][] linear = Arrays.copyOfRange(latest, network.unitCount(), latest.length);
    kernels.softmax(Softmax.FINE, linear, scratch, out);
  }

  /** Fills in the probabilities by class and then column. */
  void predict(int row, float[][] out) {
    latest = hidden.row(row, network.unitCount());
    kernels.weigh(biases, network.outputWeights(), latest, 0, scores);
    kernels.softmax(Softmax.OF_NETWORK, scores, scratch, out);
  }
}
