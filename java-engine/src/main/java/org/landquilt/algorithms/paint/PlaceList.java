package org.landquilt.algorithms.paint;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import org.landquilt.raster.Grid;
import org.landquilt.training.Legend;

/** Pixels that lie between two classes, as JSON: a list of {@code x, y, code, other}. */
final class PlaceList {
  private final Grid grid;
  private final Legend legend;
  private final JsonArray places = new JsonArray();

  PlaceList(Grid grid, Legend legend) {
    this.grid = grid;
    this.legend = legend;
  }

  void add(int column, int row, int label, int otherLabel) {
    JsonObject place = new JsonObject();
    place.addProperty("x", grid.transform().x(column + 0.5, row + 0.5));
    place.addProperty("y", grid.transform().y(column + 0.5, row + 0.5));
    place.addProperty("code", legend.get(label).code());
    place.addProperty("other", legend.get(otherLabel).code());
    places.add(place);
  }

  String toJson() {
    return places.toString();
  }
}
