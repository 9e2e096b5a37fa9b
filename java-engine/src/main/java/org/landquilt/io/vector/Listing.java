package org.landquilt.io.vector;

import java.util.Collection;
import java.util.stream.Collectors;

/** Quotes a user's names and values in a message, however many and long they are. */
final class Listing {
  private static final int MOST = 8;
  private static final int LONGEST = 40;

  private Listing() {}

  static String of(Collection<String> texts) {
    return texts.stream()
            .limit(MOST)
            .map(text -> text.length() > LONGEST ? text.substring(0, LONGEST) + "…" : text)
            .map(text -> "'" + text + "'")
            .collect(Collectors.joining(", "))
        + (texts.size() > MOST ? " and more" : "");
  }
}
