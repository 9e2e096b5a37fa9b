package org.landquilt.io.raster;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.landquilt.InputException;
import org.landquilt.io.GdalPrograms;
import org.landquilt.io.Workspace;
import org.landquilt.io.tiff.GeoTiff;
import org.landquilt.io.tiff.NeedsConversion;
import org.landquilt.raster.Scheduler;

/** Opens one raster file of any format, whatever its extension. */
public final class RasterFiles {
  private RasterFiles() {}

  /**
   * Opens a file until the workspace closes. One that is not read here is first copied to a
   * temporary GeoTIFF by GDAL. No collar is looked for, and a palette is not applied.
   *
   * @throws InputException if the file is damaged, or needs GDAL and that is not installed
   */
  public static GeoTiff open(Path path, Workspace workspace, Scheduler scheduler) {
    try {
      return workspace.own(GeoTiff.open(path, workspace.cache()));
    } catch (InputException refusal) {
      Path copy = convert(path, refusal, workspace, scheduler);
      return workspace.own(GeoTiff.openCopy(copy, path, workspace.cache()));
    }
  }

  /** Returns GDAL's copy of a refused file, or throws the refusal if GDAL cannot help. */
  static Path convert(Path path, InputException refusal, Workspace workspace, Scheduler scheduler) {
    if (!(refusal.getCause() instanceof NeedsConversion conversion)
        || !path.getFileSystem().equals(FileSystems.getDefault())
        || !GdalPrograms.isInstalled(conversion.program())) {
      throw refusal;
    }
    scheduler.info(
        "'"
            + path.getFileName()
            + "' "
            + conversion.getMessage()
            + ", so GDAL makes a temporary copy of it.");
    Path copy = GdalPrograms.temporaryFile(workspace);
    List<String> arguments = new ArrayList<>(conversion.options());
    arguments.add(GdalPrograms.argument(path));
    arguments.add(GdalPrograms.argument(copy));
    GdalPrograms.run(conversion.program(), arguments, path, scheduler);
    return copy;
  }
}
