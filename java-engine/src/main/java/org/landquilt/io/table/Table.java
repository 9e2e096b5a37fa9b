package org.landquilt.io.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.landquilt.InputException;
import org.landquilt.raster.Scheduler;
import org.landquilt.training.ClassNames;

/**
 * Reads CSV as spreadsheets save it: any common encoding and separator, titles above the headings,
 * empty rows and columns, and headings in any order or none.
 */
public final class Table {
  private Table() {}

  /**
   * The data rows of a table.
   *
   * @param isKey tells whether a cell of the first column names something known, which is how a
   *     first row of data is told from headings in other words than the columns' own
   * @param columns in the order that a table without headings has them; at least two
   * @throws InputException if the file is no table, lacks a column, or has no rows
   */
  public static List<Row> read(
      Path path, Scheduler log, Predicate<String> isKey, Column... columns) {
    List<Line> lines =
        DelimitedText.read(path, cells -> !headingPositions(cells, columns).isEmpty(), log);
    for (int i = 0; i < Math.min(lines.size(), DelimitedText.MOST_TITLE_ROWS); i++) {
      List<Integer> positions = headingPositions(lines.get(i).cells(), columns);
      if (!positions.isEmpty()) {
        return rows(path, lines.get(i), lines.subList(i + 1, lines.size()), columns, positions);
      }
    }
    return byPosition(path, lines, log, isKey, columns);
  }

  /** Where each column stands, -1 for an absent optional one; empty if this is not the headings. */
  private static List<Integer> headingPositions(List<String> cells, Column[] columns) {
    List<Integer> positions = new ArrayList<>();
    for (Column column : columns) {
      positions.add(column.findIn(cells, positions));
      if (column.required() && positions.get(positions.size() - 1) < 0) {
        return List.of();
      }
    }
    return positions.stream().filter(position -> position >= 0).count() < 2 ? List.of() : positions;
  }

  private static List<Row> byPosition(
      Path path, List<Line> all, Scheduler log, Predicate<String> isKey, Column[] columns) {
    List<Line> lines = all.stream().dropWhile(line -> line.filledCount() < 2).toList();
    if (lines.isEmpty()) {
      throw all.isEmpty() ? empty(path, columns) : tooNarrow(path, all, columns);
    }
    Line first = lines.get(0);
    List<Integer> positions = new ArrayList<>();
    int indent = (int) first.cells().stream().takeWhile(String::isEmpty).count();
    for (int i = 0; i < columns.length; i++) {
      positions.add(indent + i);
    }
    String key = first.cells().get(indent);
    boolean headed = !isKey.test(key) && ClassNames.asCode(key).isEmpty();
    if (headed) {
      log.warn(
          "'"
              + path
              + "', line "
              + first.number()
              + ": '"
              + key
              + "' is taken for a heading, and the"
              + " columns for "
              + names(columns)
              + ", in that order.");
    }
    return rows(path, first, lines.subList(headed ? 1 : 0, lines.size()), columns, positions);
  }

  private static List<Row> rows(
      Path path, Line first, List<Line> lines, Column[] columns, List<Integer> positions) {
    List<Row> rows = new ArrayList<>();
    int width =
        Math.max(
            first.cells().size(),
            first.equals(lines.isEmpty() ? null : lines.get(0))
                ? positions.get(columns.length - 1) + 1
                : 0);
    for (Line line : lines) {
      Map<Column, String> cells = new HashMap<>();
      for (int i = 0; i < columns.length; i++) {
        if (positions.get(i) >= 0 && positions.get(i) < line.cells().size()) {
          cells.put(columns[i], line.cells().get(positions.get(i)));
        }
      }
      Row row = new Row(path, line.number(), cells);
      if (line.cells().stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
        throw row.error(
            "it has more cells than there are columns ("
                + names(columns)
                + "). Put quotes around"
                + " a name or number that holds the separator");
      }
      rows.add(row);
    }
    if (rows.isEmpty()) {
      throw empty(path, columns);
    }
    return rows;
  }

  /** For a table with one column, which may be headed as one of those wanted. */
  private static InputException tooNarrow(Path path, List<Line> lines, Column[] columns) {
    Column[] missing =
        Arrays.stream(columns)
            .filter(Column::required)
            .filter(
                column ->
                    lines.stream().allMatch(line -> column.findIn(line.cells(), List.of()) < 0))
            .toArray(Column[]::new);
    return new InputException(
        "'"
            + path
            + "' has only one column"
            + (missing.length == 1 ? ", and lacks the column '" + missing[0].name() + "'" : "")
            + ". Give a CSV table with the columns "
            + names(columns)
            + ", separated by commas, semicolons or tabs.");
  }

  private static InputException empty(Path path, Column[] columns) {
    return new InputException(
        "'"
            + path
            + "' has no rows of data. Give a CSV table with the columns "
            + names(columns)
            + ".");
  }

  private static String names(Column[] columns) {
    return String.join(", ", Arrays.stream(columns).map(Column::name).toList());
  }
}
