package org.landquilt.io.crs;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.landquilt.InputException;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Grid;

/** Compares, names and converts between coordinate reference systems. */
public final class CoordinateSystems {
  /** Datums nearer than this, such as NAD83 and its realisations, are not told apart. */
  private static final double SAME_PLACE_METRES = 2;

  private static final double METRES_PER_DEGREE = 111_000;

  private CoordinateSystems() {}

  /**
   * Whether coordinates mean the same places in both, whatever the names and formats. A system that
   * is not {@link #isKnown known} is taken to be the other one.
   */
  public static boolean same(Crs first, Crs second) {
    if (storedAlike(first, second)) {
      return true;
    }
    Definition one = Definition.of(first);
    Definition other = Definition.of(second);
    return one.matches(other) || (one.isGeographic() == other.isGeographic() && agree(one, other));
  }

  /** False for no system, a local one, and one with no code that cannot be interpreted. */
  public static boolean isKnown(Crs crs) {
    return (crs instanceof GeoKeyCrs keys && new GeoKeys(keys).systemCode() != 0)
        || Definition.of(crs).isKnown();
  }

  /**
   * The text of a warning if a file states a system that cannot be interpreted. It is worded to
   * follow the file's name.
   */
  public static Optional<String> warningAbout(Crs crs) {
    boolean usual =
        Crs.NONE.equals(crs) || (crs instanceof GeoKeyCrs keys && new GeoKeys(keys).isUsual());
    if (usual || Definition.of(crs).datum() != null || isLocal(crs)) {
      return Optional.empty();
    }
    return Optional.of(
        " has a CRS that cannot be interpreted, "
            + describe(crs)
            + ". Rasters keep it, but polygons may not, and areas take its unit for "
            + Definition.of(crs).metresPerUnit()
            + " m. Give it its EPSG code with gdal_edit -a_srs, or reproject it in QGIS.");
  }

  /** Whether the system is a local one, which declares that it has no place on the Earth. */
  private static boolean isLocal(Crs crs) {
    return crs instanceof GeoKeyCrs keys
        ? !new GeoKeys(keys).isGeographic() && keys.code(GeoKeys.MODEL_TYPE) != 1
        : crs instanceof WktCrs text
            && text.definition().strip().matches("(?s)(LOCAL_CS|ENGCRS).*");
  }

  public static boolean isGeographic(Crs crs) {
    return crs instanceof GeoKeyCrs keys
        ? new GeoKeys(keys).isGeographic()
        : Definition.of(crs).isGeographic();
  }

  /** For messages: "WGS 84 / UTM zone 15N (EPSG:32615)", or "no CRS". */
  public static String describe(Crs crs) {
    if (crs.equals(Crs.NONE)) {
      return "no CRS";
    }
    Definition definition = Definition.of(crs);
    String name = definition.text().name();
    if (definition.text().epsgCode() != 0) {
      return name + " (EPSG:" + definition.text().epsgCode() + ")";
    }
    Wkt method = definition.text().find("PROJECTION");
    return method == null ? name : name + " (" + method.name().replace('_', ' ') + ")";
  }

  /** The system as files store it. */
  public static StoredCrs stored(Crs crs) {
    Definition definition = Definition.of(crs);
    Wkt text = definition.text();
    if (crs instanceof WktCrs given
        && given.definition().strip().startsWith("PROJCRS")
        && !MapProjections.supports(definition)) {
      // Version 1 has no agreed names for rare projections, so other programs need the original.
      return new StoredCrs(text.name(), text.epsgCode(), given.definition().strip());
    }
    if (definition.datum() != null && definition.datum().text().get("DATUM").epsgCode() != 0) {
      // With the datum's code, other programs choose a better shift than the table's.
      text = text.without("TOWGS84");
    }
    return new StoredCrs(text.name(), text.epsgCode(), text.without("AXIS").toString());
  }

  /**
   * The transformation into a grid's system that is best around that grid. It is {@link
   * Transformation#IDENTITY} if the systems are plainly the same, or one is not known.
   *
   * @throws InputException if a projection is not supported
   */
  public static Transformation transformation(Crs source, Grid target) {
    if (storedAlike(source, target.crs())) {
      return Transformation.IDENTITY;
    }
    Definition from = Definition.of(source);
    Definition to = Definition.of(target.crs());
    Affine place = target.transform();
    double x = place.x(target.width() / 2.0, target.height() / 2.0);
    double y = place.y(target.width() / 2.0, target.height() / 2.0);
    try {
      return from.matches(to) ? Transformation.IDENTITY : Reprojection.between(from, to, x, y);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "Coordinates cannot be converted from "
              + describe(source)
              + " to "
              + describe(target.crs())
              + ". Save the layer in the raster's CRS, in QGIS or with ogr2ogr -t_srs or gdalwarp.",
          e);
    }
  }

  private static boolean storedAlike(Crs first, Crs second) {
    if (first instanceof GeoKeyCrs one && second instanceof GeoKeyCrs other) {
      return Arrays.equals(one.directory(), other.directory())
          && Arrays.equals(one.doubles(), other.doubles())
          && one.ascii().equals(other.ascii());
    }
    return first.equals(second) || first.equals(Crs.NONE) || second.equals(Crs.NONE);
  }

  /**
   * Compares two systems by converting points around the origin. This serves where their texts are
   * too different to compare.
   */
  private static boolean agree(Definition one, Definition other) {
    Projection projection = other.projection();
    double x = projection == null ? 0 : projection.parameter("falseeasting");
    double y = projection == null ? 0 : projection.parameter("falsenorthing");
    double metres = projection == null ? METRES_PER_DEGREE : other.metresPerUnit();
    double step = 500_000 / metres;
    double[] points = {
      x + step, y + step, x - step, y + step, x + step, y - step, x - step, y - step
    };
    double[] converted = points.clone();
    try {
      Reprojection.between(one, other, x, y).apply(converted);
      // This turns the points that lie off the map into NaN.
      Reprojection.between(other, other, x, y).apply(points);
    } catch (IllegalArgumentException unsupported) {
      return false;
    }
    return IntStream.range(0, points.length)
            .filter(i -> !Double.isNaN(points[i]))
            .mapToDouble(i -> Math.abs(converted[i] - points[i]) * metres)
            .max()
            .orElse(Double.NaN)
        < SAME_PLACE_METRES;
  }
}
