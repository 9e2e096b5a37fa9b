package org.landquilt.regions;

import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;

/**
 * A {@link Region} as plain coordinates, which are much quicker to make and store than a geometry.
 *
 * @param rings closed x, y pairs in map coordinates; the outer ring comes first
 * @param box the bounds of the outer ring
 */
public record PlacedRegion(int label, long pixels, double area, double[][] rings, Envelope box) {
  Region toRegion() {
    GeometryFactory factory = new GeometryFactory();
    LinearRing[] holes = new LinearRing[rings.length - 1];
    for (int hole = 0; hole < holes.length; hole++) {
      holes[hole] = toRing(rings[hole + 1], factory);
    }
    return new Region(label, pixels, area, factory.createPolygon(toRing(rings[0], factory), holes));
  }

  private static LinearRing toRing(double[] xy, GeometryFactory factory) {
    return factory.createLinearRing(new PackedCoordinateSequence.Double(xy, 2, 0));
  }
}
