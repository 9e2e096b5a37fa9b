package org.landquilt.spectral.transform;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.landquilt.InputException;

/**
 * Site-specific brightness and greenness. Brightness runs from dark to bright soil; every later
 * axis runs from dark soil to another cover, less its part along the earlier axes (Gram-Schmidt).
 */
public final class SiteAxes {
  /** A new axis shorter than this share of its cover's mean vector is only a rounding error. */
  private static final double NEGLIGIBLE = 1e-6;

  /** A cover that defines an axis, by its class's name and mean. */
  public record Cover(String name, double[] mean) {}

  private SiteAxes() {}

  /**
   * Takes dark soil, bright soil, green vegetation and a cover for each further axis.
   *
   * @throws InputException if there are more axes than bands, or a cover adds no direction
   */
  public static LinearTransform of(List<Cover> covers) {
    RealVector darkSoil = new ArrayRealVector(covers.get(0).mean());
    if (covers.size() - 1 > darkSoil.getDimension()) {
      throw new InputException(
          (covers.size() - 1)
              + " axes need as many bands, but the image has "
              + darkSoil.getDimension()
              + ". Use more bands or fewer further classes.");
    }
    List<RealVector> axes = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (Cover cover : covers.subList(1, covers.size())) {
      RealVector mean = new ArrayRealVector(cover.mean());
      RealVector rest = mean.subtract(darkSoil);
      for (RealVector axis : axes) {
        rest = rest.subtract(axis.mapMultiply(rest.dotProduct(axis)));
      }
      if (rest.getNorm() <= NEGLIGIBLE * mean.getNorm()) {
        throw new InputException(
            "The class '"
                + cover.name()
                + "' gives no new axis: the classes before it explain its mean. Choose samples"
                + " that differ from those.");
      }
      names.add(axes.isEmpty() ? "Brightness" : axes.size() == 1 ? "Greenness" : cover.name());
      axes.add(rest.unitVector());
    }
    double[][] weights = axes.stream().map(RealVector::toArray).toArray(double[][]::new);
    return new LinearTransform(names, weights, new double[darkSoil.getDimension()]);
  }
}
