package org.landquilt.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.landquilt.style.Markup;
import org.landquilt.style.StyleFiles;
import org.landquilt.training.LandClass;
import org.landquilt.training.Legend;

/** A self-contained HTML page, built from top to bottom. All text given to it stays text. */
public final class Report {
  /** The text of one cell of a class-by-class matrix. */
  @FunctionalInterface
  public interface Cell {
    String text(int rowLabel, int columnLabel);
  }

  /** The cells after a class's name. */
  @FunctionalInterface
  public interface Row {
    List<String> cells(int label);
  }

  private static final int LARGEST_MATRIX = 60;

  private static final int MOST_LEGEND_ENTRIES = 60;

  /** A table of no more rows is printed on one page. */
  private static final int SHORT_TABLE_ROWS = 20;

  /** A table of more columns is printed smaller, with upright headings. */
  private static final int MOST_PRINTED_COLUMNS = 10;

  private static final Pattern WORD = Pattern.compile("\\p{L}{3}");

  private final String title;
  private final List<Picture> pictures = new ArrayList<>();
  private final StringBuilder body = new StringBuilder();

  public Report(String title) {
    this.title = title;
  }

  /** Adds to the pictures that the page opens with, whatever it already holds. */
  public Report picture(Picture picture) {
    pictures.add(picture);
    return this;
  }

  /** A command that the reader may copy. */
  public Report command(String text) {
    return element("<pre>", text, "</pre>\n");
  }

  public Report heading(String text) {
    return element("<h2>", text, "</h2>\n");
  }

  public Report paragraph(String text) {
    return element("<p>", text, "</p>\n");
  }

  public Report warning(String text) {
    return element("<p class=\"warning\">", text, "</p>\n");
  }

  /** Names and values, in the map's order. */
  public Report facts(Map<String, String> facts) {
    body.append("<table class=\"facts short\">\n");
    facts.forEach(
        (name, value) -> element("<tr><th>", name, "</th>").element("<td>", value, "</td></tr>\n"));
    body.append("</table>\n");
    return this;
  }

  /** A table whose first column names its rows. */
  public Report table(List<String> header, List<List<String>> rows) {
    List<String> heads = rows.stream().map(row -> Markup.escape(row.get(0))).toList();
    return table("", header, heads, rows.stream().map(row -> row.subList(1, row.size())).toList());
  }

  /** A row for each class, led by its colour and name; the header names the other columns. */
  public Report classTable(Legend legend, List<String> header, Row row) {
    return table("", prefixed("Class", header), classHeads(legend), rows(legend, row));
  }

  /**
   * Classes against classes, with both axes named and the diagonal marked. A confusion matrix has
   * the map's classes in its rows, and the true classes in its columns.
   */
  public Report matrix(Legend legend, String rowAxis, String columnAxis, Cell cell) {
    if (legend.size() > LARGEST_MATRIX) {
      return paragraph("A matrix of " + legend.size() + " classes is too large to show.");
    }
    Row row =
        label ->
            IntStream.rangeClosed(1, legend.size())
                .mapToObj(column -> cell.text(label, column))
                .toList();
    return table(
        "<tr><th class=\"axis\"></th><th class=\"axis\" colspan=\""
            + legend.size()
            + "\">"
            + Markup.escape(columnAxis)
            + "</th></tr>",
        prefixed(rowAxis, legend.classes().stream().map(LandClass::name).toList()),
        classHeads(legend),
        rows(legend, row));
  }

  public Report chart(Svg drawing) {
    body.append(drawing.markup());
    return this;
  }

  public String html() {
    return StyleFiles.fill(
        "report.html", Map.of("title", Markup.escape(title), "body", opening() + body));
  }

  /** The pictures side by side, and one legend for all. */
  private String opening() {
    if (pictures.isEmpty()) {
      return "";
    }
    StringBuilder markup = new StringBuilder("<div class=\"pictures\">\n");
    Set<String> entries = new LinkedHashSet<>();
    for (Picture picture : pictures) {
      markup.append(picture.markup());
      picture.classes().forEach(each -> entries.add("<li>" + swatchAndName(each) + "</li>"));
    }
    markup.append("</div>\n");
    if (!entries.isEmpty() && entries.size() <= MOST_LEGEND_ENTRIES) {
      markup.append("<ul class=\"legend\">").append(String.join("", entries)).append("</ul>\n");
    }
    return markup.toString();
  }

  /** Columns of words are set flush left. Axis markup makes it a matrix, with a marked diagonal. */
  private Report table(
      String axisMarkup, List<String> header, List<String> headMarkup, List<List<String>> rows) {
    Set<Integer> wordColumns = new LinkedHashSet<>();
    for (List<String> row : rows) {
      IntStream.range(0, row.size())
          .filter(column -> WORD.matcher(row.get(column)).find())
          .forEach(wordColumns::add);
    }
    body.append("<div class=\"scroll")
        .append(rows.size() <= SHORT_TABLE_ROWS ? " short" : "")
        .append(
            header.size() > MOST_PRINTED_COLUMNS
                ? " wide\" style=\"--columns:" + header.size()
                : "")
        .append("\"><table>\n<thead>")
        .append(axisMarkup)
        .append("<tr>");
    for (int i = 0; i < header.size(); i++) {
      element(
          wordColumns.contains(i - 1) ? "<th class=\"words\">" : "<th>", header.get(i), "</th>");
    }
    body.append("</tr></thead>\n<tbody>\n");
    for (int row = 0; row < rows.size(); row++) {
      body.append("<tr><th>").append(headMarkup.get(row)).append("</th>");
      for (int column = 0; column < rows.get(row).size(); column++) {
        String open =
            !axisMarkup.isEmpty() && column == row
                ? "<td class=\"agree\">"
                : wordColumns.contains(column) ? "<td class=\"words\">" : "<td>";
        element(open, rows.get(row).get(column), "</td>");
      }
      body.append("</tr>\n");
    }
    body.append("</tbody></table></div>\n");
    return this;
  }

  private static List<List<String>> rows(Legend legend, Row row) {
    return IntStream.rangeClosed(1, legend.size()).mapToObj(row::cells).toList();
  }

  private static List<String> classHeads(Legend legend) {
    return legend.classes().stream().map(Report::swatchAndName).toList();
  }

  private static String swatchAndName(LandClass landClass) {
    return "<span class=\"swatch\" style=\"background:"
        + Markup.hex(landClass.rgb())
        + "\"></span>"
        + Markup.escape(landClass.name());
  }

  private Report element(String open, String text, String close) {
    body.append(open).append(Markup.escape(text)).append(close);
    return this;
  }

  private static List<String> prefixed(String first, List<String> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).toList();
  }
}
