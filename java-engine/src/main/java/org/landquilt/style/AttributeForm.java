package org.landquilt.style;

import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import org.landquilt.training.LandClass;
import org.landquilt.training.Legend;

/** How QGIS shows and edits the fields of a layer, in its table and its form. */
public final class AttributeForm {
  private final StringBuilder widgets = new StringBuilder();
  private final StringBuilder defaults = new StringBuilder();
  private final StringBuilder readOnly = new StringBuilder();

  /** Shows a number with so many decimals. It is read-only, or a form would store it rounded. */
  public AttributeForm rounded(String field, int decimals) {
    widgets.append(
        StyleFiles.fill(
            "vector-field-rounded.xml",
            Map.of("field", Markup.escape(field), "decimals", Integer.toString(decimals))));
    makeReadOnly(field);
    return this;
  }

  /** Gives the code field a drop-down of the classes, and makes the name field follow it. */
  public AttributeForm classChooser(Legend legend, String codeField, String nameField) {
    addChooser(
        legend,
        codeField,
        each -> each.hasName() ? each.code() + " " + each.name() : Integer.toString(each.code()),
        each -> Integer.toString(each.code()));
    StringJoiner names = new StringJoiner(", ", "map(", ")");
    legend.classes().forEach(each -> names.add("'" + each.code() + "', " + literal(each.name())));
    String code = "to_string(\"" + codeField.replace("\"", "\"\"") + "\")";
    String name = "coalesce(map_get(" + names + ", " + code + "), " + code + ")";
    defaults.append("    <default applyOnUpdate=\"1\" field=\"").append(Markup.escape(nameField));
    defaults.append("\" expression=\"").append(Markup.escape(name)).append("\"/>\n");
    makeReadOnly(nameField);
    return this;
  }

  /** Gives a field of class names a drop-down of them. */
  public AttributeForm nameChooser(Legend legend, String nameField) {
    addChooser(legend, nameField, LandClass::name, LandClass::name);
    return this;
  }

  /** One of the {@link VectorStyles} with this form in it. */
  public String addTo(String style) {
    int end = style.lastIndexOf("</qgis>");
    return style.substring(0, end).replaceFirst("\"Symbology\"", "\"Symbology|Fields|Forms\"")
        + ("  <fieldConfiguration>\n" + widgets + "  </fieldConfiguration>\n")
        + ("  <defaults>\n" + defaults + "  </defaults>\n")
        + ("  <editable>\n" + readOnly + "  </editable>\n")
        + style.substring(end);
  }

  private void makeReadOnly(String field) {
    readOnly
        .append("    <field editable=\"0\" name=\"")
        .append(Markup.escape(field))
        .append("\"/>\n");
  }

  private void addChooser(
      Legend legend,
      String field,
      Function<LandClass, String> label,
      Function<LandClass, String> value) {
    StringBuilder choices = new StringBuilder();
    for (LandClass each : legend.classes()) {
      choices.append("              <Option type=\"Map\"><Option type=\"QString\" name=\"");
      choices.append(Markup.escape(label.apply(each))).append("\" value=\"");
      choices.append(Markup.escape(value.apply(each))).append("\"/></Option>\n");
    }
    widgets.append(
        StyleFiles.fill(
            "vector-field-chooser.xml",
            Map.of("field", Markup.escape(field), "choices", choices.toString())));
  }

  /** Text as a QGIS expression spells it. */
  private static String literal(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "''") + "'";
  }
}
