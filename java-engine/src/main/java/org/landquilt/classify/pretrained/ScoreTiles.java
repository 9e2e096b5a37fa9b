package org.landquilt.classify.pretrained;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.landquilt.classify.pretrained.TokenGrid.Between;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;

/**
 * The class scores of an image's tokens at one scale. A tile is computed when it is first needed,
 * and the tiles that were used last are kept. Any number of threads may read.
 */
final class ScoreTiles {
  private static final int BUDGET_PARTS = 16;
  private static final int FEWEST_KEPT = 16;

  private final TokenFeatures features;
  private final NetworkRunner runner;
  private final Linear head;
  private final long capacity;
  private final Map<Window, Slot> recent = new LinkedHashMap<>(16, 0.75f, true);

  /** Threads that need the same tile wait here for the one that computes it. */
  private static final class Slot {
    private @Nullable Tile scores;
  }

  ScoreTiles(TokenFeatures features, Linear head, NetworkRunner runner, Scheduler scheduler) {
    this.features = features;
    this.head = head;
    this.runner = runner;
    Window tokens = features.grid().bounds();
    long all = (tokens.width() / TokenGrid.TILE + 1L) * (tokens.height() / TokenGrid.TILE + 1);
    capacity =
        Math.min(all, Math.max(FEWEST_KEPT, scheduler.budget() / BUDGET_PARTS / tileBytes()));
  }

  /** The most memory that the kept tiles take. */
  long bytes() {
    return capacity * tileBytes();
  }

  private long tileBytes() {
    return (4L * TokenGrid.TILE * TokenGrid.TILE + 16) * head.biases().length + 256;
  }

  TokenGrid grid() {
    return features.grid();
  }

  /** How many tiles are kept. */
  long capacity() {
    return capacity;
  }

  synchronized boolean holds(Window tile) {
    return recent.containsKey(tile);
  }

  /** Scores a tile whose features are at hand. */
  void put(Tile tileFeatures) {
    Slot slot = slot(tileFeatures.window());
    synchronized (slot) {
      slot.scores = score(tileFeatures);
    }
  }

  /** A tile's scores, with a band for each class. They are 0 where the tile has no data at all. */
  Tile get(Window tile) {
    Slot slot = slot(tile);
    synchronized (slot) {
      if (slot.scores == null) {
        Optional<Tile> scores = runner.run(features, tile).map(this::score);
        slot.scores = scores.orElseGet(() -> Tile.allocate(tile, head.biases().length));
      }
      return Objects.requireNonNull(slot.scores);
    }
  }

  private Tile score(Tile tile) {
    return new Tile(tile.window(), head.apply(tile.bands(), Kernels.fastest()));
  }

  private synchronized Slot slot(Window tile) {
    Slot slot = recent.computeIfAbsent(tile, key -> new Slot());
    if (recent.size() > capacity) {
      recent.remove(recent.keySet().iterator().next());
    }
    return slot;
  }

  /** Adds the scores of some pixels, interpolated between the tokens' centres, to theirs. */
  void addTo(Tile pixels) {
    Window window = pixels.window();
    Tile tokens = gather(grid().around(window));
    Between[] columns = new Between[window.width()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = grid().across(window.x() + i);
    }
    for (int y = window.y(); y < window.bottom(); y++) {
      Between rows = grid().down(y);
      int upper = tokens.window().index(0, rows.first());
      int lower = tokens.window().index(0, rows.second());
      int start = window.index(window.x(), y);
      for (int band = 0; band < pixels.bandCount(); band++) {
        float[] scores = tokens.band(band);
        float[] sums = pixels.band(band);
        for (int i = 0; i < columns.length; i++) {
          Between x = columns[i];
          float top = mix(scores[upper + x.first()], scores[upper + x.second()], x.fraction());
          float bottom = mix(scores[lower + x.first()], scores[lower + x.second()], x.fraction());
          sums[start + i] += mix(top, bottom, rows.fraction());
        }
      }
    }
  }

  private Tile gather(Window tokens) {
    Tile gathered = Tile.allocate(tokens, head.biases().length);
    for (Window tile : grid().tilesOver(tokens)) {
      Tile scores = get(tile);
      for (int band = 0; band < scores.bandCount(); band++) {
        Window.copy(scores.band(band), tile, gathered.band(band), tokens);
      }
    }
    return gathered;
  }

  private static float mix(float first, float second, float fraction) {
    return first + fraction * (second - first);
  }
}
