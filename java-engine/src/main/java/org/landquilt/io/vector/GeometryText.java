package org.landquilt.io.vector;

import com.google.gson.JsonParser;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Reads a table's cell of geometry: well-known text, or GeoJSON as Earth Engine exports it. */
final class GeometryText {
  private GeometryText() {}

  static Geometry read(String text) throws MalformedException {
    try {
      if (text.startsWith("{")) {
        return GeoJsonReader.geometry(JsonParser.parseString(text), 0);
      }
      WKTReader reader = new WKTReader();
      reader.setFixStructure(true);
      Geometry geometry = depth(text) > Geometries.DEEPEST ? null : reader.read(text);
      if (geometry != null && isFinite(geometry)) {
        return geometry;
      }
    } catch (ParseException | MalformedException | RuntimeException e) {
      // Both parsers also refuse text with unchecked exceptions of several kinds.
      throw refusal(text);
    }
    throw refusal(text);
  }

  private static int depth(String text) {
    int deepest = 0;
    for (int i = 0, open = 0; i < text.length(); i++) {
      open += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      deepest = Math.max(deepest, open);
    }
    return deepest;
  }

  private static boolean isFinite(Geometry geometry) {
    for (Coordinate point : geometry.getCoordinates()) {
      if (!(Math.abs(point.x) + Math.abs(point.y) < 1e100)) {
        return false;
      }
    }
    return true;
  }

  private static MalformedException refusal(String text) {
    return new MalformedException(
        Listing.of(List.of(text)) + " is not a geometry. Write it like POINT (500045.5 5499954.5)");
  }
}
