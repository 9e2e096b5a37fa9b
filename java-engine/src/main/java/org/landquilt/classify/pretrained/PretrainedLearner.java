package org.landquilt.classify.pretrained;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.landquilt.classify.ensemble.AuxiliaryLearner;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;
import org.landquilt.training.Samples;

/**
 * Fits heads to the network's features at three token sizes, and offers them to the ensemble as
 * variants. The network runs only on the tiles that hold training. One learner serves one job.
 */
public final class PretrainedLearner implements AuxiliaryLearner {
  /** The token sides of each variant. Each takes four or five times as long as the one before. */
  private static final List<List<Integer>> VARIANTS =
      List.of(List.of(16), List.of(8), List.of(8, 4));

  private static final List<Integer> TOKEN_SIDES = List.of(16, 8, 4);

  /** Makes up for the ridge penalty, which leaves the heads less sure than they are right. */
  private static final float SHARPENING = 1.3f;

  private static final long TILE_FEATURE_BYTES =
      4L * VisionTransformer.FEATURES * TokenGrid.TILE * TokenGrid.TILE;

  private record Trained(TokenFeatures features, HeadTrainer.Fit fit, ScoreTiles scores) {}

  private final Raster image;
  private final NetworkRunner runner;
  private final Map<Integer, Trained> byTokenSide = new HashMap<>();

  /** The scheduler gives the job's threads, memory and Cancel. */
  public PretrainedLearner(VisionTransformer network, Raster image, Scheduler scheduler) {
    this.image = image;
    runner = new NetworkRunner(network, scheduler);
  }

  @Override
  public List<float[][]> crossValidate(
      Samples samples, int[] folds, double[] classWeights, Scheduler scheduler) {
    HeadTrainer trainer = new HeadTrainer(samples, folds, classWeights);
    Scheduler rest =
        scheduler.reserve(
            runner.bytes() + SampleFeatures.bytes(samples) + trainer.bytes(scheduler.threads()),
            "Training with the pretrained network");
    Rendering rendering = Rendering.fit(image.bands(), samples.values(image, rest.stage(0, 0)));
    double total = 0;
    for (int side : TOKEN_SIDES) {
      total += networkCost(samples, side) + trainer.multiplications();
    }
    announce(total, scheduler);
    double done = 0;
    for (int side : TOKEN_SIDES) {
      double start = done / total;
      double middle = (done + networkCost(samples, side)) / total;
      done += networkCost(samples, side) + trainer.multiplications();
      TokenFeatures features = new TokenFeatures(image, rendering, side);
      Queue<Tile> kept = new ConcurrentLinkedQueue<>();
      SampleFeatures described = describe(samples, features, kept, rest.stage(start, middle));
      HeadTrainer.Fit fit = trainer.fit(described, rest.stage(middle, done / total));
      ScoreTiles scores = new ScoreTiles(features, fit.head(), runner, rest);
      kept.forEach(scores::put);
      byTokenSide.put(side, new Trained(features, fit, scores));
    }
    return VARIANTS.stream().map(this::heldOutProbabilities).toList();
  }

  /** The probabilities of a variant that {@link #crossValidate} offered, fitted to all samples. */
  public NetworkProbabilities choose(int variant) {
    List<Trained> parts = parts(VARIANTS.get(variant));
    List<PretrainedHead.Scale> scales = new ArrayList<>();
    for (Trained part : parts) {
      Linear head = part.fit().head();
      scales.add(
          new PretrainedHead.Scale(part.features().tokenSide(), head.weights(), head.biases()));
    }
    PretrainedHead head =
        new PretrainedHead(
            VisionTransformer.NAME,
            PretrainedHead.FEATURE_VERSION,
            parts.get(0).features().rendering(),
            SHARPENING / parts.size(),
            scales);
    return new NetworkProbabilities(
        head, image.grid(), runner, parts.stream().map(Trained::scores).toList());
  }

  private List<Trained> parts(List<Integer> tokenSides) {
    return tokenSides.stream().map(side -> Objects.requireNonNull(byTokenSide.get(side))).toList();
  }

  private double networkCost(Samples samples, int tokenSide) {
    TokenGrid grid = TokenGrid.of(image.grid(), tokenSide);
    return SampleFeatures.tiles(samples, grid).stream().mapToDouble(grid::multiplications).sum();
  }

  private void announce(double training, Scheduler scheduler) {
    double longest = 0;
    for (int side : VARIANTS.get(VARIANTS.size() - 1)) {
      TokenGrid grid = TokenGrid.of(image.grid(), side);
      longest += grid.tilesOver(grid.bounds()).stream().mapToDouble(grid::multiplications).sum();
    }
    scheduler.forecast(
        "Training with the pretrained network will take about "
            + runner.duration(training)
            + ". Mapping the whole image then takes up to "
            + runner.duration(longest)
            + ", depending on the scale that is chosen.");
  }

  /**
   * Runs the network on the samples' tiles. As many as fit are kept, to spare the map that work.
   */
  private SampleFeatures describe(
      Samples samples, TokenFeatures features, Queue<Tile> kept, Scheduler scheduler) {
    SampleFeatures described = new SampleFeatures(samples, features.grid());
    List<Window> tiles = SampleFeatures.tiles(samples, features.grid());
    long room = scheduler.budget() / 2 / TILE_FEATURE_BYTES;
    scheduler.forEach(
        tiles.size(),
        i ->
            runner
                .run(features, tiles.get(i))
                .ifPresent(
                    tile -> {
                      described.add(tile);
                      if (i < room) {
                        kept.add(tile);
                      }
                    }));
    return described;
  }

  /** By sample and then class. */
  private float[][] heldOutProbabilities(List<Integer> tokenSides) {
    List<float[][]> scores = parts(tokenSides).stream().map(part -> part.fit().heldOut()).toList();
    float[][] sums = new float[scores.get(0).length][scores.get(0)[0].length];
    for (float[][] ofScale : scores) {
      for (int index = 0; index < sums.length; index++) {
        for (int sample = 0; sample < sums[index].length; sample++) {
          sums[index][sample] += ofScale[index][sample];
        }
      }
    }
    Matrices.softmax(sums, SHARPENING / tokenSides.size());
    float[][] bySample = new float[sums[0].length][sums.length];
    Matrices.transpose(sums, bySample);
    return bySample;
  }
}
