package org.landquilt.io.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.landquilt.InputException;
import org.landquilt.raster.Scheduler;
import org.landquilt.training.ClassNames;

/** Splits a text file into cells, finding its encoding and separator. */
public final class DelimitedText {
  /** Rows of titles and notes that may stand above the headings. */
  public static final int MOST_TITLE_ROWS = 20;

  private static final char[] SEPARATORS = {'\t', ';', ',', '|'};

  private DelimitedText() {}

  /**
   * The rows that are not empty. The separator is one under which an early row is the headings, or
   * else the one that splits most rows. Spaces separate only headings that no other mark does.
   *
   * @throws InputException if the file is not text, is too large, or has an unclosed quotation
   */
  public static List<Line> read(Path path, Predicate<List<String>> isHeadings, Scheduler log) {
    String text = TextFile.read(path, log).replaceFirst("(?i)^\"?sep=.\"?(?=[\r\n])", "");
    List<Line> best = List.of();
    long bestScore = -1;
    for (char separator : SEPARATORS) {
      log.checkCancelled();
      List<Line> lines = split(text, separator);
      if (hasHeadings(lines, isHeadings)) {
        return lines;
      }
      long score = lines.stream().filter(line -> line.cells().size() > 1).count();
      if (score > bestScore && (score > 0 || text.indexOf('"') < 0)) {
        best = lines;
        bestScore = score;
      }
    }
    List<Line> spaced = split(text.replaceAll("(?m)^[ \t]++", "").replaceAll("[ \t]++", " "), ' ');
    if (hasHeadings(spaced, isHeadings)) {
      return spaced;
    }
    if (bestScore < 0) {
      throw new InputException(
          "'" + path + "' has a quotation mark that is not closed, or only one column. Mend it.");
    }
    return best;
  }

  private static boolean hasHeadings(List<Line> lines, Predicate<List<String>> isHeadings) {
    return lines.stream().limit(MOST_TITLE_ROWS).anyMatch(line -> isHeadings.test(line.cells()));
  }

  /** No rows if a quotation does not close under this separator. */
  private static List<Line> split(String text, char separator) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    List<Line> lines = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord cells : parser) {
        Line line =
            new Line(
                cells.getRecordNumber(),
                cells.stream().map(cell -> CsvText.unguard(ClassNames.tidy(cell))).toList());
        if (line.filledCount() > 0) {
          lines.add(line);
        }
      }
    } catch (IOException | UncheckedIOException unclosedQuotation) {
      return List.of();
    }
    return lines;
  }
}
