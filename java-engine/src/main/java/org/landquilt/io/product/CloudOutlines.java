package org.landquilt.io.product;

import java.util.ArrayList;
import java.util.List;
import org.landquilt.io.Xml;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Band;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Raster;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Tile;
import org.landquilt.raster.Window;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.w3c.dom.Element;

/** The cloud polygons of an MSK_CLOUDS file as a raster: 1 inside a cloud and 0 elsewhere. */
final class CloudOutlines implements Raster {
  private record Cloud(Envelope bounds, IndexedPointInAreaLocator locator) {}

  private static final GeometryFactory GEOMETRY = new GeometryFactory();

  private final Grid grid;
  private final List<Cloud> clouds = new ArrayList<>();

  /** Takes a north-up grid in the product's CRS, which is also that of the polygons. */
  CloudOutlines(MetadataFile file, Grid grid) {
    this.grid = grid;
    for (Element element : MetadataFile.descendants(file.xml(), "Polygon")) {
      List<LinearRing> rings = new ArrayList<>();
      for (Element positions : MetadataFile.descendants(element, "posList")) {
        rings.add(ring(file, positions));
      }
      if (rings.isEmpty()) {
        throw file.damaged("a cloud has no outline");
      }
      Polygon polygon =
          GEOMETRY.createPolygon(
              rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new));
      clouds.add(new Cloud(polygon.getEnvelopeInternal(), new IndexedPointInAreaLocator(polygon)));
    }
  }

  private static LinearRing ring(MetadataFile file, Element positions) {
    int dimension = positions.getAttribute("srsDimension").equals("3") ? 3 : 2;
    String[] numbers = Xml.text(positions).split("\\s+", -1);
    Coordinate[] points = new Coordinate[numbers.length / dimension];
    for (int i = 0; i < points.length; i++) {
      points[i] =
          new Coordinate(
              file.number(numbers[i * dimension], "a coordinate"),
              file.number(numbers[i * dimension + 1], "a coordinate"));
    }
    if (points.length < 4 || !points[0].equals2D(points[points.length - 1])) {
      throw file.damaged("a cloud's outline is not closed");
    }
    return GEOMETRY.createLinearRing(points);
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public List<Band> bands() {
    return List.of(new Band("Cloud", SampleType.UINT8));
  }

  @Override
  public Tile read(Window window) {
    Tile tile = Tile.allocate(window, 1);
    Affine place = grid.transform();
    Envelope area =
        new Envelope(
            place.x(window.x(), 0),
            place.x(window.right(), 0),
            place.y(0, window.y()),
            place.y(0, window.bottom()));
    for (Cloud cloud : clouds) {
      if (cloud.bounds.intersects(area)) {
        mark(cloud, tile);
      }
    }
    return tile;
  }

  private void mark(Cloud cloud, Tile tile) {
    Window window = tile.window();
    Coordinate centre = new Coordinate();
    for (int row = window.y(); row < window.bottom(); row++) {
      for (int column = window.x(); column < window.right(); column++) {
        centre.x = grid.transform().x(column + 0.5, row + 0.5);
        centre.y = grid.transform().y(column + 0.5, row + 0.5);
        if (cloud.bounds.contains(centre) && cloud.locator.locate(centre) != Location.EXTERIOR) {
          tile.band(0)[window.index(column, row)] = 1;
        }
      }
    }
  }
}
