package org.landquilt.io.crs;

import java.nio.file.Path;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.geotools.referencing.operation.projection.MapProjection;

/** The process-wide settings under which GeoTools runs. */
final class GeoTools {
  /** Held, because a logger that is collected forgets its level. */
  private static final List<Logger> LOGGERS =
      List.of(
          Logger.getLogger("org.geotools"),
          Logger.getLogger("java.util.prefs"),
          Logger.getLogger("tech.units"),
          Logger.getLogger("hsqldb.db"),
          Logger.getLogger("org.hsqldb"));

  private static final String DATABASE_FOLDER = "EPSG-HSQL.directory";

  private GeoTools() {}

  /** Keeps GeoTools off the console. Call it before any use of GeoTools. */
  public static synchronized void prepare() {
    LOGGERS.forEach(logger -> logger.setLevel(Level.OFF));
    System.setProperty("hsqldb.reconfig_logging", "false");
    if (System.getProperty(DATABASE_FOLDER) == null) {
      // The default folder is shared, and unusable once another user has created it.
      String user = Integer.toHexString(System.getProperty("user.name", "").hashCode());
      Path folder = Path.of(System.getProperty("java.io.tmpdir"), "landquilt-epsg-" + user);
      System.setProperty(DATABASE_FOLDER, folder.toString());
    }
    MapProjection.SKIP_SANITY_CHECKS = true;
  }
}
