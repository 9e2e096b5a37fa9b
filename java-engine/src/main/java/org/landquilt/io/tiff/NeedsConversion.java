package org.landquilt.io.tiff;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.landquilt.InputException;
import org.landquilt.io.FileNames;
import org.landquilt.io.GdalPrograms;

/**
 * The cause of an {@link InputException} for a file that may be sound, but that GDAL must turn into
 * a plain GeoTIFF before it can be read here.
 */
public final class NeedsConversion extends Exception {
  private static final long serialVersionUID = 1;

  private final String[] command;

  private NeedsConversion(String fault, String[] command) {
    super(fault);
    this.command = command;
  }

  /**
   * The refusal of a file, with the command that converts it.
   *
   * @param fault a clause such as "is not a GeoTIFF"
   * @param command GDAL's program and the options that this fault needs
   */
  static InputException refusal(Path file, String fault, String... command) {
    Path copy = file.resolveSibling(FileNames.stem(file) + "-converted.tif");
    return new InputException(
        "'"
            + file
            + "' "
            + fault
            + ". Landquilt reads such files through GDAL's programs: put them on the PATH, or run"
            + " this in QGIS. Or convert the file where GDAL is installed: "
            + String.join(" ", command)
            + " -of GTiff -co TILED=YES -co COMPRESS=DEFLATE -co BIGTIFF=IF_SAFER "
            + GdalPrograms.quoted(file)
            + " "
            + GdalPrograms.quoted(copy),
        new NeedsConversion(fault, command));
  }

  /** The conversion that moves the place and CRS from a side file into a copy. */
  public static NeedsConversion forSideFile(Path side) {
    return new NeedsConversion(
        "has the side file '" + side.getFileName() + "'", new String[] {"gdal_translate"});
  }

  public String program() {
    return command[0];
  }

  /** The program's options for a copy that is quick to write and to read. */
  public List<String> options() {
    List<String> options = new ArrayList<>(List.of(command).subList(1, command.length));
    options.addAll(List.of("-q", "-of", "GTiff", "-co", "TILED=YES", "-co", "BIGTIFF=IF_SAFER"));
    return options;
  }
}
