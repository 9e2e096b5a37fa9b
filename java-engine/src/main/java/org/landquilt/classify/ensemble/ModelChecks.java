package org.landquilt.classify.ensemble;

/** What the constructors of saved models ask of their arrays. */
final class ModelChecks {
  /** Far above any trained value, and low enough that sums of products stay finite. */
  static final float LARGEST_WEIGHT = 1e9f;

  private ModelChecks() {}

  /** Throws IllegalArgumentException, naming the part of the model, unless it is sound. */
  static void require(boolean sound, String part) {
    if (!sound) {
      throw new IllegalArgumentException("its " + part + " is broken");
    }
  }

  /** Whether there are so many values, all finite and none larger in size than the limit. */
  static boolean holds(float[] values, int length, float largest) {
    boolean sound = values.length == length;
    for (float value : values) {
      sound &= Math.abs(value) <= largest;
    }
    return sound;
  }

  static boolean holds(float[][] rows, int length, float largest) {
    boolean sound = rows.length > 0;
    for (float[] row : rows) {
      sound &= holds(row, length, largest);
    }
    return sound;
  }
}
