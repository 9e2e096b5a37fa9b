package org.landquilt.io;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A rectangle, spelled as in QGIS: {@code xmin,xmax,ymin,ymax [EPSG:32633]}. X is the easting or
 * longitude, whatever the CRS's own order of axes.
 *
 * @param crs what stood in the brackets, unchecked; null means the image's own CRS
 */
public record Extent(double minX, double maxX, double minY, double maxY, @Nullable String crs) {
  private static final Pattern SPELLING =
      Pattern.compile("([^,]+),([^,]+),([^,]+),([^,\\[]+)(?:\\[(.*)])?", Pattern.DOTALL);

  /**
   * Takes the limits of each axis in either order, as QGIS does.
   *
   * @throws IllegalArgumentException unless the text is a finite rectangle with an area
   */
  public static Extent parse(String text) {
    Matcher parts = SPELLING.matcher(text.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException("not four numbers: " + text);
    }
    double[] limits = new double[4];
    for (int i = 0; i < limits.length; i++) {
      limits[i] = new BigDecimal(parts.group(i + 1).strip()).doubleValue();
      if (!Double.isFinite(limits[i])) {
        throw new IllegalArgumentException("not finite: " + text);
      }
    }
    if (limits[0] == limits[1] || limits[2] == limits[3]) {
      throw new IllegalArgumentException("no area: " + text);
    }
    String crs = parts.group(5);
    return new Extent(
        Math.min(limits[0], limits[1]),
        Math.max(limits[0], limits[1]),
        Math.min(limits[2], limits[3]),
        Math.max(limits[2], limits[3]),
        crs == null || crs.isBlank() ? null : crs.strip());
  }

  @Override
  public String toString() {
    String limits = String.join(",", plain(minX), plain(maxX), plain(minY), plain(maxY));
    return crs == null ? limits : limits + " [" + crs + "]";
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
