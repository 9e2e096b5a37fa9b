package org.landquilt.style;

import java.util.Map;
import java.util.function.Function;
import org.landquilt.training.LandClass;
import org.landquilt.training.Legend;

/** The QML styles of vector outputs, from the templates in {@code styles}. */
public final class VectorStyles {
  private VectorStyles() {}

  /** Polygons in their classes' colours, by a field of class codes. */
  public static String classPolygons(Legend legend, String codeField) {
    return byClass(
        legend, codeField, each -> Integer.toString(each.code()), "vector-class-fill.xml");
  }

  /** Polygons in their classes' colours, by a field of class names. */
  public static String namedPolygons(Legend legend, String nameField) {
    return byClass(legend, nameField, LandClass::name, "vector-class-fill.xml");
  }

  /** Points in their classes' colours, by a field of class codes. */
  public static String classPoints(Legend legend, String codeField) {
    return byClass(
        legend, codeField, each -> Integer.toString(each.code()), "vector-class-marker.xml");
  }

  /** Rings that leave the ground visible, labelled with the field {@code rank}. */
  public static String rankedPoints() {
    return StyleFiles.text("vector-ranked-points.qml");
  }

  /** Unfilled polygons, to lie over an image. */
  public static String outlines() {
    return StyleFiles.text("vector-outlines.qml");
  }

  /** Half as bright, so that a map of small polygons keeps its colours when seen from afar. */
  private static int darker(int rgb) {
    return rgb >> 1 & 0x7f7f7f;
  }

  private static String byClass(
      Legend legend, String field, Function<LandClass, String> value, String symbolTemplate) {
    StringBuilder categories = new StringBuilder();
    StringBuilder symbols = new StringBuilder();
    for (int label = 1; label <= legend.size(); label++) {
      LandClass landClass = legend.get(label);
      Map<String, String> values =
          Map.of(
              "symbol", Integer.toString(label - 1),
              "value", Markup.escape(value.apply(landClass)),
              "name", Markup.escape(landClass.name()),
              "colour", Markup.hex(landClass.rgb()),
              "outline", Markup.hex(darker(landClass.rgb())));
      categories.append(StyleFiles.fill("vector-class-category.xml", values));
      symbols.append(StyleFiles.fill(symbolTemplate, values));
    }
    return StyleFiles.fill(
        "vector-classes.qml",
        Map.of(
            "field", Markup.escape(field),
            "categories", categories.toString(),
            "symbols", symbols.toString()));
  }
}
