package org.landquilt.spectral.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.landquilt.raster.Grid;
import org.landquilt.raster.PixelHash;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;

/**
 * Some hundred pixels with data, from patches spread evenly over an image. Patches keep the cost to
 * a few blocks of the file, however large it is. The same image always gives the same sample.
 */
public record ImageSample(List<Pixel> pixels) {
  private static final long SEED = 1972;
  private static final int PATCH_SIDE = 128;
  private static final int PIXELS_PER_PATCH = 64;

  /** A patch of very many bands is kept to about this many values. */
  private static final int VALUES_PER_PATCH = 1 << 21;

  /** More patches are tried, up to this many a side, on an image that is mostly no-data. */
  private static final int MOST_PATCHES = 48;

  /**
   * One pixel's values by band.
   *
   * @param neighbour those of the pixel to its right; NaN if that has no data
   */
  public record Pixel(int column, int row, float[] values, float[] neighbour) {
    boolean hasNeighbour() {
      return !Float.isNaN(neighbour[0]);
    }
  }

  /** Reads {@code perSide} times {@code perSide} patches. The sample may be empty. */
  public static ImageSample draw(Raster image, int perSide, Scheduler scheduler) {
    List<Window> patches = patches(image, perSide);
    List<Pixel> pixels = new ArrayList<>();
    for (Window patch : patches) {
      scheduler.checkCancelled();
      pixels.addAll(pixelsOf(image, patch));
    }
    long covered = patches.stream().mapToLong(Window::size).sum();
    boolean more = perSide < MOST_PATCHES && 2 * covered < image.grid().pixelCount();
    return more && pixels.size() < 2 * PIXELS_PER_PATCH
        ? draw(image, Math.min(MOST_PATCHES, 4 * perSide), scheduler)
        : new ImageSample(pixels);
  }

  public int size() {
    return pixels.size();
  }

  /** A band's values in rising order. */
  double[] sorted(int band) {
    return pixels.stream().mapToDouble(pixel -> pixel.values()[band]).sorted().toArray();
  }

  /** The value of sorted numbers below which this share of them lies. */
  static double quantile(double[] sorted, double share) {
    return sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  /**
   * A band's standard deviation from one pixel to the next, which is its noise and fine texture.
   */
  public double noise(int band) {
    return Math.sqrt(
        pixels.stream()
            .filter(Pixel::hasNeighbour)
            .mapToDouble(pixel -> Math.pow(pixel.values()[band] - pixel.neighbour()[band], 2) / 2)
            .average()
            .orElse(0));
  }

  private static List<Window> patches(Raster image, int perSide) {
    Grid grid = image.grid();
    int side = Math.min(PATCH_SIDE, (int) Math.sqrt(VALUES_PER_PATCH / (double) image.bandCount()));
    List<Window> patches = new ArrayList<>();
    for (int[] rows : spans(grid.height(), perSide, side)) {
      for (int[] columns : spans(grid.width(), perSide, side)) {
        patches.add(new Window(columns[0], rows[0], columns[1], rows[1]));
      }
    }
    return patches;
  }

  /** The start and length of a patch in each of {@code count} equal parts of an axis. */
  private static List<int[]> spans(int length, int count, int side) {
    List<int[]> spans = new ArrayList<>();
    for (int part = 0; part < count; part++) {
      int start = (int) ((long) length * part / count);
      int size = (int) ((long) length * (part + 1) / count) - start;
      if (size >= 2 * side) {
        // A patch that starts at a multiple of its side lies in one block of the file.
        spans.add(new int[] {(start + size / 2) / side * side, side});
      } else if (size > 0) {
        spans.add(new int[] {start + Math.max(0, size - side) / 2, Math.min(size, side)});
      }
    }
    return spans;
  }

  private static List<Pixel> pixelsOf(Raster image, Window patch) {
    int[] chosen =
        IntStream.range(0, PIXELS_PER_PATCH)
            .map(i -> (int) (PixelHash.uniform(SEED + i, patch.x(), patch.y()) * patch.size()))
            .distinct()
            .toArray();
    int[] positions =
        Arrays.stream(chosen)
            .flatMap(at -> IntStream.of(at, Math.min(at + 1, patch.size() - 1)))
            .sorted()
            .distinct()
            .toArray();
    float[][] bands = image.pick(patch, positions);
    List<Pixel> pixels = new ArrayList<>();
    for (int at : chosen) {
      int index = Arrays.binarySearch(positions, at);
      boolean atEdge = (at + 1) % patch.width() == 0;
      float[] values = new float[bands.length];
      float[] neighbour = new float[bands.length];
      for (int band = 0; band < bands.length; band++) {
        values[band] = bands[band][index];
        neighbour[band] = atEdge ? Float.NaN : bands[band][index + 1];
      }
      if (!Float.isNaN(values[0])) {
        int column = patch.x() + at % patch.width();
        pixels.add(new Pixel(column, patch.y() + at / patch.width(), values, neighbour));
      }
    }
    return pixels;
  }
}
