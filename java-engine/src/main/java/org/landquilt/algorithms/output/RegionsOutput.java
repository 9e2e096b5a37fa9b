package org.landquilt.algorithms.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;
import org.landquilt.algorithms.frame.Run;
import org.landquilt.algorithms.shared.Keys;
import org.landquilt.io.VectorSource;
import org.landquilt.io.crs.GroundArea;
import org.landquilt.io.vector.Field;
import org.landquilt.io.vector.GeoPackageWriter;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Scheduler;
import org.landquilt.regions.Column;
import org.landquilt.regions.OutlineShape;
import org.landquilt.regions.PlacedRegion;
import org.landquilt.regions.Vectorizer;
import org.landquilt.style.AttributeForm;
import org.landquilt.style.VectorStyles;
import org.landquilt.training.ClassMap;
import org.landquilt.training.Legend;

/**
 * Writes a map as a styled GeoPackage layer of polygons, one for each 4-connected region. Every
 * method returns the number of polygons.
 */
public final class RegionsOutput {
  private static final String CLASS_CODE = "class_code";
  private static final String CLASS_NAME = "class_name";
  private static final String SEGMENT = "segment";
  private static final String PIXELS = "pixels";
  private static final String HECTARES = "area_ha";

  /**
   * Areas are rounded to this many decimals, so that an export shows 0.27 and not 0.27000000000004.
   */
  private static final int MOST_DECIMALS = 10;

  private static final double HECTARE_PARTS = Math.pow(10, MOST_DECIMALS);

  private RegionsOutput() {}

  /** Writes the fields "class_code", "class_name", "pixels" and "area_ha". */
  public static long writeClasses(Run run, VectorSource target, ClassMap map, Scheduler scheduler) {
    return writeClasses(run, target, map, 0, scheduler);
  }

  /** As above, with borders simplified to within a tolerance in map units. */
  public static long writeClasses(
      Run run, VectorSource target, ClassMap map, double tolerance, Scheduler scheduler) {
    Legend legend = map.legend();
    List<Column> columns =
        List.of(
            Column.integers(CLASS_CODE, label -> legend.get(label).code()),
            Column.texts(CLASS_NAME, legend::name));
    String style =
        form(map.labels())
            .classChooser(legend, CLASS_CODE, CLASS_NAME)
            .addTo(VectorStyles.classPolygons(legend, CLASS_CODE));
    return write(run, target, map.labels(), new Layer(columns, 2, style, tolerance), scheduler);
  }

  /** Writes the fields "segment", "pixels" and "area_ha", and then the columns. */
  public static long writeSegments(
      Run run,
      VectorSource target,
      LabelRaster segments,
      List<Column> columns,
      Scheduler scheduler) {
    List<Column> all = new ArrayList<>(columns);
    all.add(0, Column.integers(SEGMENT, label -> label));
    String style = form(segments).addTo(VectorStyles.outlines());
    return write(run, target, segments, new Layer(all, 1, style, 0), scheduler);
  }

  /**
   * Writes segments under their own numbers, with borders simplified to within a tolerance in map
   * units.
   */
  public static long writeSegments(
      Run run,
      VectorSource target,
      LabelRaster segments,
      IntToLongFunction numberOfLabel,
      double tolerance,
      Scheduler scheduler) {
    List<Column> columns = List.of(Column.integers(SEGMENT, numberOfLabel));
    Layer layer = new Layer(columns, 1, form(segments).addTo(VectorStyles.outlines()), tolerance);
    return write(run, target, segments, layer, scheduler);
  }

  /**
   * Writes segments with the field "class_name". The style follows that field, so that a user's
   * edit shows at once.
   */
  public static long writeClassedSegments(
      Run run,
      VectorSource target,
      LabelRaster segments,
      int[] classOfSegment,
      Legend legend,
      Scheduler scheduler) {
    List<Column> columns =
        List.of(
            Column.integers(SEGMENT, segment -> segment),
            Column.texts(
                CLASS_NAME,
                segment ->
                    classOfSegment[segment] == 0 ? null : legend.name(classOfSegment[segment])));
    String style =
        form(segments)
            .nameChooser(legend, CLASS_NAME)
            .addTo(VectorStyles.namedPolygons(legend, CLASS_NAME));
    return write(run, target, segments, new Layer(columns, 2, style, 0), scheduler);
  }

  /** Shows areas with two decimals, or as many as it takes for one pixel not to read as 0. */
  private static AttributeForm form(LabelRaster map) {
    double pixel = GroundArea.of(map.grid()).hectares(map.grid().height() / 2);
    int decimals = 2;
    while (decimals < MOST_DECIMALS && pixel * Math.pow(10, decimals) < 0.95) {
      decimals++;
    }
    return new AttributeForm().rounded(HECTARES, decimals);
  }

  private static long write(
      Run run, VectorSource target, LabelRaster map, Layer layer, Scheduler scheduler) {
    GeoPackageWriter writer =
        GeoPackageWriter.polygons(
            run.files(), target, map.grid().crs(), layer.fields(), layer.style());
    IntToDoubleFunction hectares = GroundArea.of(map.grid())::hectares;
    Consumer<PlacedRegion> add =
        region -> writer.addPolygon(region.rings(), region.box(), layer.values(region));
    return isSmooth(run)
        ? Vectorizer.traceSmooth(map, hectares, scheduler, add)
        : Vectorizer.traceCoordinates(map, layer.tolerance(), hectares, scheduler, add);
  }

  /** Whether the user chose smooth outlines, which take the place of any simplifying. */
  public static boolean isSmooth(Run run) {
    return run.find(Keys.OUTLINE).orElse(OutlineShape.PIXELS) == OutlineShape.SMOOTH;
  }

  /**
   * The fields and style of a layer. "pixels" and "area_ha" are inserted among the columns at index
   * {@code sizeAt}.
   */
  private record Layer(List<Column> columns, int sizeAt, String style, double tolerance) {
    List<Field> fields() {
      List<Field> fields = new ArrayList<>();
      columns.forEach(column -> fields.add(new Field(column.name(), column.type())));
      fields.addAll(sizeAt, List.of(Field.integer(PIXELS), Field.real(HECTARES)));
      return fields;
    }

    @Nullable Object[] values(PlacedRegion region) {
      @Nullable Object[] values = new Object[columns.size() + 2];
      for (int i = 0; i < columns.size(); i++) {
        values[i < sizeAt ? i : i + 2] = columns.get(i).values().apply(region.label());
      }
      values[sizeAt] = region.pixels();
      values[sizeAt + 1] = Math.rint(region.area() * HECTARE_PARTS) / HECTARE_PARTS;
      return values;
    }
  }
}
