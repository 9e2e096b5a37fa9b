package org.landquilt.regions;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.landquilt.raster.Affine;
import org.landquilt.regions.OutlineTracer.Outline;
import org.locationtech.jts.geom.Envelope;

/**
 * Makes polygons in map coordinates from traced outlines.
 *
 * @param reshape takes a ring's corners and gives its vertices, both as unclosed column, row pairs;
 *     null keeps the corners
 */
record RegionShaper(Affine place, @Nullable Function<int[], double[]> reshape) {
  PlacedRegion toRegion(Outline outline) {
    List<int[]> traced = outline.takeRings();
    double[][] rings = new double[traced.size()][];
    int holes = 0;
    for (int i = 0; i < rings.length; i++) {
      int[] ring = traced.get(i);
      rings[rings.length == 1 || isShell(ring) ? 0 : ++holes] = toMap(ring);
    }
    return new PlacedRegion(
        outline.label(), outline.pixels(), outline.area(), rings, bounds(rings[0]));
  }

  private static boolean isShell(int[] ring) {
    long area = 0;
    for (int i = 0, before = ring.length - 2; i < ring.length; before = i, i += 2) {
      area += (long) ring[i] * (ring[i + 1] - ring[before + 1]);
    }
    return area > 0;
  }

  /** A closed ring in map coordinates. A mirroring grid reverses the order of its vertices. */
  private double[] toMap(int[] corners) {
    double[] vertices = reshape == null ? null : reshape.apply(corners);
    int length = vertices == null ? corners.length : vertices.length;
    boolean mirrored = place.determinant() < 0;
    double[] xy = new double[length + 2];
    for (int i = 0; i < length; i += 2) {
      int at = mirrored ? length - 2 - i : i;
      double column = vertices == null ? corners[at] : vertices[at];
      double row = vertices == null ? corners[at + 1] : vertices[at + 1];
      xy[i] = place.x(column, row);
      xy[i + 1] = place.y(column, row);
    }
    xy[length] = xy[0];
    xy[length + 1] = xy[1];
    return xy;
  }

  private static Envelope bounds(double[] xy) {
    double west = xy[0];
    double east = west;
    double south = xy[1];
    double north = south;
    for (int i = 2; i < xy.length - 2; i += 2) {
      west = Math.min(west, xy[i]);
      east = Math.max(east, xy[i]);
      south = Math.min(south, xy[i + 1]);
      north = Math.max(north, xy[i + 1]);
    }
    return new Envelope(west, east, south, north);
  }
}
