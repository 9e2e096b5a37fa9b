package org.landquilt.io.vector;

import static org.landquilt.io.vector.MalformedException.check;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.quadtree.Quadtree;

/** Reads one shape of a Shapefile. Z and M values follow the x, y pairs and are left unread. */
final class ShapeRecord {
  private static final int BOX_BYTES = 32;

  /** A ring. If it is an outer one, {@code withHoles} lists it and then its holes; else nothing. */
  private static final class Ring {
    final double[] xy;
    final Polygon area;
    final double size;
    final IndexedPointInAreaLocator locator;
    final List<double[]> withHoles = new ArrayList<>();

    Ring(double[] xy, Polygon area) {
      this.xy = xy;
      this.area = area;
      size = area.getArea();
      locator = new IndexedPointInAreaLocator(area);
    }

    boolean encloses(Ring other) {
      if (!area.getEnvelopeInternal().covers(other.area.getEnvelopeInternal())) {
        return false;
      }
      CoordinateSequence points = other.area.getExteriorRing().getCoordinateSequence();
      for (int i = 0; i < points.size(); i++) {
        int location = locator.locate(points.getCoordinateCopy(i));
        if (location != Location.BOUNDARY) {
          return location == Location.INTERIOR;
        }
      }
      return true;
    }
  }

  private ShapeRecord() {}

  static Geometry read(ByteBuffer bytes) throws MalformedException {
    int type = bytes.getInt();
    List<Geometry> parts = new ArrayList<>();
    switch (type) {
      case 0 -> {}
      case 1, 11, 21 -> parts.add(Geometries.point(bytes.getDouble(), bytes.getDouble()));
      case 8, 18, 28 -> {
        bytes.get(new byte[BOX_BYTES]);
        for (int left = count(bytes, 16); left > 0; left--) {
          parts.add(Geometries.point(bytes.getDouble(), bytes.getDouble()));
        }
      }
      case 3, 13, 23 -> {
        for (double[] line : paths(bytes)) {
          parts.add(Geometries.line(line));
        }
      }
      case 5, 15, 25 -> parts.addAll(polygons(paths(bytes)));
      default -> throw new MalformedException("a shape has the unsupported type " + type);
    }
    return Geometries.collection(parts);
  }

  private static List<double[]> paths(ByteBuffer bytes) throws MalformedException {
    bytes.get(new byte[BOX_BYTES]);
    int[] starts = new int[count(bytes, 4) + 1];
    int points = count(bytes, 16);
    for (int part = 0; part + 1 < starts.length; part++) {
      starts[part] = bytes.getInt();
    }
    starts[starts.length - 1] = points;
    List<double[]> paths = new ArrayList<>();
    for (int part = 0; part + 1 < starts.length; part++) {
      check(
          starts[0] == 0 && starts[part] <= starts[part + 1] && starts[part + 1] <= points,
          "a shape's parts are out of order");
      double[] xy = new double[2 * (starts[part + 1] - starts[part])];
      for (int i = 0; i < xy.length; i++) {
        xy[i] = bytes.getDouble();
      }
      paths.add(xy);
    }
    return paths;
  }

  /** Holes are known by nesting, because many writers wind their rings the wrong way. */
  private static List<Geometry> polygons(List<double[]> paths) throws MalformedException {
    if (paths.size() == 1) {
      return List.of(Geometries.polygon(paths));
    }
    List<Ring> rings = new ArrayList<>();
    for (double[] xy : paths) {
      if (Geometries.polygon(List.of(xy)) instanceof Polygon area) {
        rings.add(new Ring(xy, area));
      }
    }
    rings.sort(Comparator.comparingDouble(ring -> -ring.size));
    Quadtree larger = new Quadtree();
    for (Ring ring : rings) {
      Ring parent = null;
      for (Object item : larger.query(ring.area.getEnvelopeInternal())) {
        Ring around = (Ring) item;
        if ((parent == null || around.size < parent.size) && around.encloses(ring)) {
          parent = around;
        }
      }
      (parent == null || parent.withHoles.isEmpty() ? ring : parent).withHoles.add(ring.xy);
      larger.insert(ring.area.getEnvelopeInternal(), ring);
    }
    List<Geometry> polygons = new ArrayList<>();
    for (Ring ring : rings) {
      polygons.add(Geometries.polygon(ring.withHoles));
    }
    return polygons;
  }

  private static int count(ByteBuffer bytes, int bytesEach) throws MalformedException {
    int count = bytes.getInt();
    check(count >= 0 && count <= bytes.remaining() / bytesEach, "a shape ends early");
    return count;
  }
}
