package org.landquilt.io.scatterplot;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.landquilt.io.table.Column;
import org.landquilt.io.table.CsvText;
import org.landquilt.io.table.Row;
import org.landquilt.io.table.Table;
import org.landquilt.raster.Scheduler;
import org.landquilt.scatterplot.GrowingLegend;
import org.landquilt.scatterplot.PartitionLabels;
import org.landquilt.scatterplot.Verdict;
import org.landquilt.scatterplot.Verdict.Status;
import org.landquilt.scatterplot.Votes.Vote;
import org.landquilt.style.Markup;
import org.landquilt.training.ClassNames;
import org.landquilt.training.LandClass;
import org.landquilt.training.Legend;

/** The CSV table of each partition's class, which one round of labelling hands to the next. */
public final class LabelTable {
  /** The columns of {@link #rows}. */
  public static final List<String> HEADINGS =
      List.of("partition", "class", "code", "colour", "status", "pixels", "purity", "found");

  private static final Column PARTITION =
      Column.required("partition", "cluster", "from", "value", "id");
  private static final Column CLASS = Column.required("class", "to", "label", "name");
  private static final Column CODE = Column.optional("code");
  private static final Column COLOUR = Column.optional("colour", "color");
  private static final String NO_CLASS = "nodata";
  private static final int MOST_FOUND = 4;

  private LabelTable() {}

  /**
   * Gives partitions the classes that a table lists. Rows without a class are passed over. So are
   * rows for partitions that have since been split, with a warning.
   *
   * @throws org.landquilt.InputException if no row fits, or two disagree
   */
  public static void apply(Path table, PartitionLabels labels, Scheduler log) {
    Legend partitions = labels.partitions();
    List<Row> rows =
        Table.read(table, log, key -> partitions.find(key) != 0, PARTITION, CLASS, CODE, COLOUR);
    if (rows.stream().allMatch(row -> partitions.find(row.text(PARTITION)) == 0)) {
      throw rows.get(0)
          .error(
              "neither this row nor a later one names a partition of the input. Put its codes in the column 'partition'");
    }
    Map<Integer, Row> given = new HashMap<>();
    List<String> unknown = new ArrayList<>();
    for (Row row : codedFirst(rows)) {
      int partition = partitions.find(row.text(PARTITION));
      Row earlier = given.putIfAbsent(partition, row);
      if (partition == 0) {
        unknown.add(row.text(PARTITION));
      } else if (earlier == null) {
        labels.give(partition, classOf(row, partitions, labels.classes()));
      } else if (!ClassNames.key(earlier.text(CLASS)).equals(ClassNames.key(row.text(CLASS)))) {
        throw row.error(
            "'"
                + row.text(PARTITION)
                + "' is also labelled '"
                + earlier.text(CLASS)
                + "'. Keep one of the rows");
      }
    }
    if (!unknown.isEmpty()) {
      log.warn(
          "'"
              + table
              + "' labels partitions that the input does not have: "
              + String.join(", ", unknown)
              + ".");
    }
  }

  /** A row under {@link #HEADINGS} for each partition. */
  public static List<List<String>> rows(PartitionLabels labelled) {
    Legend partitions = labelled.partitions();
    Legend legend = labelled.classes().legend();
    int[] labels = labelled.labels();
    List<List<String>> rows = new ArrayList<>();
    for (int partition = 1; partition < labels.length; partition++) {
      Verdict verdict = labelled.verdict(partition);
      List<String> cells =
          new ArrayList<>(List.of(Integer.toString(partitions.get(partition).code())));
      if (labels[partition] != 0) {
        LandClass given = legend.get(labels[partition]);
        cells.addAll(
            List.of(given.name(), Integer.toString(given.code()), Markup.hex(given.rgb())));
      } else {
        cells.addAll(List.of(verdict.status() == Status.GIVEN ? NO_CLASS : "", "", ""));
      }
      cells.add(ClassNames.key(verdict.status().name()));
      cells.add(Long.toString(verdict.pixels()));
      cells.add(
          verdict.ranking().isEmpty() ? "" : String.format(Locale.ROOT, "%.3f", verdict.purity()));
      cells.add(found(verdict.ranking(), legend));
      rows.add(cells);
    }
    return rows;
  }

  /** What {@link #apply} reads in the next round. */
  public static String csv(PartitionLabels labelled) {
    CsvText text = new CsvText().row(HEADINGS);
    rows(labelled).forEach(text::row);
    return text.text();
  }

  private static String found(List<Vote> ranking, Legend legend) {
    return String.join(
        " + ",
        ranking.stream()
            .limit(MOST_FOUND)
            .map(vote -> legend.name(vote.label()) + " (" + vote.pixels() + ")")
            .toList());
  }

  /** Rows that state a code claim it before the others are given free ones. */
  private static List<Row> codedFirst(List<Row> rows) {
    return rows.stream()
        .filter(row -> !row.text(CLASS).isEmpty())
        .sorted((a, b) -> Boolean.compare(lacksCode(a), lacksCode(b)))
        .toList();
  }

  private static boolean lacksCode(Row row) {
    return row.text(CODE).isEmpty() && ClassNames.asCode(row.text(CLASS)).isEmpty();
  }

  private static int classOf(Row row, Legend partitions, GrowingLegend classes) {
    if (row.text(CODE).isEmpty() && ClassNames.key(row.text(CLASS)).equals(NO_CLASS)) {
      return 0;
    }
    int namesake = partitions.labelOfName(row.text(CLASS));
    LandClass usual = namesake != 0 ? partitions.get(namesake) : classes.suggest(row.text(CLASS));
    int code =
        row.text(CODE).isEmpty()
            ? usual.code()
            : ClassNames.asCode(row.text(CODE))
                .orElseThrow(
                    () -> row.error("the code is '" + row.text(CODE) + "'. Give a whole number"));
    return classes.add(new LandClass(code, usual.name(), row.colour(COLOUR).orElse(usual.rgb())));
  }
}
