package org.landquilt.raster;

/**
 * A map of which another on the same grid hides some pixels.
 *
 * @param hidden has a label other than 0 where the map loses its own
 */
public record MaskedLabels(LabelRaster map, LabelRaster hidden) implements LabelRaster {
  @Override
  public Grid grid() {
    return map.grid();
  }

  @Override
  public boolean isBlank(Window window) {
    return map.isBlank(window);
  }

  @Override
  public int[] read(Window window) {
    int[] labels = map.read(window);
    int[] marks = hidden.read(window);
    for (int i = 0; i < labels.length; i++) {
      labels[i] = marks[i] == 0 ? labels[i] : 0;
    }
    return labels;
  }
}
