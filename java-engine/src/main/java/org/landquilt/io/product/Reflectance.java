package org.landquilt.io.product;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.landquilt.InputException;
import org.landquilt.io.Workspace;
import org.landquilt.io.crs.CoordinateSystems;
import org.landquilt.io.tiff.GeoTiff;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Band;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Regridding;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Stack;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;
import org.landquilt.spectral.Acquisition.Sensor;

/**
 * Some bands of a product, as reflectance on one grid. The grid is known first, so that a caller
 * can have only a part of the bands decoded.
 */
public final class Reflectance {
  private static final float FILL = 0;
  private static final float SENTINEL_SATURATED = 65535;

  private final Product product;
  private final BandReader reader;
  private final List<String> names;
  private final List<BandFile> files = new ArrayList<>();
  private final double statedMetres;
  private final Grid finest;
  private final Grid grid;

  /**
   * Chooses the files and the grid.
   *
   * @param names some of the product's {@link Product#bandNames}
   * @param metres the pixel size; empty for that of the finest of those bands
   * @param scratchBeside a file on the disk where decoded copies may be kept
   * @throws InputException if a band file is damaged or has no place on the map
   */
  public Reflectance(
      Product product,
      List<String> names,
      OptionalDouble metres,
      Workspace workspace,
      Path scratchBeside,
      Scheduler scheduler) {
    this.product = product;
    this.names = List.copyOf(names);
    reader = new BandReader(product.download(), workspace, scratchBeside);
    for (String name : names) {
      files.add(BandFile.bestFor(metres.orElse(0), product.files(name)));
    }
    BandFile finestFile = BandFile.bestFor(0, files);
    statedMetres = metres.orElse(finestFile.metres());
    finest = reader.grid(finestFile.name(), scheduler);
    requireNorthUp(finest, finestFile);
    if (metres.isPresent() && CoordinateSystems.isGeographic(finest.crs())) {
      throw refusal(finestFile, "is in degrees, so it cannot be given a resolution in metres");
    }
    grid = metres.isPresent() ? withPixelSize(finest, metres.getAsDouble()) : finest;
  }

  /** Keeps the upper left corner, and the pixels that lie wholly on the image. */
  private static Grid withPixelSize(Grid grid, double metres) {
    Affine own = grid.transform();
    return new Grid(
        Math.max(1, (int) Math.floor(grid.width() * own.xPerColumn() / metres + 1e-6)),
        Math.max(1, (int) Math.floor(grid.height() * -own.yPerRow() / metres + 1e-6)),
        new Affine(own.x0(), metres, 0, own.y0(), 0, -metres),
        grid.crs());
  }

  public Grid grid() {
    return grid;
  }

  /** The pixel size of the finest band that is used. */
  public double finestMetres() {
    return finest.transform().xPerColumn();
  }

  /** The bands, with fill as no-data. Only the pixels in {@code needed} may be read. */
  public Raster bands(Window needed, Scheduler scheduler) {
    boolean sentinel = product.acquisition().sensor() == Sensor.MSI;
    List<Raster> layers = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      scheduler.advance((double) i / files.size());
      GeoTiff file = open(files.get(i), needed, scheduler);
      float saturated = sentinel ? SENTINEL_SATURATED : Float.NaN;
      layers.add(Rescaled.onto(grid, new Scaled(file, names.get(i), files.get(i), saturated)));
    }
    return new Stack(grid, layers);
  }

  /**
   * Label 1 where the product flags fill, cloud, cirrus or shadow in any part of a pixel. It is
   * empty if the download lacks the mask. Only the pixels in {@code needed} may be read.
   */
  public Optional<LabelRaster> clouds(Window needed, Scheduler scheduler) {
    CloudMask mask = product.cloudMask();
    if (mask.files().isEmpty()) {
      return Optional.empty();
    }
    BandFile file = BandFile.bestFor(statedMetres, mask.files());
    Raster flags =
        mask.kind() == CloudMask.Kind.MSK_CLOUDS
            ? new CloudOutlines(
                new MetadataFile(product.download(), file.name()), outlineGrid(file))
            : open(file, needed, scheduler);
    return Optional.of(new Clouds(grid, Rescaled.onto(grid, new ClearSky(flags, mask.kind()))));
  }

  /**
   * Cloud outlines were traced on pixels of the mask's size, so finer ones would only cost time.
   */
  private Grid outlineGrid(BandFile mask) {
    Grid inside = withPixelSize(finest, Math.max(mask.metres(), finestMetres()));
    return inside.part(inside.bounds().grow(1));
  }

  /** What products call the mask that {@link #clouds} reads. */
  public String maskName() {
    return product.cloudMask().kind().name();
  }

  private GeoTiff open(BandFile band, Window needed, Scheduler scheduler) {
    Grid part = needed.equals(grid.bounds()) ? null : grid.part(needed);
    GeoTiff file = reader.open(band.name(), part, scheduler);
    requireNorthUp(file.grid(), band);
    if (!CoordinateSystems.same(file.grid().crs(), grid.crs())
        || Regridding.cover(file.grid(), grid, grid.bounds()).isEmpty()) {
      throw refusal(band, "shows another place than the product's other bands, or has another CRS");
    }
    return file;
  }

  private void requireNorthUp(Grid own, BandFile band) {
    Affine place = own.transform();
    boolean northUp =
        place.xPerRow() == 0
            && place.yPerColumn() == 0
            && place.xPerColumn() > 0
            && place.yPerRow() < 0;
    if (!northUp || place.equals(Affine.UNPLACED)) {
      throw refusal(band, "is not placed north-up on the map");
    }
  }

  private InputException refusal(BandFile band, String fault) {
    return new InputException(
        "'"
            + product.download().describe(band.name())
            + "' "
            + fault
            + ". Use the product's files as they were downloaded, and keep each scene in its own"
            + " folder.");
  }

  /** A band file's stored values as reflectance. */
  private record Scaled(GeoTiff file, String name, BandFile factors, float saturated)
      implements Raster {
    @Override
    public Grid grid() {
      return file.grid();
    }

    @Override
    public List<Band> bands() {
      return List.of(new Band(name, SampleType.FLOAT32));
    }

    @Override
    public Tile read(Window window) {
      Tile tile = file.fill(Tile.allocate(window, 1), new int[] {0});
      // Some COGs carry their own scale and offset, which reading has applied already.
      if (!file.isScaled()) {
        float[] values = tile.band(0);
        for (int i = 0; i < values.length; i++) {
          values[i] =
              values[i] == FILL || values[i] == saturated
                  ? Float.NaN
                  : (float) (values[i] * factors.scale() + factors.offset());
        }
      }
      return tile;
    }
  }

  private record Clouds(Grid grid, Raster clearSky) implements LabelRaster {
    @Override
    public int[] read(Window window) {
      float[] clear = clearSky.read(window).band(0);
      int[] labels = new int[clear.length];
      Arrays.setAll(labels, i -> Float.isNaN(clear[i]) ? 1 : 0);
      return labels;
    }
  }

  /** A mask's flags as 0 for clear and no-data for hidden. */
  private record ClearSky(Raster flags, CloudMask.Kind kind) implements Raster {
    @Override
    public Grid grid() {
      return flags.grid();
    }

    @Override
    public List<Band> bands() {
      return List.of(new Band("Clear sky", SampleType.FLOAT32));
    }

    @Override
    public Tile read(Window window) {
      Tile stored = flags.read(window);
      Tile clear = Tile.allocate(window, 1);
      // The third band of MSK_CLASSI is snow, which is ground.
      for (int band = 0; band < Math.min(2, stored.bandCount()); band++) {
        float[] values = stored.band(band);
        for (int i = 0; i < values.length; i++) {
          if (Float.isNaN(values[i]) || kind.hides((int) values[i])) {
            clear.band(0)[i] = Float.NaN;
          }
        }
      }
      return clear;
    }
  }
}
