package org.landquilt.classify.pyramid;

/**
 * A set of cells as bits, 64 of a row to a word. It starts with those that differ from any of their
 * eight neighbours.
 */
final class BoundaryCells {
  /** Row by row, with a spare word before each row and a spare row above and below. */
  final long[] words;

  private final int wordsPerRow;

  BoundaryCells(Cells cells) {
    wordsPerRow = cells.width / Long.SIZE + 2;
    words = new long[wordsPerRow * (cells.height + 2) + 1];
    int[] own = new int[(wordsPerRow - 1) * Long.SIZE];
    int[] right = new int[own.length];
    int[] below = new int[own.length];
    for (int y = 0; y < cells.height; y++) {
      // At the border, a cell is compared with itself.
      int under = Math.min(y + 1, cells.height - 1);
      System.arraycopy(cells.labels, cells.position(0, y), own, 0, cells.width);
      System.arraycopy(cells.labels, cells.position(0, under), below, 0, cells.width);
      System.arraycopy(own, 1, right, 0, cells.width - 1);
      right[cells.width - 1] = own[cells.width - 1];
      compare(own, right, below);
      for (int x = 0; x < cells.width; x += Long.SIZE) {
        addEdges(own, x, word(x, y));
      }
    }
  }

  /** Replaces each label with 1 if it differs to the right, plus 2^16 if it differs below. */
  private static void compare(int[] own, int[] right, int[] below) {
    for (int i = 0; i < own.length; i++) {
      int across = -((own[i] ^ right[i]) & Integer.MAX_VALUE) >>> 31;
      int down = -((own[i] ^ below[i]) & Integer.MAX_VALUE) >>> 31;
      own[i] = across | (down << Short.SIZE);
    }
  }

  /** The index of the word that holds a cell. */
  int word(int x, int y) {
    return (y + 1) * wordsPerRow + 1 + x / Long.SIZE;
  }

  /** Adds the neighbours of some cells of a word, which lie in even columns or in odd ones. */
  void addAround(int word, long cells) {
    long beside = (cells << 1) | (cells >>> 1);
    for (int at = word - wordsPerRow; at <= word + wordsPerRow; at += wordsPerRow) {
      words[at - 1] |= cells << (Long.SIZE - 1);
      words[at] |= at == word ? beside : beside | cells;
      words[at + 1] |= cells >>> (Long.SIZE - 1);
    }
  }

  /**
   * Where a cell differs from the one to its right or below, adds all that have both beside them.
   */
  private void addEdges(int[] differences, int x, int word) {
    long right = 0;
    long below = 0;
    for (int first = 0; first < Long.SIZE; first += Short.SIZE) {
      int both = pack(differences, x + first);
      right |= (long) (both & 0xffff) << first;
      below |= (long) (both >>> Short.SIZE) << first;
    }
    for (int row = word - wordsPerRow; row <= word + wordsPerRow; row += wordsPerRow) {
      long both = row < word ? 0 : below;
      words[row - 1] |= both << (Long.SIZE - 1);
      words[row] |= right | both | ((right | both) << 1) | (both >>> 1);
      words[row + 1] |= (right | both) >>> (Long.SIZE - 1);
    }
  }

  /** The differences of 16 cells, each shifted by its place among them. */
  private static int pack(int[] differences, int first) {
    return four(differences, first)
        | (four(differences, first + 4) << 4)
        | (four(differences, first + 8) << 8)
        | (four(differences, first + 12) << 12);
  }

  private static int four(int[] values, int at) {
    return values[at] + 2 * values[at + 1] + 4 * (values[at + 2] + 2 * values[at + 3]);
  }
}
