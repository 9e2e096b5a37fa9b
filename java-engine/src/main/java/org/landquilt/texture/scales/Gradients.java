package org.landquilt.texture.scales;

/** The 3 x 3 derivatives of a plane, one row at a time. */
final class Gradients {
  private static final float SCHARR_SIDE = 3f / 32;
  private static final float SCHARR_CENTRE = 10f / 32;

  final float[] across;
  final float[] down;

  private final GrowingPlane plane;
  private final float[] middle;
  private final float[] left;
  private final float[] right;

  Gradients(GrowingPlane plane) {
    this.plane = plane;
    int width = plane.width();
    across = new float[width];
    down = new float[width];
    middle = new float[width];
    left = new float[width];
    right = new float[width];
  }

  /**
   * Sets the gradient and fills in its length, by Scharr's operator, which favours no direction.
   */
  void measure(int row, float[] steepness) {
    smoothDown(row, SCHARR_SIDE, SCHARR_CENTRE);
    Rows.subtract(right, left, across);
    Rows.subtract(plane.row(row + 1), plane.row(row - 1), middle);
    shiftMiddle();
    Rows.filter(left, middle, right, SCHARR_SIDE, SCHARR_CENTRE, down);
    Rows.length(across, down, steepness);
  }

  /** The mean of each cell's surroundings, weighted 1, 2, 1 on both axes. */
  void blur(int row, float[] out) {
    smoothDown(row, 0.25f, 0.5f);
    Rows.filter(left, middle, right, 0.25f, 0.5f, out);
  }

  private void smoothDown(int row, float side, float centre) {
    Rows.filter(plane.row(row - 1), plane.row(row), plane.row(row + 1), side, centre, middle);
    shiftMiddle();
  }

  private void shiftMiddle() {
    Rows.shift(middle, -1, left);
    Rows.shift(middle, 1, right);
  }
}
