package org.landquilt.io.crs;

import static java.util.Map.entry;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The method and parameters of a PROJCS element, spelled alike in every dialect.
 *
 * @param parameters those that differ from their defaults
 */
record Projection(String method, Map<String, Double> parameters) {
  static final String WEB_MERCATOR = "webmercator";
  static final String MERCATOR = "mercator";
  static final String POLAR = "polarstereographic";
  static final String KROVAK = "krovak";
  static final String SOUTH_ORIENTED = "transversemercatorsouthorientated";

  /** A parameter that is 1 if the axes count westward although the method itself does not. */
  static final String WESTWARD = "westward";

  static final String ORIGIN = "latitudeoforigin";

  private static final String FIRST_PARALLEL = "standardparallel1";
  private static final String SECOND_PARALLEL = "standardparallel2";
  private static final double BEHRMANN_PARALLEL = 30;
  private static final Set<String> ESRI_AXES = Set.of("xscale", "yscale", "xyplanerotation");
  private static final String CYLINDRICAL = "cylindricalequalarea";
  private static final String SCALE = "scalefactor";
  private static final Map<String, String> SYNONYMS =
      Map.ofEntries(
          entry("gausskruger", "transversemercator"),
          entry("albers", "albersconicequalarea"),
          entry("albersequalarea", "albersconicequalarea"),
          entry("behrmann", CYLINDRICAL),
          entry("doublestereographic", "obliquestereographic"),
          entry("cassini", "cassinisoldner"),
          entry("equidistantcylindrical", "equirectangular"),
          entry("igacplanocartesiano", "colombiaurban"),
          entry("projectionplaneoriginheight", "height"),
          entry("platecarree", "equirectangular"),
          entry("mercatorauxiliarysphere", WEB_MERCATOR),
          entry("popularvisualisationpseudomercator", WEB_MERCATOR),
          entry("longitudeofcenter", "centralmeridian"),
          entry("latitudeofcenter", ORIGIN));

  static Projection of(Wkt system) {
    Map<String, Double> parameters = new HashMap<>();
    for (Wkt parameter : system.all("PARAMETER")) {
      String name = spelling(parameter.name());
      if (parameter.number(1) != (name.equals(SCALE) ? 1 : 0) && !name.startsWith("semi")) {
        parameters.put(name, parameter.number(1));
      }
    }
    Double first = parameters.get(FIRST_PARALLEL);
    Double second = parameters.get(SECOND_PARALLEL);
    if (first != null && second != null) {
      parameters.put(FIRST_PARALLEL, Math.min(first, second));
      parameters.put(SECOND_PARALLEL, Math.max(first, second));
    }
    String method = spelling(system.get("PROJECTION").name()).replaceFirst("[12]sp$", "");
    if (!method.equals(SOUTH_ORIENTED) && countsWestward(system, method, parameters)) {
      parameters.put(WESTWARD, 1.0);
    }
    parameters.keySet().removeAll(ESRI_AXES);
    if (method.equals(CYLINDRICAL) && system.get("PROJECTION").name().equals("Behrmann")) {
      parameters.putIfAbsent(FIRST_PARALLEL, BEHRMANN_PARALLEL);
    }
    if (method.matches("polarstereographic(variant[ab])?|stereographic(north|south)pole")) {
      if (first != null) {
        parameters.put(ORIGIN, parameters.remove(FIRST_PARALLEL));
      }
      return new Projection(POLAR, parameters);
    }
    if (method.equals("stereographic") && Math.abs(parameters.getOrDefault(ORIGIN, 0.0)) == 90) {
      return new Projection(POLAR, parameters);
    }
    // GDAL writes Web Mercator as an ordinary Mercator with a note that the Earth is a sphere.
    Wkt note = system.find("EXTENSION");
    boolean spherical = note != null && note.toString().contains("+b=6378137");
    return new Projection(spherical && method.equals(MERCATOR) ? WEB_MERCATOR : method, parameters);
  }

  /** Krovak counts south and west, unless its axes or Esri's parameters say otherwise. */
  private static boolean countsWestward(Wkt system, String method, Map<String, Double> parameters) {
    List<String> directions =
        system.all("AXIS").stream().map(axis -> axis.text(1).toUpperCase(Locale.ROOT)).toList();
    return method.equals(KROVAK)
        ? !directions.contains("EAST") && parameters.getOrDefault("xscale", 1.0) != -1
        : directions.contains("WEST");
  }

  double parameter(String name) {
    return parameters.getOrDefault(name, name.equals(SCALE) ? 1.0 : 0.0);
  }

  boolean matches(Projection other) {
    if (!method.equals(other.method) || !parameters.keySet().equals(other.parameters.keySet())) {
      return false;
    }
    for (String name : parameters.keySet()) {
      double tolerance = name.startsWith("false") ? 0.001 : 1e-7;
      if (Math.abs(parameter(name) - other.parameter(name)) > tolerance) {
        return false;
      }
    }
    return true;
  }

  private static String spelling(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    return SYNONYMS.getOrDefault(plain, plain);
  }
}
