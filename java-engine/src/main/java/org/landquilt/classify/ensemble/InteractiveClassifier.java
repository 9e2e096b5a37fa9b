package org.landquilt.classify.ensemble;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;
import org.landquilt.training.LandClass;
import org.landquilt.training.Samples;
import org.landquilt.training.Training;

/**
 * Classifies windows of one image again and again while its training changes a little at a time.
 *
 * <p>The <em>exact</em> form is {@link EnsembleTrainer}'s model. The <em>quick</em> form trains the
 * same learners once, without cross-validation. It keeps the channels and stacking of the last
 * exact model, so the features computed for earlier calls still hold. Its result therefore depends
 * on the calls before it, and the first model of a set of classes is always exact. Calls are served
 * one at a time, and a cancelled one leaves the object usable.
 */
public final class InteractiveClassifier {
  /**
   * A classified window.
   *
   * @param confidence of each pixel's label, from 0 to 1; NaN for no-data
   * @param validation null for the quick form
   */
  public record Classified(int[] labels, float[] confidence, @Nullable Validation validation) {}

  /** A model with what it was trained on. The validation is null for the quick form. */
  private record State(
      Samples samples,
      int[] codes,
      long[] pixelCounts,
      FeatureCache features,
      EnsembleModel model,
      @Nullable Validation validation) {

    boolean isFor(Samples other, Training training) {
      return Arrays.equals(codes, codesOf(training))
          && Arrays.equals(pixelCounts, EnsembleTrainer.pixelCounts(training))
          && Arrays.equals(samples.columns(), other.columns())
          && Arrays.equals(samples.rows(), other.rows())
          && Arrays.equals(samples.labels(), other.labels());
    }
  }

  private @Nullable State latest;

  /**
   * Classifies a window. If the exact model of this training is at hand, it is always used.
   *
   * @param image has the same pixels in every call
   * @param training has two classes or more, each with at least one pixel
   */
  public synchronized Classified classify(
      Raster image, Training training, Window window, boolean exact, Scheduler scheduler) {
    State state = trained(image, training, exact, scheduler.stage(0, 0.6));
    if (state.validation() == null) {
      latest = state;
    }
    int[] labels = new int[window.size()];
    float[] confidence = new float[window.size()];
    Consumer<TileLabels> keep =
        strip -> {
          Window.copy(strip.labels(), strip.tile(), labels, window);
          Window.copy(strip.confidence().band(0), strip.tile(), confidence, window);
        };
    PackedForest trees = new PackedForest(state.model().learners());
    Scheduler labelling = scheduler.stage(0.6, 0.9);
    state
        .features()
        .forEachPart(
            image,
            window,
            2 * state.codes().length + 6,
            labelling,
            (stack, part) -> state.model().label(trees, stack, part, null, labelling, keep));
    adopt(state, image, scheduler.stage(0.9, 1));
    return new Classified(labels, confidence, state.validation());
  }

  /** The exact model, which is trained only if the training has changed. */
  public synchronized EnsembleModel exactModel(
      Raster image, Training training, Scheduler scheduler) {
    State state = trained(image, training, true, scheduler.stage(0, 0.9));
    adopt(state, image, scheduler.stage(0.9, 1));
    return state.model();
  }

  /** An exact model brings new channels. The old ones serve until the new features are ready. */
  private void adopt(State state, Raster image, Scheduler scheduler) {
    if (!state.equals(latest)) {
      state.features().featuresOf(image, state.samples(), scheduler);
      latest = state;
    }
  }

  private State trained(Raster image, Training training, boolean exact, Scheduler scheduler) {
    Samples samples = EnsembleTrainer.sample(image, training, scheduler.stage(0, 0.05));
    State earlier = latest;
    if (earlier != null
        && earlier.isFor(samples, training)
        && (!exact || earlier.validation() != null)) {
      return earlier;
    }
    if (!exact && earlier != null && Arrays.equals(earlier.codes(), codesOf(training))) {
      return trainQuickly(image, training, samples, earlier, scheduler.stage(0.05, 1));
    }
    EnsembleTrainer.Trained trained =
        EnsembleTrainer.train(image, training, scheduler.stage(0.05, 1));
    return new State(
        samples,
        codesOf(training),
        EnsembleTrainer.pixelCounts(training),
        new FeatureCache(trained.model().channels()),
        trained.model(),
        trained.validation());
  }

  private static State trainQuickly(
      Raster image, Training training, Samples samples, State earlier, Scheduler scheduler) {
    long[] pixelCounts = EnsembleTrainer.pixelCounts(training);
    float[][] values = earlier.features().featuresOf(image, samples, scheduler.stage(0, 0.3));
    EnsembleModel model =
        EnsembleTrainer.retrain(
            earlier.model(), samples, pixelCounts, values, scheduler.stage(0.3, 1));
    return new State(samples, earlier.codes(), pixelCounts, earlier.features(), model, null);
  }

  private static int[] codesOf(Training training) {
    return training.legend().classes().stream().mapToInt(LandClass::code).toArray();
  }
}
