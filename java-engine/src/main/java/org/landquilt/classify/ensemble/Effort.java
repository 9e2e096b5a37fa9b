package org.landquilt.classify.ensemble;

/** How many examples the learners are shown. */
enum Effort {
  /** For the folds of cross-validation, and for previews. */
  QUICK(1),
  /** For the model that makes the map. */
  FULL(3);

  private final int factor;

  Effort(int factor) {
    this.factor = factor;
  }

  /** The number of examples, given that for {@link #QUICK}. */
  int examples(int quick) {
    return factor * quick;
  }
}
