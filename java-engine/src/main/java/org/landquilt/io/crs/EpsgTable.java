package org.landquilt.io.crs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * EPSG definitions as well-known text. They come from Proj4J's flat table, which is searched in
 * milliseconds; {@link EpsgDatabase}, which takes over a second to open, serves only the rest.
 */
final class EpsgTable {
  private static final String RESOURCE = "/proj4/wkt/epsg.properties";
  private static final int HIGHEST_CODE = 32_766;
  private static SoftReference<String> lines = new SoftReference<>("");

  /** A run asks for the system of its input several times. */
  private static volatile @Nullable Found lastFound;

  private record Found(int code, Wkt system) {}

  private EpsgTable() {}

  /**
   * The system with this code.
   *
   * @throws IllegalArgumentException if there is none
   */
  static Wkt system(int code) {
    Found last = lastFound;
    if (last == null || last.code() != code) {
      last = new Found(code, search(code));
      lastFound = last;
    }
    return last.system();
  }

  private static Wkt search(int code) {
    String table = lines();
    String key = "\n" + code + "=";
    int at = table.indexOf(key);
    return withoutFalseRadii(
        at < 0 ? EpsgDatabase.system(code) : Wkt.parse(restOfLine(table, at + key.length())));
  }

  /** For an ellipsoid that is defined in feet, both sources add a radius in the wrong unit. */
  private static Wkt withoutFalseRadii(Wkt system) {
    if (!system.keyword().equals("PROJCS")) {
      return system;
    }
    double radius = Datum.of(system.get("GEOGCS")).radius();
    List<Wkt> parts = new ArrayList<>(system.children());
    parts.removeIf(
        part ->
            part.keyword().equals("PARAMETER")
                && part.name().startsWith("semi_")
                && Math.abs(part.number(1) / radius - 1) > 0.01);
    return system.withChildren(parts);
  }

  /** The DATUM, SPHEROID or PRIMEM with this code, or null. */
  static @Nullable Wkt part(String keyword, int code) {
    String table = lines();
    int authority = table.indexOf("AUTHORITY[\"EPSG\",\"" + code + "\"]");
    while (authority >= 0) {
      int start = table.lastIndexOf(keyword + "[", authority);
      Wkt part = start < 0 ? null : Wkt.parse(restOfLine(table, start));
      if (part != null && part.epsgCode() == code) {
        return part;
      }
      authority = table.indexOf("AUTHORITY[\"EPSG\",\"" + code + "\"]", authority + 1);
    }
    return null;
  }

  /** The two-dimensional systems of longitude and latitude, oldest first. */
  static List<Wkt> geographicSystems() {
    String table = lines();
    List<Wkt> systems = new ArrayList<>();
    for (int at = table.indexOf("=GEOGCS"); at >= 0; at = table.indexOf("=GEOGCS", at + 1)) {
      systems.add(Wkt.parse(restOfLine(table, at + 1)));
    }
    systems.removeIf(
        system ->
            system.all("AXIS").size() != 2
                || system.epsgCode() == 0
                || system.epsgCode() > HIGHEST_CODE);
    systems.sort(Comparator.comparingInt(Wkt::epsgCode));
    return systems;
  }

  private static String restOfLine(String table, int start) {
    return table.substring(start, table.indexOf('\n', start));
  }

  private static synchronized String lines() {
    String table = lines.get();
    if (table == null || table.isEmpty()) {
      try (InputStream stream = EpsgTable.class.getResourceAsStream(RESOURCE)) {
        if (stream == null) {
          throw new IllegalStateException("The engine was built without " + RESOURCE);
        }
        // Most runs read these 4 MB, so the text is gathered in one buffer of the right size.
        ByteArrayOutputStream text = new ByteArrayOutputStream(stream.available() + 2);
        text.write('\n');
        stream.transferTo(text);
        text.write('\n');
        table = text.toString(ISO_8859_1);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      lines = new SoftReference<>(table);
    }
    return table;
  }
}
