package org.landquilt.io.raster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.landquilt.InputException;
import org.landquilt.Limits;
import org.landquilt.io.FileErrors;
import org.landquilt.io.Workspace;
import org.landquilt.io.raster.MosaicLayout.Placement;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;

/** Lays out the sheets of a folder by their coordinates, in the order of their names. */
final class SheetFolder {
  /** The first of these that a folder has are its sheets, so that previews beside them are not. */
  private static final List<Pattern> FORMATS =
      Stream.of("g?tiff?", "jp2|ecw|sid|img|bil|bsq|bip", "png|jpe?g")
          .map(endings -> Pattern.compile("(?is)[^.].*\\.(" + endings + ")"))
          .toList();

  /** A sheet that lies further from the mosaic's pixels than this share of one is worth a note. */
  private static final double NOTICEABLE_SHIFT = 0.01;

  private SheetFolder() {}

  /**
   * Reads the header of every sheet.
   *
   * @throws InputException if there is none, or they are damaged or do not fit together
   */
  static MosaicLayout read(Path folder, ImageOptions options, Workspace workspace, Scheduler log) {
    List<SheetHeader> sheets = new ArrayList<>();
    for (Path path : list(folder)) {
      options.header(path, workspace, log).ifPresent(sheets::add);
    }
    if (sheets.isEmpty()) {
      throw new InputException(
          "'"
              + folder
              + "' holds no sheet that can be read. Give the folder that holds the GeoTIFFs"
              + " themselves. For a Landsat or Sentinel-2 product, run loadscene first.");
    }
    if (!sheets.stream().allMatch(SheetHeader::isResult)
        && sheets.removeIf(SheetHeader::isResult)) {
      log.info(
          "Maps that Landquilt wrote into '"
              + folder.getFileName()
              + "' are not taken for sheets.");
    }
    requireNeighbours(folder, sheets);
    SheetHeader usual = SheetMisfits.requireAlike(folder, sheets);
    Affine place = corner(sheets, usual.grid().transform());
    List<Placement> placements = new ArrayList<>();
    Window bounds = new Window(0, 0, 1, 1);
    for (SheetHeader sheet : sheets) {
      Window window = locate(sheet, place, folder);
      placements.add(new Placement(sheet.path(), sheet.readable(), window, window, Double.NaN));
      bounds = bounds.union(window);
    }
    tellOfShifts(sheets, place, log);
    Grid grid = new Grid(bounds.width(), bounds.height(), place, crs(sheets, log));
    int[] bands = IntStream.range(0, usual.bands().size()).toArray();
    return new MosaicLayout(grid, usual.bands(), bands, placements);
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> all = entries.sorted(Comparator.comparing(Path::toString)).toList();
      return FORMATS.stream()
          .map(
              format ->
                  all.stream()
                      .filter(file -> format.matcher(String.valueOf(file.getFileName())).matches())
                      .toList())
          .filter(files -> !files.isEmpty())
          .findFirst()
          .orElse(List.of());
    } catch (IOException e) {
      throw FileErrors.cannotRead(folder, e);
    } catch (UncheckedIOException e) {
      throw FileErrors.cannotRead(folder, new IOException(e.getMessage(), e));
    }
  }

  /** Refuses a folder of bands, dates or unplaced scans, of which only the last would show. */
  private static void requireNeighbours(Path folder, List<SheetHeader> sheets) {
    if (sheets.size() > 1
        && sheets.stream().allMatch(sheet -> SheetMisfits.isUnplaced(sheet.grid()))) {
      throw new InputException(
          "The sheets of '"
              + folder
              + "' have no place on the map. Georeference them, or map each by itself with"
              + " landquilt batch or QGIS's batch mode.");
    }
    long places = sheets.stream().map(sheet -> sheet.grid().transform()).distinct().count();
    if (2 * places <= sheets.size()) {
      throw new InputException(
          "The files of '"
              + folder
              + "' lie on top of each other, so they are no neighbouring sheets. Stack band files"
              + " with EXTRA (--extra), read a Landsat or Sentinel-2 product with loadscene, or"
              + " merge dates with composite.");
    }
  }

  /** The transform whose first pixel is that of the leftmost column and the top row. */
  private static Affine corner(List<SheetHeader> sheets, Affine usual) {
    Affine left = usual;
    Affine top = usual;
    for (SheetHeader sheet : sheets) {
      Affine own = sheet.grid().transform();
      left = left.column(own.x0(), own.y0()) < -0.5 ? own : left;
      top = top.row(own.x0(), own.y0()) < -0.5 ? own : top;
    }
    double column = Math.rint(usual.column(left.x0(), left.y0()));
    double row = Math.rint(usual.row(top.x0(), top.y0()));
    double x = usual.x(column, row);
    double y = usual.y(column, row);
    // A sheet's own coordinate is free of the rounding errors of that sum.
    double tiny = 1e-6 * Math.sqrt(Math.abs(usual.determinant()));
    return new Affine(
        Math.abs(x - left.x0()) < tiny ? left.x0() : x,
        usual.xPerColumn(),
        usual.xPerRow(),
        Math.abs(y - top.y0()) < tiny ? top.y0() : y,
        usual.yPerColumn(),
        usual.yPerRow());
  }

  private static Window locate(SheetHeader sheet, Affine place, Path folder) {
    Grid grid = sheet.grid();
    double column =
        Math.max(0, Math.rint(place.column(grid.transform().x0(), grid.transform().y0())));
    double row = Math.max(0, Math.rint(place.row(grid.transform().x0(), grid.transform().y0())));
    if (Math.max(column + grid.width(), row + grid.height()) > Limits.RASTER_SIDE) {
      throw new InputException(
          "With '"
              + sheet.path().getFileName()
              + "' the sheets of '"
              + folder
              + "' span more than the limit of "
              + Limits.RASTER_SIDE
              + " pixels. Check in QGIS that none is misplaced, or divide them among folders.");
    }
    return new Window((int) column, (int) row, grid.width(), grid.height());
  }

  private static void tellOfShifts(List<SheetHeader> sheets, Affine place, Scheduler log) {
    List<SheetHeader> shifted =
        sheets.stream().filter(sheet -> shift(sheet, place) > NOTICEABLE_SHIFT).toList();
    if (!shifted.isEmpty()) {
      log.info(
          "Sheets that lie between the mosaic's pixels are moved by up to half of one: "
              + names(shifted)
              + ".");
    }
  }

  private static double shift(SheetHeader sheet, Affine place) {
    Affine own = sheet.grid().transform();
    return Math.hypot(
        Math.IEEEremainder(place.column(own.x0(), own.y0()), 1),
        Math.IEEEremainder(place.row(own.x0(), own.y0()), 1));
  }

  private static Crs crs(List<SheetHeader> sheets, Scheduler log) {
    List<SheetHeader> without =
        sheets.stream().filter(sheet -> sheet.grid().crs().equals(Crs.NONE)).toList();
    if (!without.isEmpty() && without.size() < sheets.size()) {
      log.warn(
          "Sheets without a CRS are taken to be in that of the others: " + names(without) + ".");
    }
    return sheets.stream()
        .map(sheet -> sheet.grid().crs())
        .filter(crs -> !crs.equals(Crs.NONE))
        .findFirst()
        .orElse(Crs.NONE);
  }

  private static String names(List<SheetHeader> sheets) {
    return "'"
        + sheets.get(0).path().getFileName()
        + "'"
        + (sheets.size() > 1 ? " and " + (sheets.size() - 1) + " more" : "");
  }
}
