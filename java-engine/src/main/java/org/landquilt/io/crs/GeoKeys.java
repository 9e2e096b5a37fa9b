package org.landquilt.io.crs;

import static java.util.Map.entry;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the keys of a GeoTIFF, whose numbers are those of the OGC GeoTIFF standard. */
record GeoKeys(GeoKeyCrs crs) {
  static final int MODEL_TYPE = 1024;
  static final int CITATION = 1026;
  static final int GEOGRAPHIC_SYSTEM = 2048;
  static final int GEOGRAPHIC_CITATION = 2049;
  static final int DATUM = 2050;
  static final int PRIME_MERIDIAN = 2051;
  static final int ANGULAR_UNIT = 2054;
  static final int ELLIPSOID = 2056;
  static final int SEMI_MAJOR_AXIS = 2057;
  static final int SEMI_MINOR_AXIS = 2058;
  static final int INVERSE_FLATTENING = 2059;
  static final int PRIME_MERIDIAN_LONGITUDE = 2061;
  static final int TO_WGS84 = 2062;
  static final int PROJECTED_SYSTEM = 3072;
  static final int PROJECTED_CITATION = 3073;
  static final int PROJECTION = 3074;
  static final int METHOD = 3075;
  static final int LINEAR_UNIT = 3076;
  static final int LINEAR_UNIT_SIZE = 3077;

  private static final int GEOGRAPHIC_MODEL = 2;
  private static final int USER_DEFINED = 32767;
  private static final int DOUBLES_TAG = 34736;
  private static final int ASCII_TAG = 34737;
  private static final Map<Integer, Double> METRES_PER_UNIT =
      Map.ofEntries(
          entry(9001, 1.0),
          entry(9002, 0.3048),
          entry(9003, 1200 / 3937.0),
          entry(9005, 0.3047972654),
          entry(9036, 1000.0),
          entry(9037, 0.9143917962),
          entry(9039, 0.201166195164),
          entry(9040, 0.914398414616029),
          entry(9084, 0.914398530744441),
          entry(9094, 0.304799710181509));

  /** The EPSG code in a key, or 0 if it is absent or user-defined. */
  int code(int key) {
    return crs.code(key) == USER_DEFINED ? 0 : crs.code(key);
  }

  boolean isGeographic() {
    return crs.code(MODEL_TYPE) == GEOGRAPHIC_MODEL
        || (crs.code(MODEL_TYPE) == 0
            && crs.code(PROJECTED_SYSTEM) == 0
            && crs.code(GEOGRAPHIC_SYSTEM) != 0);
  }

  /** The EPSG code of the whole system, or 0. */
  int systemCode() {
    return code(isGeographic() ? GEOGRAPHIC_SYSTEM : PROJECTED_SYSTEM);
  }

  /** Whether it is WGS 84 or one of its UTM zones, which is told without any table. */
  boolean isUsual() {
    int zone = systemCode() % 100;
    return systemCode() == 4326
        || (systemCode() > 32600 && systemCode() <= 32760 && zone >= 1 && zone <= 60);
  }

  /** The size of the stated linear unit, or NaN. */
  double metresPerUnit() {
    return METRES_PER_UNIT.getOrDefault(code(LINEAR_UNIT), number(Double.NaN, LINEAR_UNIT_SIZE));
  }

  /** The number in the first of these keys that is present. */
  double number(double otherwise, int... keys) {
    for (int key : keys) {
      double[] numbers = numbers(key);
      if (numbers.length > 0) {
        return numbers[0];
      }
    }
    return otherwise;
  }

  double[] numbers(int key) {
    int[] span = span(key, DOUBLES_TAG, crs.doubles().length);
    double[] numbers = new double[span[1] - span[0]];
    System.arraycopy(crs.doubles(), span[0], numbers, 0, numbers.length);
    return numbers;
  }

  String text(int key) {
    int[] span = span(key, ASCII_TAG, crs.ascii().length());
    return crs.ascii().substring(span[0], span[1]).replace('\0', '|');
  }

  /** What follows {@code label} in a citation such as "GCS Name = a|Datum = b|", or null. */
  @Nullable String cited(int key, String label) {
    String text = text(key) + "|";
    int start = text.indexOf(label);
    return start < 0 || text.charAt(start + label.length()) == '|'
        ? null
        : text.substring(start + label.length(), text.indexOf('|', start));
  }

  private int[] span(int key, int tag, int available) {
    int[] directory = crs.directory();
    for (int i = 4; i + 3 < directory.length; i += 4) {
      int start = directory[i + 3];
      int count = directory[i + 2];
      if (directory[i] == key && directory[i + 1] == tag && start >= 0 && count >= 0) {
        return new int[] {
          Math.min(start, available), (int) Math.min((long) start + count, available)
        };
      }
    }
    return new int[] {0, 0};
  }
}
