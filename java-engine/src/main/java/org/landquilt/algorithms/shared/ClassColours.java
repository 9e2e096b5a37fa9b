package org.landquilt.algorithms.shared;

import org.landquilt.algorithms.frame.Run;
import org.landquilt.io.table.ColourTable;
import org.landquilt.training.Legend;

/** Applies the {@link Keys#COLOURS} table to a legend, if the run has one. */
public final class ClassColours {
  private ClassColours() {}

  public static Legend apply(Run run, Legend legend) {
    return run.find(Keys.COLOURS)
        .map(table -> ColourTable.apply(table, legend, run.scheduler()))
        .orElse(legend);
  }
}
