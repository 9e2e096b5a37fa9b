package org.landquilt.regions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.MemoryLabels;
import org.landquilt.raster.Progress;
import org.landquilt.raster.Scheduler;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.algorithm.MinimumBoundingCircle;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.coverage.CoverageValidator;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

class SmoothOutlinesTest {
  /** Map coordinates are columns and rows. */
  private static final Affine PIXELS = new Affine(0, 1, 0, 0, 0, 1);

  /** More maps than this are tried with {@code -Dlandquilt.maps=...}. */
  private static final int MAPS = Integer.getInteger("landquilt.maps", 80);

  @Test
  void smallMapsOnEveryKindOfGridStayValidCoveragesOfTheSamePixelCentres() {
    for (int seed = 0; seed < MAPS; seed++) {
      assertSameMap(RandomMaps.of(seed), "seed " + seed);
    }
  }

  @Test
  void crowdedShapesKeepEveryGuarantee() {
    for (int seed = 0; seed < MAPS / 8; seed++) {
      MemoryLabels map = crowdedShapes(seed);

      assertSameMap(map, "seed " + seed);
      assertAreasAndDistances(map, "seed " + seed);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.5, 0.75})
  void speckledMapsKeepEveryGuarantee(double speckle) {
    Random random = new Random(1);
    MemoryLabels map =
        draw(40, (x, y) -> random.nextDouble() < speckle ? 2 + random.nextInt(3) : 1);

    assertSameMap(map, "speckle");
    assertAreasAndDistances(map, "speckle");
  }

  @ParameterizedTest
  @ValueSource(ints = {15, 30, 100})
  void aDiscHasItsTruePerimeterAndNoCorner(int radius) {
    Random random = new Random(radius);
    for (int trial = 0; trial < 12; trial++) {
      double centreX = radius + 3 + (trial < 2 ? trial / 2.0 : random.nextDouble());
      double centreY = radius + 3 + (trial < 2 ? trial / 2.0 : random.nextDouble());

      Polygon disc =
          only(
              draw(
                  2 * radius + 7, (x, y) -> Math.hypot(x - centreX, y - centreY) < radius ? 1 : 0));

      assertThat(disc.getLength())
          .isCloseTo(2 * Math.PI * radius, withinPercentage(radius < 30 ? 2 : 0.5));
      assertThat(turns(disc)).allMatch(turn -> turn < (radius < 30 ? 65 : 35));
    }
  }

  @Test
  void aStraightBorderIsStraightAtAnyAngle() {
    Geometry frame = only(draw(80, (x, y) -> 1)).getBoundary();
    for (double degrees = 0; degrees < 180; degrees += 0.7) {
      double sine = Math.sin(Math.toRadians(degrees));
      double cosine = Math.cos(Math.toRadians(degrees));
      DoubleBinaryOperator distance = (x, y) -> (x - 40.3) * sine - (y - 39.9) * cosine;

      Polygon half = only(draw(80, (x, y) -> distance.applyAsDouble(x, y) > 0 ? 1 : 0));

      // An end slides along the frame by half a pixel at most, which may take one more vertex.
      Geometry border = half.getBoundary().difference(frame);
      String name = "at " + degrees + " degrees";
      assertThat(border.getNumPoints()).as(name).isLessThanOrEqualTo(6);
      for (Coordinate vertex : border.getCoordinates()) {
        assertThat(distance.applyAsDouble(vertex.x, vertex.y)).isCloseTo(0, within(0.7));
      }
      assertThat(border.getLength())
          .as(name)
          .isCloseTo(new MinimumBoundingCircle(border).getRadius() * 2, withinPercentage(0.5));
    }
  }

  @Test
  void aBuildingHasFourRightAnglesAtAnyAngle() {
    Random random = new Random(2);
    int quadrilaterals = 0;
    for (int degrees = 0; degrees < 180; degrees++) {
      double sine = Math.sin(Math.toRadians(degrees));
      double cosine = Math.cos(Math.toRadians(degrees));
      double centreX = 25 + random.nextDouble();
      double centreY = 25 + random.nextDouble();
      double halfLength = 10 + 6 * random.nextDouble();
      double halfWidth = 5 + 5 * random.nextDouble();

      Polygon building =
          only(
              draw(
                  51,
                  (x, y) ->
                      Math.abs((x - centreX) * cosine + (y - centreY) * sine) < halfLength
                              && Math.abs((y - centreY) * cosine - (x - centreX) * sine) < halfWidth
                          ? 1
                          : 0));

      List<Double> turns = turns(building);
      assertThat(turns.subList(0, 4)).as("at %d degrees", degrees).allMatch(turn -> turn > 70);
      assertThat(turns.subList(4, turns.size())).as("at %d degrees", degrees).allMatch(t -> t < 25);
      quadrilaterals += turns.size() == 4 ? 1 : 0;
    }
    assertThat(quadrilaterals).isGreaterThan(150);
  }

  @Test
  void anUprightBuildingIsLeftAsItIs() {
    MemoryLabels map =
        draw(30, (x, y) -> x > 2 && y > 2 && x < 26 && y < 20 && (x < 7 || y < 8) ? 1 : 0);

    assertThat(only(map).norm().toText()).isEqualTo(plain(map).get(0).polygon().norm().toText());
  }

  @Test
  void aStraightBorderHasNoKinkWhereAThirdJoinsIt() {
    DoubleBinaryOperator distance = (x, y) -> (y - 20.2 - 0.37 * x) / Math.hypot(1, 0.37);
    MemoryLabels map =
        draw(100, (x, y) -> distance.applyAsDouble(x, y) < 0 ? 1 : 2 + (int) (x / 11) % 2);

    for (Coordinate vertex : smooth(map).get(0).polygon().getCoordinates()) {
      if (vertex.x > 1 && vertex.x < 99) {
        assertThat(distance.applyAsDouble(vertex.x, vertex.y)).isCloseTo(0, within(0.25));
      }
    }
  }

  @Test
  void aMapOfManyTimesTheBudgetStreamsAndThreadsChangeNothing() {
    Grid tall = new Grid(64, 20_000, PIXELS, Crs.NONE);
    MemoryLabels map = MemoryLabels.allocate(tall);
    Arrays.setAll(map.labels(), i -> 1 + (int) (i / 1920.0 + 0.4 * Math.sin(i % 64 / 7.0)) % 3);
    List<Region> cramped = new ArrayList<>();
    int budget = 300_000;

    Vectorizer.traceSmooth(
        map,
        row -> 1,
        new Scheduler(3, budget, Progress.SILENT),
        region -> cramped.add(region.toRegion()));

    assertThat(Borders.mostBytes(tall)).isGreaterThan(budget);
    assertThat(cramped).isEqualTo(smooth(map));
  }

  /** A valid coverage, in which each region has its own pixels' centres and no more vertices. */
  private static void assertSameMap(MemoryLabels map, String name) {
    List<Region> plain = plain(map);
    List<Region> smooth = smooth(map);
    Geometry[] polygons = smooth.stream().map(Region::polygon).toArray(Geometry[]::new);
    assertThat(smooth).as(name).hasSameSizeAs(plain);
    assertThat(List.of(polygons)).as(name).allMatch(Geometry::isValid);
    assertThat(CoverageValidator.isValid(polygons)).as(name).isTrue();

    Affine place = map.grid().transform();
    int width = map.grid().width();
    int[] painted = new int[map.labels().length];
    for (int i = 0; i < smooth.size(); i++) {
      Polygon polygon = smooth.get(i).polygon();
      assertThat(Orientation.isCCWArea(polygon.getExteriorRing().getCoordinates())).isTrue();
      assertThat(polygon.getNumPoints()).isLessThanOrEqualTo(plain.get(i).polygon().getNumPoints());
      IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(polygon);
      for (int at = 0; at < painted.length; at++) {
        int row = at / width;
        double column = at % width + 0.5;
        Coordinate centre = new Coordinate(place.x(column, row + 0.5), place.y(column, row + 0.5));
        if (polygon.getEnvelopeInternal().contains(centre)
            && locator.locate(centre) == Location.INTERIOR) {
          painted[at] += smooth.get(i).label();
        }
      }
    }
    assertThat(painted).as(name).isEqualTo(map.labels());
    if (Arrays.stream(painted).allMatch(label -> label != 0)) {
      double covered = Arrays.stream(polygons).mapToDouble(Geometry::getArea).sum();
      assertThat(covered / Math.abs(place.determinant())).isCloseTo(painted.length, within(1e-4));
    }
  }

  private static void assertAreasAndDistances(MemoryLabels map, String name) {
    List<Region> plain = plain(map);
    List<Region> smooth = smooth(map);
    double[] areas = new double[5];
    double[] pixels = new double[5];
    int saved = 0;
    for (int i = 0; i < smooth.size(); i++) {
      Polygon before = plain.get(i).polygon();
      Polygon after = smooth.get(i).polygon();
      areas[smooth.get(i).label()] += after.getArea();
      pixels[smooth.get(i).label()] += before.getArea();
      saved += before.getNumPoints() - after.getNumPoints();
      assertThat(furthest(before, after)).as(name).isLessThan(1);
      assertThat(furthest(after, before)).as(name).isLessThan(1);
    }
    assertThat(saved).as(name).isPositive();
    for (int label = 1; label < areas.length; label++) {
      assertThat(areas[label]).as(name).isCloseTo(pixels[label], withinPercentage(1));
    }
  }

  /** How far the outline of one polygon gets from that of another. */
  private static double furthest(Polygon from, Polygon to) {
    IndexedFacetDistance distance = new IndexedFacetDistance(to);
    return Arrays.stream(Densifier.densify(from.getBoundary(), 0.5).getCoordinates())
        .mapToDouble(vertex -> distance.distance(from.getFactory().createPoint(vertex)))
        .max()
        .orElseThrow();
  }

  /** Slanting boxes, thin bars and ellipses that overlap, some of them no-data. */
  private static MemoryLabels crowdedShapes(int seed) {
    Random random = new Random(seed);
    MemoryLabels map = draw(64, (x, y) -> 1);
    for (int shape = 0; shape < 25; shape++) {
      double[] r = random.doubles(5).toArray();
      double sine = Math.sin(r[0] * Math.PI);
      double cosine = Math.cos(r[0] * Math.PI);
      for (int i = 0; i < map.labels().length; i++) {
        int row = i / 64;
        double x = i % 64 - 64 * r[1];
        double y = row - 64 * r[2];
        double along = Math.abs(x * cosine + y * sine) / (4 + 25 * r[3]);
        double across = Math.abs(y * cosine - x * sine) / (0.5 + 9 * r[4] * r[4]);
        if ((shape % 3 == 0 ? Math.hypot(along, across) : Math.max(along, across)) < 1) {
          map.labels()[i] = seed % 2 == 0 ? shape % 5 : 1 + shape % 4;
        }
      }
    }
    return map;
  }

  /** A square map with the label that a function gives for each pixel's centre. */
  private static MemoryLabels draw(int side, DoubleBinaryOperator label) {
    int[] labels = new int[side * side];
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < side; column++) {
        labels[row * side + column] = (int) label.applyAsDouble(column + 0.5, row + 0.5);
      }
    }
    return new MemoryLabels(new Grid(side, side, PIXELS, Crs.NONE), labels);
  }

  /** The turns of the outer ring in degrees, sharpest first. */
  private static List<Double> turns(Polygon polygon) {
    Coordinate[] ring = polygon.getExteriorRing().getCoordinates();
    int count = ring.length - 1;
    return IntStream.range(0, count)
        .mapToObj(i -> Angle.angleBetween(ring[(i + count - 1) % count], ring[i], ring[i + 1]))
        .map(angle -> 180 - Math.toDegrees(angle))
        .sorted(Comparator.<Double>reverseOrder())
        .toList();
  }

  private static Polygon only(LabelRaster map) {
    List<Region> regions = smooth(map);
    assertThat(regions).hasSize(1);
    return regions.get(0).polygon();
  }

  private static List<Region> smooth(LabelRaster map) {
    List<Region> regions = new ArrayList<>();
    Vectorizer.traceSmooth(
        map, row -> 1, Scheduler.of(1), region -> regions.add(region.toRegion()));
    return regions;
  }

  private static List<Region> plain(LabelRaster map) {
    List<Region> regions = new ArrayList<>();
    Vectorizer.trace(map, 0, row -> 1, Scheduler.of(1), regions::add);
    return regions;
  }
}
