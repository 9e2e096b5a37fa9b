package org.landquilt.classify.pretrained;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.landquilt.raster.Band;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Raster;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;

/**
 * What a {@link PretrainedHead} makes of an image: a band of probabilities for each class, finite
 * everywhere. The values depend on no window, thread count or memory budget.
 */
public final class NetworkProbabilities implements Raster {
  /** The share of mapping that the network takes, beside the ensemble. */
  private static final double NETWORK_SHARE = 0.9;

  private final PretrainedHead head;
  private final Grid grid;
  private final NetworkRunner runner;
  private final List<ScoreTiles> scales;

  NetworkProbabilities(
      PretrainedHead head, Grid grid, NetworkRunner runner, List<ScoreTiles> scales) {
    this.head = head;
    this.grid = grid;
    this.runner = runner;
    this.scales = scales;
  }

  /** Computes nothing yet. The image has the bands that the head was fitted to. */
  public static NetworkProbabilities of(
      VisionTransformer network, PretrainedHead head, Raster image, Scheduler scheduler) {
    NetworkRunner runner = new NetworkRunner(network, scheduler);
    List<ScoreTiles> scales = new ArrayList<>();
    for (PretrainedHead.Scale scale : head.scales()) {
      TokenFeatures features = new TokenFeatures(image, head.rendering(), scale.tokenSide());
      scales.add(new ScoreTiles(features, scale.linear(), runner, scheduler));
    }
    return new NetworkProbabilities(head, image.grid(), runner, scales);
  }

  public PretrainedHead head() {
    return head;
  }

  /**
   * Call this before mapping. It logs the time to expect. If the scores of all tiles that the
   * scheduler visits can be kept, it computes them now, which keeps every thread busy even on a
   * small image; otherwise they are computed as they are read.
   *
   * @return the progress and memory that are left for the work that reads this raster
   */
  public Scheduler prepare(Scheduler scheduler) {
    long kept = scales.stream().mapToLong(ScoreTiles::bytes).sum();
    Scheduler rest = scheduler.reserve(runner.bytes() + kept, "The pretrained network");
    List<Runnable> work = new ArrayList<>();
    double multiplications = 0;
    boolean allFit = true;
    for (ScoreTiles scale : scales) {
      List<Window> tiles = scale.grid().tilesVisited(grid, scheduler);
      allFit &= tiles.size() <= scale.capacity();
      for (Window tile : tiles) {
        if (!scale.holds(tile)) {
          work.add(() -> scale.get(tile));
          multiplications += scale.grid().multiplications(tile);
        }
      }
    }
    if (work.isEmpty()) {
      return rest;
    }
    scheduler.forecast(
        "Mapping with the pretrained network will take about "
            + runner.duration(multiplications)
            + ".");
    if (!allFit) {
      return rest;
    }
    scheduler.stage(0, NETWORK_SHARE).forEach(work.size(), i -> work.get(i).run());
    return rest.stage(NETWORK_SHARE, 1);
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public List<Band> bands() {
    return Collections.nCopies(head.classCount(), new Band("Probability", SampleType.FLOAT32));
  }

  @Override
  public Tile read(Window window) {
    Tile scores = Tile.allocate(window, head.classCount());
    for (ScoreTiles scale : scales) {
      scale.addTo(scores);
    }
    Matrices.softmax(scores.bands(), head.gain());
    return scores;
  }
}
