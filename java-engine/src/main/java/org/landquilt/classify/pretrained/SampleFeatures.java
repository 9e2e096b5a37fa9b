package org.landquilt.classify.pretrained;

import static org.landquilt.classify.pretrained.VisionTransformer.FEATURES;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.landquilt.classify.pretrained.TokenGrid.Between;
import org.landquilt.raster.IntList;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;
import org.landquilt.training.Samples;

/**
 * The features of training pixels, interpolated between the four nearest tokens. They are summed in
 * fixed point, which halves their memory and lets tiles arrive in any order.
 */
final class SampleFeatures {
  /** This leaves a range of 256, and the last normalisation keeps every feature below 217. */
  private static final float STEPS_PER_UNIT = 128;

  private final Samples samples;
  private final TokenGrid grid;
  private final Map<Window, IntList> samplesByTile;
  private final short[][] values;

  SampleFeatures(Samples samples, TokenGrid grid) {
    this.samples = samples;
    this.grid = grid;
    samplesByTile = groupByTile(samples, grid);
    values = new short[samples.size()][FEATURES];
  }

  static long bytes(Samples samples) {
    return (2L * FEATURES + 64) * samples.size();
  }

  /** The tiles that must be {@link #add added}. */
  static List<Window> tiles(Samples samples, TokenGrid grid) {
    return List.copyOf(groupByTile(samples, grid).keySet());
  }

  private static Map<Window, IntList> groupByTile(Samples samples, TokenGrid grid) {
    Map<Window, IntList> groups = new LinkedHashMap<>();
    for (int sample = 0; sample < samples.size(); sample++) {
      Window pixel = new Window(samples.columns()[sample], samples.rows()[sample], 1, 1);
      for (Window tile : grid.tilesOver(grid.around(pixel))) {
        groups.computeIfAbsent(tile, key -> new IntList()).add(sample);
      }
    }
    return groups;
  }

  /** Adds what a tile's tokens give to the samples in and beside it. */
  synchronized void add(Tile tile) {
    for (int sample : samplesByTile.getOrDefault(tile.window(), new IntList()).toArray()) {
      Between x = grid.across(samples.columns()[sample]);
      Between y = grid.down(samples.rows()[sample]);
      add(tile, x.first(), y.first(), (1 - x.fraction()) * (1 - y.fraction()), values[sample]);
      add(tile, x.second(), y.first(), x.fraction() * (1 - y.fraction()), values[sample]);
      add(tile, x.first(), y.second(), (1 - x.fraction()) * y.fraction(), values[sample]);
      add(tile, x.second(), y.second(), x.fraction() * y.fraction(), values[sample]);
    }
  }

  private static void add(Tile tile, int column, int row, float weight, short[] sums) {
    if (tile.window().contains(new Window(column, row, 1, 1))) {
      int token = tile.window().index(column, row);
      for (int feature = 0; feature < FEATURES; feature++) {
        sums[feature] += (short) Math.rint(STEPS_PER_UNIT * weight * tile.band(feature)[token]);
      }
    }
  }

  /** Some samples' features, by feature and then sample. */
  float[][] of(int[] chosen) {
    float[][] features = new float[FEATURES][chosen.length];
    for (int i = 0; i < chosen.length; i++) {
      for (int feature = 0; feature < FEATURES; feature++) {
        features[feature][i] = values[chosen[i]][feature] / STEPS_PER_UNIT;
      }
    }
    return features;
  }
}
