package org.landquilt.io.table;

import java.util.List;

/**
 * One row of delimited text.
 *
 * @param number its place in the file, from 1
 * @param cells without quotes or outer spaces
 */
public record Line(long number, List<String> cells) {
  long filledCount() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }
}
