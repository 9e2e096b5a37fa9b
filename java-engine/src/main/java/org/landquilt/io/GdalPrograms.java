package org.landquilt.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.landquilt.InputException;
import org.landquilt.raster.Scheduler;

/**
 * Runs GDAL's programs, such as gdal_translate and ogr2ogr, for formats that the engine does not
 * read. No shell is involved, so names are passed as they are.
 */
public final class GdalPrograms {
  /** Names a folder that is searched before the PATH. The plugin sets it to that of QGIS. */
  private static final String FOLDER_VARIABLE = "LANDQUILT_GDAL";

  private static final boolean WINDOWS = File.separatorChar == '\\';
  private static final int LONGEST_COMPLAINT = 400;
  private static final int POLL_MILLISECONDS = 100;

  private GdalPrograms() {}

  public static boolean isInstalled(String program) {
    return find(program).isPresent();
  }

  /** A path, not yet existing, for a converted copy. It is deleted when the workspace closes. */
  public static Path temporaryFile(Workspace workspace) {
    return workspace.scratch(Path.of(System.getProperty("java.io.tmpdir"), "converted"));
  }

  /** A file as an argument. It is absolute, so that it cannot be taken for an option. */
  public static String argument(Path file) {
    return file.toAbsolutePath().toString();
  }

  /** A file's name as this system's shell needs it, for commands that messages suggest. */
  public static String quoted(Path file) {
    String name = file.toString().startsWith("-") ? argument(file) : file.toString();
    return WINDOWS ? "\"" + name + "\"" : "'" + name.replace("'", "'\\''") + "'";
  }

  /**
   * Runs a program to its end.
   *
   * @param input the file that messages name
   * @throws InputException if the program is missing or fails, with GDAL's own first error
   * @throws CancellationException after Cancel, which also stops the program
   */
  public static void run(String program, List<String> arguments, Path input, Scheduler scheduler) {
    Path executable = find(program).orElseThrow(() -> missing(program, input));
    List<String> command = new ArrayList<>(List.of(executable.toString()));
    command.addAll(arguments);
    try {
      Process process =
          new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
      String errors = await(process, scheduler);
      if (process.exitValue() != 0) {
        throw new InputException(
            "'"
                + input
                + "' cannot be read by GDAL's "
                + program
                + ": "
                + firstError(errors)
                + ". Check that the file is whole and the temporary folder has room, or try a"
                + " newer GDAL.");
      }
    } catch (IOException e) {
      throw FileErrors.cannotRead(executable, e);
    }
  }

  private static InputException missing(String program, Path input) {
    return new InputException(
        "'"
            + input
            + "' is read with GDAL's "
            + program
            + ", which is not on the PATH. Install GDAL, or set "
            + FOLDER_VARIABLE
            + " to the folder of its programs.");
  }

  /** Returns the start of what the process wrote to its error stream. */
  private static String await(Process process, Scheduler scheduler) throws IOException {
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    Thread reader = new Thread(() -> drain(process.getErrorStream(), errors), "GDAL's messages");
    reader.setDaemon(true);
    reader.start();
    try {
      process.getOutputStream().close();
      while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        scheduler.checkCancelled();
      }
      reader.join(10L * POLL_MILLISECONDS);
      return errors.toString(UTF_8);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Cancelled.");
    } finally {
      process.destroyForcibly().onExit().join();
    }
  }

  private static void drain(InputStream stream, ByteArrayOutputStream start) {
    byte[] buffer = new byte[8192];
    try (stream) {
      for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
        if (start.size() < buffer.length) {
          start.write(buffer, 0, count);
        }
      }
    } catch (IOException ignored) {
      // The process was stopped, and its exit status tells the rest.
    }
  }

  private static String firstError(String errors) {
    String line =
        errors
            .lines()
            .filter(each -> each.startsWith("ERROR"))
            .findFirst()
            .orElse(errors.isBlank() ? "it gave no reason" : errors)
            .replaceFirst("^ERROR \\d+: ", "")
            .replaceAll("\\s+", " ");
    return line.substring(0, Math.min(line.length(), LONGEST_COMPLAINT)).replaceAll("[. ]+$", "");
  }

  /** Relative folders are passed over, so that nothing is run from the folder of the data. */
  private static Optional<Path> find(String program) {
    String folders = variable(FOLDER_VARIABLE) + File.pathSeparator + variable("PATH");
    for (String folder : folders.split(File.pathSeparator, -1)) {
      try {
        Path file = Path.of(folder.replace("\"", ""), WINDOWS ? program + ".exe" : program);
        if (!folder.isEmpty()
            && file.isAbsolute()
            && Files.isRegularFile(file)
            && Files.isExecutable(file)) {
          return Optional.of(file);
        }
      } catch (InvalidPathException ignored) {
        // A broken entry of the PATH holds no program.
      }
    }
    return Optional.empty();
  }

  private static String variable(String name) {
    return Objects.requireNonNullElse(System.getenv(name), "");
  }
}
