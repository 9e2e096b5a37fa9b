package org.landquilt.io.scatterplot;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import org.landquilt.InputException;
import org.landquilt.io.FileErrors;
import org.landquilt.io.Workspace;
import org.landquilt.io.raster.RasterInputs;
import org.landquilt.io.tiff.GeoTiff;
import org.landquilt.scatterplot.Plane;

/** The metadata item in which scatterplots and tables record their bands and axes. */
public final class PlaneFiles {
  static final String KEY = "LANDQUILT_PLANE";
  static final String SCATTERPLOT = "scatterplot";
  static final String TABLE = "table";
  static final Gson GSON = new GsonBuilder().disableHtmlEscaping().disableJdkUnsafe().create();

  private static final int VERSION = 1;

  private PlaneFiles() {}

  static String metadata(String kind, Plane plane) {
    JsonObject json = new JsonObject();
    json.addProperty("version", VERSION);
    json.addProperty("kind", kind);
    json.add("x", GSON.toJsonTree(plane.x()));
    json.add("y", GSON.toJsonTree(plane.y()));
    return json.toString();
  }

  /** Whether a file is a scatterplot or a table, and so lies in band values, not on the map. */
  public static boolean hasPlane(GeoTiff file) {
    return file.metadata().containsKey(KEY);
  }

  /**
   * The plane of a scatterplot or of a table.
   *
   * @throws InputException if the file is neither, or is damaged, moved or of a newer version
   */
  public static Plane read(Path path, Workspace workspace) {
    return read(RasterInputs.open(path, workspace), false);
  }

  static Plane read(GeoTiff file, boolean mustBeTable) {
    JsonObject json = header(file);
    Plane plane;
    String kind;
    try {
      plane = GSON.fromJson(json, Plane.class);
      kind = json.get("kind").getAsString();
    } catch (RuntimeException e) {
      throw FileErrors.damaged(file.path(), "the record of its axes is broken");
    }
    if (mustBeTable && !kind.equals(TABLE)) {
      throw new InputException(
          "'"
              + file.path()
              + "' is a scatterplot, not a look-up table. Make a table from it with partition.");
    }
    if (!plane.grid().alignsWith(file.grid())) {
      throw new InputException(
          "'"
              + file.path()
              + "' was clipped, moved or resampled, so it no longer fits its axes. Use the original.");
    }
    return plane;
  }

  private static JsonObject header(GeoTiff file) {
    String text = file.metadata().get(KEY);
    if (text == null) {
      throw new InputException(
          "'"
              + file.path()
              + "' records no band axes, so it is neither a scatterplot nor a look-up table."
              + " Give a raster that scatterplot or partition wrote.");
    }
    int version;
    try {
      JsonObject json = JsonParser.parseString(text).getAsJsonObject();
      version = json.get("version").getAsInt();
      if (version <= VERSION) {
        return json;
      }
    } catch (RuntimeException e) {
      throw FileErrors.damaged(file.path(), "the record of its axes is broken");
    }
    throw FileErrors.tooNew(file.path(), version, VERSION);
  }
}
