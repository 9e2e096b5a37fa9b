package org.landquilt.classify.ensemble;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.landquilt.raster.StudyArea;
import org.landquilt.raster.Tile;
import org.landquilt.raster.TileSink;
import org.landquilt.raster.Window;
import org.landquilt.texture.scales.Feature;
import org.landquilt.training.Samples;
import org.landquilt.training.Training;

/**
 * Finds where more training would help most. While a map is made, it notes the features and class
 * probabilities on a lattice of places. Any tiles may be added, from any thread and in any order.
 */
public final class TrainingSuggestions {
  /**
   * A pixel to label.
   *
   * @param column with {@code row}, in the whole image
   * @param label the class that it has in the map
   * @param alternative the likeliest other class
   * @param confidence the probability of its class
   * @param share the part of the map's doubtful, untrained ground that a label here would cover
   */
  public record Place(
      int column, int row, int label, int alternative, double confidence, double share) {}

  private static final int PLACES = 1500;

  /** Places fewer steps of the lattice apart would look like one to the user. */
  private static final double APART = 2;

  /** About this many training pixels stand for the ground that is trained already. */
  private static final int TRAINING_PIXELS = 600;

  private final Window bounds;
  private final int spacing;
  private final TileSink insideArea;
  private final Map<Long, Candidate> candidates = new ConcurrentSkipListMap<>();
  private final Set<Long> inside = ConcurrentHashMap.newKeySet();
  private final @Nullable Samples trainingPixels;
  private final Map<Integer, float[]> trained = new ConcurrentSkipListMap<>();
  private volatile int[] scales = {};

  /** Suggests places inside an area, without knowing what is trained already. */
  public TrainingSuggestions(StudyArea area) {
    this(area, null);
  }

  /** Prefers ground that is unlike the training, unless that is null. */
  public TrainingSuggestions(StudyArea area, @Nullable Training training) {
    trainingPixels =
        training == null
            ? null
            : Samples.draw(training, 1 + TRAINING_PIXELS / training.legend().size());
    bounds = area.window();
    spacing = Math.max(1, (int) Math.sqrt((double) bounds.width() * bounds.height() / PLACES));
    insideArea = area.tileSink(this::markInside, 1);
  }

  @FunctionalInterface
  private interface PixelVisitor {
    void visit(int x, int y);
  }

  void add(FeatureStack stack, TileLabels labels) {
    scales = stack.features().stream().mapToInt(Feature::scale).toArray();
    for (int i = 0; trainingPixels != null && i < trainingPixels.size(); i++) {
      Window pixel = new Window(trainingPixels.columns()[i], trainingPixels.rows()[i], 1, 1);
      if (labels.tile().contains(pixel) && bounds.contains(pixel)) {
        trained.put(i, stack.featuresAt(pixel.x(), pixel.y()));
      }
    }
    insideArea.write(labels.confidence());
    forEachPlace(
        labels.tile(),
        (x, y) -> {
          if (inside.contains(key(x, y))) {
            candidates.put(key(x, y), Candidate.at(stack, labels, x, y));
          }
        });
  }

  /** Takes a tile on the area's grid. */
  private void markInside(Tile tile) {
    Window window = tile.window().shift(bounds.x(), bounds.y());
    forEachPlace(
        window,
        (x, y) -> {
          if (tile.isValid(window.index(x, y))) {
            inside.add(key(x, y));
          }
        });
  }

  private void forEachPlace(Window window, PixelVisitor visitor) {
    int left = bounds.x() + Math.min(spacing, bounds.width()) / 2;
    int top = bounds.y() + Math.min(spacing, bounds.height()) / 2;
    for (int y = window.y() + Math.floorMod(top - window.y(), spacing);
        y < window.bottom();
        y += spacing) {
      for (int x = window.x() + Math.floorMod(left - window.x(), spacing);
          x < window.right();
          x += spacing) {
        visitor.visit(x, y);
      }
    }
  }

  private static long key(int x, int y) {
    return (long) y << Integer.SIZE | x;
  }

  /** Up to {@code count} places, the most useful first. */
  public List<Place> best(int count) {
    return candidates.isEmpty()
        ? List.of()
        : new SuggestionRanking(
                List.copyOf(candidates.values()), List.copyOf(trained.values()), scales)
            .best(count, APART * spacing);
  }
}
