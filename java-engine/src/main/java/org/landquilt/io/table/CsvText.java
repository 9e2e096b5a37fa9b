package org.landquilt.io.table;

import java.math.BigDecimal;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** CSV for spreadsheets: UTF-8 with a byte-order mark, and no text that would run as a formula. */
public final class CsvText {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private final StringBuilder text = new StringBuilder("\uFEFF");

  /** Adds a row of texts and numbers. An undefined number is an empty cell. */
  public CsvText row(List<?> cells) {
    text.append(CSVFormat.DEFAULT.format(cells.stream().map(CsvText::cell).toArray()))
        .append("\r\n");
    return this;
  }

  public CsvText row(Object... cells) {
    return row(List.of(cells));
  }

  public String text() {
    return text.toString();
  }

  /**
   * Drops the apostrophe that keeps text from running as a formula, so that a table written here
   * reads back the same.
   */
  static String unguard(String cell) {
    return cell.startsWith("'") && startsFormula(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number)
          ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
          : "";
    }
    return value instanceof String words && startsFormula(words) ? "'" + words : value.toString();
  }

  private static boolean startsFormula(String words) {
    return !words.isEmpty() && FORMULA_STARTS.indexOf(words.charAt(0)) >= 0;
  }
}
