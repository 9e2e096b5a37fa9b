package org.landquilt.algorithms.frame;

/** What a parameter holds, which decides its flag and its widget. */
public enum Kind {
  RASTER,
  RASTERS,
  VECTOR,
  FIELD,
  BAND,
  BANDS,
  FILE,
  INTEGER,
  INTEGERS,
  NUMBER,
  NUMBERS,
  BOOLEAN,
  CHOICE,
  CHOICES,
  TEXT,
  RASTER_OUTPUT,
  VECTOR_OUTPUT,
  FILE_OUTPUT,
  EXTENT,
  PRODUCT;

  public boolean isOutput() {
    return this == RASTER_OUTPUT || this == VECTOR_OUTPUT || this == FILE_OUTPUT;
  }

  public boolean isList() {
    return this == RASTERS
        || this == BANDS
        || this == INTEGERS
        || this == NUMBERS
        || this == CHOICES;
  }
}
