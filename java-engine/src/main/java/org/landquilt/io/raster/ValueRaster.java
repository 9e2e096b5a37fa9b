package org.landquilt.io.raster;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.landquilt.io.Workspace;
import org.landquilt.raster.Grid;
import org.landquilt.raster.IntList;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Tile;
import org.landquilt.raster.TileSink;
import org.landquilt.raster.Window;
import org.landquilt.style.RasterStyles;

/** Named 32-bit float bands being written, with NaN for no-data. */
public final class ValueRaster implements TileSink {
  private static final int STRETCH_SAMPLES = 200;

  private final RasterOutput output;
  private final int spacing;
  private final int[] shownBands;
  private final IntList sampledBits = new IntList();

  private ValueRaster(
      Workspace workspace,
      Path target,
      Grid grid,
      List<String> names,
      Function<ValueRaster, String> style,
      int... shownBands) {
    this.shownBands = shownBands;
    spacing = Math.max(1, Math.max(grid.width(), grid.height()) / STRETCH_SAMPLES);
    output =
        new RasterOutput(
            workspace,
            target,
            grid,
            SampleType.FLOAT32,
            names,
            Double.NaN,
            () -> style.apply(this));
  }

  /** Styled to show the first band in grey, stretched between its 2nd and 98th percentiles. */
  public static ValueRaster features(
      Workspace workspace, Path target, Grid grid, List<String> names) {
    return new ValueRaster(
        workspace, target, grid, names, raster -> raster.stretchedStyle(false), 0);
  }

  /** As {@link #features}, but in colour if it has three bands or more: natural, if so named. */
  public static ValueRaster image(Workspace workspace, Path target, Grid grid, List<String> names) {
    List<String> plain = names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    int[] shown =
        Stream.of(List.of("red", "green", "blue"), List.of("nir08", "red", "green"))
            .filter(plain::containsAll)
            .map(colours -> colours.stream().mapToInt(plain::indexOf).toArray())
            .findFirst()
            .orElse(names.size() < 3 ? new int[] {0} : new int[] {0, 1, 2});
    boolean natural = plain.containsAll(List.of("red", "green", "blue"));
    return new ValueRaster(
        workspace, target, grid, names, raster -> raster.stretchedStyle(natural), shown);
  }

  public static ValueRaster confidence(Workspace workspace, Path target, Grid grid) {
    return new ValueRaster(
        workspace, target, grid, List.of("Confidence"), raster -> RasterStyles.confidence());
  }

  public void putMetadata(String key, String value) {
    output.writer().putMetadata(key, value);
  }

  @Override
  public void write(Tile tile) {
    sample(tile);
    output.writer().write(tile);
  }

  private synchronized void sample(Tile tile) {
    Window window = tile.window();
    for (int y = window.y() + Math.floorMod(-window.y(), spacing);
        y < window.bottom();
        y += spacing) {
      for (int x = window.x() + Math.floorMod(-window.x(), spacing);
          x < window.right();
          x += spacing) {
        if (tile.isValid(window.index(x, y))) {
          for (int band : shownBands) {
            sampledBits.add(Float.floatToRawIntBits(tile.band(band)[window.index(x, y)]));
          }
        }
      }
    }
  }

  /** Natural colours need one stretch for all three bands, or a scene of forest turns grey. */
  private synchronized String stretchedStyle(boolean alike) {
    double[] low = new double[shownBands.length];
    double[] high = new double[low.length];
    int count = sampledBits.size() / low.length;
    float[] values = new float[Math.max(1, count)];
    for (int shown = 0; shown < low.length; shown++) {
      for (int i = 0; i < count; i++) {
        values[i] = Float.intBitsToFloat(sampledBits.get(i * low.length + shown));
      }
      Arrays.sort(values);
      float top = values[values.length - 1 - values.length / 50];
      low[shown] = values[values.length / 50];
      high[shown] = top > low[shown] ? top : low[shown] + 1;
    }
    if (alike) {
      Arrays.fill(low, Arrays.stream(low).min().orElseThrow());
      Arrays.fill(high, Arrays.stream(high).max().orElseThrow());
    }
    return low.length == 1
        ? RasterStyles.grey(low[0], high[0])
        : RasterStyles.colour(shownBands, low, high);
  }
}
