package org.landquilt.classify.ensemble;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.landquilt.classify.MapClassifier;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.LabelSink;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.TileSink;
import org.landquilt.raster.Window;
import org.landquilt.texture.scales.RowPool;
import org.landquilt.texture.scales.ScaleFeatures;

/**
 * A trained default classifier: channels, their features at six scales, the learners, and how these
 * are combined and smoothed. Confidence is the probability of the mapped class.
 *
 * @param featureVersion the {@link ScaleFeatures#VERSION} that it was trained on
 * @param stacking null in a model that averages three learners by the settings' weights, and whose
 *     probabilities are not calibrated
 */
public record EnsembleModel(
    int featureVersion,
    Channels channels,
    Learners learners,
    Settings settings,
    @Nullable Stacking stacking)
    implements MapClassifier {
  private static final int STRIP_HEIGHT = 64;

  /** The rows of probabilities on which a strip's labels depend. */
  private static final int CONTEXT_ROWS = STRIP_HEIGHT + 2 * Specks.REACH;

  private static final int HELD_ROWS =
      CONTEXT_ROWS + ClassProbabilities.READ_AHEAD + ScaleFeatures.READ_AHEAD;

  /** With more bands, the file's blocks along a wide tile might not fit in the cache. */
  private static final int FEW_BANDS = 16;

  /**
   * Where a map goes. All but the classes may be null.
   *
   * @param probabilities takes a band for each class, with NaN for no-data
   */
  public record Sinks(
      LabelSink classes,
      @Nullable TileSink confidence,
      @Nullable TileSink probabilities,
      @Nullable TrainingSuggestions suggestions) {}

  /** Throws IllegalArgumentException if the parts do not fit together. */
  public EnsembleModel {
    if (featureVersion != ScaleFeatures.VERSION) {
      throw new IllegalArgumentException("it uses the features of another version of Landquilt");
    }
    ModelChecks.require(settings != null, "choice of settings");
    ModelChecks.require(
        learners.fit(ScaleFeatures.scales(channels.count()).length), "list of features");
    ModelChecks.require(
        stacking == null
            || (learners.discriminant() != null
                && stacking.biases().length == learners.network().classCount()),
        "stacking");
  }

  /** A model without stacking. */
  public EnsembleModel(
      int featureVersion, Channels channels, Learners learners, Settings settings) {
    this(featureVersion, channels, learners, settings, null);
  }

  public int classCount() {
    return learners.network().classCount();
  }

  public int bandCount() {
    return channels.origin().length;
  }

  /** The part that an {@link AuxiliaryLearner} has in this model; null if it has none. */
  public AuxiliaryLearner.@Nullable Choice auxiliary() {
    Integer variant = stacking == null ? null : stacking.auxiliaryVariant();
    return stacking == null || variant == null
        ? null
        : new AuxiliaryLearner.Choice(variant, stacking.shares()[Stacking.AUXILIARY]);
  }

  /** Throws IllegalArgumentException if the model has an {@link #auxiliary} part. */
  @Override
  public void classify(
      Raster image, LabelSink classes, @Nullable TileSink confidence, Scheduler scheduler) {
    map(image, null, new Sinks(classes, confidence, null, null), scheduler);
  }

  /**
   * As {@link #classify}, with every output.
   *
   * @param auxiliary the probabilities of the {@link #auxiliary} variant: a finite band for each
   *     class, on the image's grid
   * @throws IllegalArgumentException unless those are given exactly when the model needs them
   */
  public void map(Raster image, @Nullable Raster auxiliary, Sinks sinks, Scheduler scheduler) {
    if ((auxiliary == null) != (auxiliary() == null)) {
      throw new IllegalArgumentException("The auxiliary probabilities do not fit the model.");
    }
    int layersPerClass = (stacking == null ? 1 : 2) + (auxiliary == null ? 0 : 1);
    RowPool pool = new RowPool();
    PackedForest trees = new PackedForest(learners);
    Footprint footprint = FeatureStack.footprint(channels, layersPerClass * classCount() + 6);
    scheduler.forEachTile(
        image.grid(),
        // The auxiliary probabilities are read for a whole tile.
        auxiliary == null && bandCount() <= FEW_BANDS ? footprint.holding(HELD_ROWS) : footprint,
        tile ->
            pool.lendTo(
                rows -> {
                  FeatureStack stack =
                      FeatureStack.open(image, channels, widened(tile), HELD_ROWS, rows, scheduler);
                  Tile added = auxiliary == null ? null : auxiliary.read(surroundings(stack, tile));
                  label(trees, stack, tile, added, scheduler, strip -> write(stack, strip, sinks));
                }));
  }

  /** A tile on the left border gets a frame as wide as the others, and so can take their rows. */
  private static Window widened(Window tile) {
    return tile.union(tile.shift(Math.max(0, ScaleFeatures.MARGIN - tile.x()), 0));
  }

  private static void write(FeatureStack stack, TileLabels result, Sinks sinks) {
    sinks.classes().write(result.tile(), result.labels());
    if (sinks.confidence() != null) {
      sinks.confidence().write(result.confidence());
    }
    if (sinks.probabilities() != null) {
      sinks.probabilities().write(result.probabilities());
    }
    if (sinks.suggestions() != null) {
      sinks.suggestions().add(stack, result);
    }
  }

  /**
   * Labels a tile of a stack that was opened for it, in strips from the top.
   *
   * @param trees this model's
   * @param strips must keep none
   */
  void label(
      PackedForest trees,
      FeatureStack stack,
      Window tile,
      @Nullable Tile auxiliary,
      Scheduler scheduler,
      Consumer<TileLabels> strips) {
    Window window = surroundings(stack, tile);
    ClassProbabilities probabilities =
        new ClassProbabilities(this, trees, stack, window, CONTEXT_ROWS, auxiliary, scheduler);
    DecisionRule rule = stacking == null ? DecisionRule.likeliest(classCount()) : stacking.rule();
    for (int top = tile.y(); top < tile.bottom(); top += STRIP_HEIGHT) {
      Window strip = new Window(tile.x(), top, tile.width(), STRIP_HEIGHT).intersect(tile);
      Window context =
          new Window(window.x(), top - Specks.REACH, window.width(), CONTEXT_ROWS)
              .intersect(window);
      strips.accept(new TileLabels(probabilities.of(context), rule, context, stack.valid(), strip));
    }
  }

  /** The pixels whose probabilities a tile's labels depend on. */
  private Window surroundings(FeatureStack stack, Window tile) {
    int reach = LearnerRows.REACH + settings.smoothingRadius() + Specks.REACH;
    return tile.grow(reach).intersect(stack.frame());
  }
}
