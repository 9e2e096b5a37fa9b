package org.landquilt.algorithms.paint;

import java.util.List;
import org.landquilt.InputException;
import org.landquilt.algorithms.frame.Parameter;
import org.landquilt.algorithms.frame.Run;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Window;

/** Parameters that hold map coordinates, in the CRS of INPUT. */
final class MapPoint {
  private MapPoint() {}

  static Parameter<List<Double>> parameter(String key, String label) {
    return Parameter.numbers(key, label, -Double.MAX_VALUE, Double.MAX_VALUE);
  }

  /**
   * A parameter's numbers.
   *
   * @throws InputException unless there are so many
   */
  static List<Double> numbers(Run run, Parameter<List<Double>> parameter, int count) {
    List<Double> numbers = run.get(parameter);
    if (numbers.size() != count) {
      throw new InputException(parameter.mention() + " needs " + count + " numbers.");
    }
    return numbers;
  }

  /** The pixel under a parameter's x and y, which may lie outside the grid. */
  static Window pixel(Run run, Parameter<List<Double>> parameter, Grid grid) {
    List<Double> point = numbers(run, parameter, 2);
    double column = grid.transform().column(point.get(0), point.get(1));
    double row = grid.transform().row(point.get(0), point.get(1));
    return new Window(index(column, grid.width()), index(row, grid.height()), 1, 1);
  }

  private static int index(double position, int size) {
    return (int) Math.floor(Math.max(-1, Math.min(size, position)));
  }
}
