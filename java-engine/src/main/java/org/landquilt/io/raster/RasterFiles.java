package org.landquilt.io.raster;

import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.landquilt.InputException;
import org.landquilt.io.GdalPrograms;
import org.landquilt.io.Workspace;
import org.landquilt.io.crs.CoordinateSystems;
import org.landquilt.io.tiff.GeoTiff;
import org.landquilt.io.tiff.NeedsConversion;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Scheduler;

/** Opens one raster file of any format, whatever its extension. */
public final class RasterFiles {
  /**
   * A file with control points needs two conversions: its first copy keeps the points, and must
   * then be warped.
   */
  private static final int MOST_CONVERSIONS = 2;

  private RasterFiles() {}

  /**
   * Opens a file until the workspace closes. One that is not read here is first copied to a
   * temporary GeoTIFF by GDAL. No collar is looked for, and a palette is not applied.
   *
   * @throws InputException if the file is damaged, or needs GDAL and that is not installed
   */
  public static GeoTiff open(Path path, Workspace workspace, Scheduler scheduler) {
    if (Files.isDirectory(path)) {
      throw new InputException(
          "'"
              + path
              + "' is a folder, which only an image may be. Give a file inside it, or a VRT of its"
              + " sheets from gdalbuildvrt or Build Virtual Raster in QGIS.");
    }
    GeoTiff file = workspace.own(openUnowned(path, workspace, scheduler));
    tellOfCrs(path, file.grid().crs(), scheduler);
    return file;
  }

  /** Says if a raster's CRS is missing, or cannot be interpreted. */
  static void tellOfCrs(Path path, Crs crs, Scheduler log) {
    String name = "'" + path.getFileName() + "'";
    if (Crs.NONE.equals(crs)) {
      log.info(name + " has no CRS, so areas take its map units for metres.");
    }
    CoordinateSystems.warningAbout(crs).ifPresent(text -> log.warn(name + text));
  }

  /** As {@link #open}, for a file that the caller closes. */
  static GeoTiff openUnowned(Path path, Workspace workspace, Scheduler log) {
    GeoTiff file = openOrConvert(path, path, MOST_CONVERSIONS, workspace, log);
    file.warnings().forEach(log::warn);
    Optional<Path> side = file.unreadSideFile();
    return side.isPresent() ? withSideFile(file, side.get(), workspace, log) : file;
  }

  /**
   * Has GDAL copy the side file's placement into the image if it can, and otherwise warns of what
   * is lost.
   */
  private static GeoTiff withSideFile(GeoTiff file, Path side, Workspace workspace, Scheduler log) {
    Path path = file.path();
    NeedsConversion conversion = NeedsConversion.forSideFile(side);
    boolean byGdal = isForGdal(side) && canConvert(path, conversion);
    GeoTiff result = file;
    if (byGdal) {
      file.closeUntilRead();
      Path copy = convert(path, path, conversion, workspace, log);
      result = openOrConvert(copy, path, MOST_CONVERSIONS - 1, workspace, log);
    }
    if (!byGdal || result.grid().crs().equals(Crs.NONE)) {
      log.warn(
          "'"
              + side.getFileName()
              + "' may hold the place or CRS of '"
              + path.getFileName()
              + "', but "
              + (byGdal ? "GDAL finds no CRS in it" : "it is not read here")
              + ", so outputs go without. Open the image in QGIS, set its CRS, and save it as a"
              + " GeoTIFF.");
    }
    return result;
  }

  /** GDAL reads no .prj beside a TIFF. */
  private static boolean isForGdal(Path side) {
    return !side.toString().matches("(?is).*\\.prj");
  }

  private static GeoTiff openOrConvert(
      Path stored, Path name, int conversions, Workspace workspace, Scheduler log) {
    try {
      return GeoTiff.openCopy(stored, name, workspace.cache());
    } catch (InputException refusal) {
      if (conversions > 0
          && refusal.getCause() instanceof NeedsConversion conversion
          && canConvert(stored, conversion)) {
        Path copy = convert(stored, name, conversion, workspace, log);
        return openOrConvert(copy, name, conversions - 1, workspace, log);
      }
      throw refusal;
    }
  }

  private static boolean canConvert(Path file, NeedsConversion conversion) {
    return file.getFileSystem().equals(FileSystems.getDefault())
        && GdalPrograms.isInstalled(conversion.program());
  }

  private static Path convert(
      Path file, Path name, NeedsConversion conversion, Workspace workspace, Scheduler log) {
    Path copy = GdalPrograms.temporaryFile(workspace);
    List<String> arguments = new ArrayList<>(conversion.options());
    arguments.add(GdalPrograms.argument(file));
    arguments.add(GdalPrograms.argument(copy));
    GdalPrograms.run(conversion.program(), arguments, name, log);
    log.info(
        "'"
            + name.getFileName()
            + "' "
            + conversion.getMessage()
            + ", so it is read from a temporary copy by GDAL.");
    return copy;
  }
}
