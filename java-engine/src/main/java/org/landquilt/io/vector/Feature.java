package org.landquilt.io.vector;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * A vector feature: one row of a layer, with its geometry and attributes. It has nothing to do with
 * the measured features that classifiers learn from.
 *
 * @param geometry in two dimensions, with curves made straight; empty if the row has none; not
 *     always valid
 * @param values a Long, Double, String or null for each field
 */
public record Feature(Geometry geometry, List<@Nullable Object> values) {
  /** The value as users see it, whole numbers without decimals; empty for NULL. */
  public String text(int field) {
    Object value = field < values.size() ? values.get(field) : null;
    if (value instanceof Double number && number == Math.rint(number) && Math.abs(number) < 1e15) {
      return Long.toString(number.longValue());
    }
    return value == null ? "" : value.toString();
  }
}
