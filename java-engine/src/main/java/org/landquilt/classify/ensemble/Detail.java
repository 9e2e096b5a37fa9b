package org.landquilt.classify.ensemble;

/** How much small detail a map keeps. */
public enum Detail {
  /** Keeps roads, hedges and lone trees, for up to about a point of accuracy. */
  FINE,
  /** A fixed mixture of each pixel's own evidence and that of its surroundings. */
  BALANCED,
  /** Few, large regions. */
  BROAD
}
