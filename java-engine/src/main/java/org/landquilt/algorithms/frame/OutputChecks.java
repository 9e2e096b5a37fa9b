package org.landquilt.algorithms.frame;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import org.landquilt.InputException;
import org.landquilt.io.VectorSource;
import org.landquilt.io.Workspace;
import org.landquilt.io.vector.GeoPackageWriter;

/** Checks a run's outputs before any work is done. */
final class OutputChecks {
  private static final List<String> OTHER_RASTER_FORMATS =
      List.of("gpkg", "img", "png", "jpg", "jpeg", "jp2", "vrt", "asc", "nc", "sdat", "shp");

  private OutputChecks() {}

  /**
   * Checks every output that the user asked for.
   *
   * @throws InputException if one cannot be written, has the extension of another format, or would
   *     overwrite an input or another output
   */
  static void check(Run run) {
    for (Parameter<?> output : run.declaration().parameters()) {
      if (output.kind().isOutput() && run.has(output)) {
        Path path = run.paths(output).get(0);
        Workspace.requireWritable(path);
        checkFormat(output, path);
        if (run.get(output) instanceof VectorSource layer) {
          GeoPackageWriter.check(layer);
          GeoPackageWriter.prepare(run.files());
        }
        for (Parameter<?> other : run.declaration().parameters()) {
          if (!other.key().equals(output.key()) && collide(run, output, other)) {
            throw new InputException(
                output.mention()
                    + " and "
                    + other.mention()
                    + " are the same file, '"
                    + path
                    + "'. Choose another name for the output.");
          }
        }
      }
    }
  }

  private static void checkFormat(Parameter<?> output, Path path) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    String extension = name.substring(name.lastIndexOf('.') + 1);
    boolean wrong =
        output.kind() == Kind.VECTOR_OUTPUT
            ? !extension.equals("gpkg")
            : output.kind() == Kind.RASTER_OUTPUT && OTHER_RASTER_FORMATS.contains(extension);
    if (wrong) {
      throw new InputException(
          output.mention()
              + " is '"
              + path
              + "', but it is written as "
              + (output.kind() == Kind.VECTOR_OUTPUT ? "a GeoPackage" : "a GeoTIFF")
              + ". End its name in ."
              + output.extensions().get(0)
              + ".");
    }
  }

  /** Whether two parameters name the same file. Different layers of one GeoPackage do not count. */
  private static boolean collide(Run run, Parameter<?> output, Parameter<?> other) {
    Path path = run.paths(output).get(0);
    for (Path otherPath : run.paths(other)) {
      if (isSameFile(path, otherPath)) {
        return !(run.get(output) instanceof VectorSource mine
                && run.get(other) instanceof VectorSource theirs)
            || mine.layer() == null
            || mine.layerOrFileName().equalsIgnoreCase(theirs.layerOrFileName());
      }
    }
    return false;
  }

  /**
   * Follows links, and ignores case where the file system does. Two files that do not exist yet
   * count as the same if their names differ only in case, because the file system cannot be asked
   * about them.
   */
  private static boolean isSameFile(Path first, Path second) {
    try {
      return Files.isSameFile(first, second);
    } catch (IOException missing) {
      Path firstFolder = first.toAbsolutePath().getParent();
      Path secondFolder = second.toAbsolutePath().getParent();
      return !Files.exists(first)
          && !Files.exists(second)
          && firstFolder != null
          && secondFolder != null
          && composedName(first).equalsIgnoreCase(composedName(second))
          && isSameFile(firstFolder, secondFolder);
    }
  }

  private static String composedName(Path path) {
    return Normalizer.normalize(String.valueOf(path.getFileName()), Normalizer.Form.NFC);
  }
}
