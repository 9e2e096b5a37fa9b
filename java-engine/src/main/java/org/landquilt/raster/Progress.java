package org.landquilt.raster;

/** Where a job tells how it is going and learns of Cancel. Called from any thread. */
public interface Progress {
  Progress SILENT = new Progress() {};

  /** The share of the whole job that is done, from 0 to 1. */
  default void advance(double fraction) {}

  default void info(String message) {}

  /** Tells of a long wait that is about to begin. Unlike other notes, it must not be held back. */
  default void forecast(String message) {
    info(message);
  }

  default void warn(String message) {}

  default boolean isCancelled() {
    return false;
  }
}
