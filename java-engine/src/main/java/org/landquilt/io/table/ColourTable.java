package org.landquilt.io.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.landquilt.InputException;
import org.landquilt.raster.Scheduler;
import org.landquilt.training.LandClass;
import org.landquilt.training.Legend;

/** A table that gives classes their colours, and perhaps new names. */
public final class ColourTable {
  private static final Column CLASS = Column.required("class", "code", "value", "id");
  private static final Column COLOUR = Column.required("colour", "color");
  private static final Column NAME = Column.optional("name", "label");

  private ColourTable() {}

  /**
   * The legend with the table's colours and names. Rows for other classes are passed over.
   *
   * @throws InputException if the table lacks a column or has a broken colour
   */
  public static Legend apply(Path table, Legend legend, Scheduler log) {
    List<LandClass> classes = new ArrayList<>(legend.classes());
    for (Row row : Table.read(table, log, key -> legend.find(key) != 0, CLASS, COLOUR, NAME)) {
      int label = legend.find(row.text(CLASS));
      if (label != 0) {
        LandClass old = legend.get(label);
        String name = row.text(NAME).isEmpty() ? old.name() : row.text(NAME);
        classes.set(
            label - 1, new LandClass(old.code(), name, row.colour(COLOUR).orElse(old.rgb())));
      }
    }
    return new Legend(classes);
  }
}
