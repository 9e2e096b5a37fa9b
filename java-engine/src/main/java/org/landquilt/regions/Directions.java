package org.landquilt.regions;

/** The four steps along pixel edges, numbered 0 to 3: east, south, west and north. */
final class Directions {
  private Directions() {}

  static int columnStep(int direction) {
    return (~direction & 1) * (1 - (direction & 2));
  }

  static int rowStep(int direction) {
    return (direction & 1) * (1 - (direction & 2));
  }

  static int opposite(int direction) {
    return direction ^ 2;
  }

  /** The direction of a move along a row or a column. */
  static int of(int columns, int rows) {
    return columns > 0 ? 0 : rows > 0 ? 1 : columns < 0 ? 2 : 3;
  }
}
