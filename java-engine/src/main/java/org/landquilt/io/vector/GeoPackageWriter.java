package org.landquilt.io.vector;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.landquilt.InputException;
import org.landquilt.io.FileErrors;
import org.landquilt.io.VectorSource;
import org.landquilt.io.Workspace;
import org.landquilt.io.crs.CoordinateSystems;
import org.landquilt.raster.Crs;
import org.landquilt.regions.Column;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;

/**
 * Writes one indexed, styled layer of a GeoPackage, from one thread at a time. The workspace
 * finishes it, and on publishing it replaces the layer of its name and no other.
 */
public final class GeoPackageWriter implements Closeable {
  /** "GPKG", and version 1.3. */
  private static final List<String> SIGNATURE =
      List.of("application_id = 1196444487", "user_version = 10300");

  /** A draft that fails is thrown away, so it needs no journal. */
  private static final List<String> UNGUARDED =
      List.of("page_size = " + DatabasePages.SIZE, "journal_mode = OFF", "synchronous = OFF");

  private final Path target;
  private final Path draft;
  private final LayerTables tables;
  private final GeometryBlobWriter geometries;
  private final Envelope extent = new Envelope();
  private final DatabasePages pages;
  private final TableLoader features;
  private final SpatialIndexWriter index;
  private final RowRecord row;
  private int count;

  /**
   * Has SQLite create the empty tables, and closes it. {@link TableLoader}s then write their pages
   * directly, and SQLite registers the layer at the end.
   */
  private GeoPackageWriter(Workspace files, Path target, LayerTables tables)
      throws SQLException, IOException {
    this.target = target;
    this.tables = tables;
    geometries = new GeometryBlobWriter(tables.systemId());
    row = new RowRecord(1 + tables.fields().size());
    draft = files.draft(target, new LayerPublisher(tables, extent));
    Map<String, Integer> roots = new HashMap<>();
    int nodeBytes;
    try (Sqlite database = openDraft()) {
      tables.create(database);
      for (List<String> table : database.rows("SELECT name, rootpage FROM sqlite_master")) {
        roots.put(table.get(0), Integer.parseInt(table.get(1)));
      }
      nodeBytes = SpatialIndexWriter.nodeBytes(database, tables.index());
      database.commit();
    }
    pages = files.own(new DatabasePages(draft));
    Function<String, TableLoader> loader =
        table -> new TableLoader(pages, Objects.requireNonNull(roots.get(table)));
    features = loader.apply(tables.name());
    index = new SpatialIndexWriter(tables.index(), nodeBytes, loader);
    files.beforePublishing(this::finish);
  }

  /** Starts a layer for {@link #addPoint}, whose default style is the QML {@code style}. */
  public static GeoPackageWriter points(
      Workspace files, VectorSource target, Crs crs, List<Field> fields, String style) {
    return create(files, target, "POINT", crs, fields, style);
  }

  /** Starts a layer for {@link #addPolygon}. */
  public static GeoPackageWriter polygons(
      Workspace files, VectorSource target, Crs crs, List<Field> fields, String style) {
    return create(files, target, "POLYGON", crs, fields, style);
  }

  /**
   * Checks that a layer can be written to the target. Call it before long work.
   *
   * @throws org.landquilt.InputException if it cannot
   */
  public static void check(VectorSource target) {
    LayerPublisher.check(target);
  }

  /** Has SQLite start on another thread, so that a layer begun later need not wait for it. */
  public static void prepare(Workspace files) {
    files.own(Sqlite.startInBackground());
  }

  private static GeoPackageWriter create(
      Workspace files,
      VectorSource target,
      String type,
      Crs crs,
      List<Field> fields,
      String style) {
    check(target);
    if (fields.size() > Sqlite.MOST_FIELDS) {
      throw new InputException(
          "'"
              + target
              + "' would have "
              + fields.size()
              + " fields, but a GeoPackage holds "
              + Sqlite.MOST_FIELDS
              + ". Use fewer bands or classes.");
    }
    LayerTables tables =
        new LayerTables(
            target.layerOrFileName(),
            type,
            List.copyOf(fields),
            Crs.NONE.equals(crs) ? null : CoordinateSystems.stored(crs),
            style);
    try {
      return new GeoPackageWriter(files, target.path(), tables);
    } catch (SQLException e) {
      throw FileErrors.cannotWrite(target.path(), Sqlite.explain(e));
    } catch (IOException e) {
      throw FileErrors.cannotWrite(target.path(), e);
    }
  }

  /** Takes a number, a text or null for each field. */
  public void addPoint(double x, double y, @Nullable Object... values) {
    geometries.writePoint(x, y, row, 0);
    add(new Envelope(x, x, y, y), values);
  }

  /** Takes a number, a text or null for each field. */
  public void addPolygon(Polygon polygon, @Nullable Object... values) {
    double[][] rings =
        Geometries.rings(polygon).stream().map(Geometries::pairs).toArray(double[][]::new);
    addPolygon(rings, polygon.getEnvelopeInternal(), values);
  }

  /** As above, for closed rings of x, y pairs, the outer one first, and their bounds. */
  public void addPolygon(double[][] rings, Envelope box, @Nullable Object... values) {
    geometries.writePolygon(rings, box, row, 0);
    add(box, values);
  }

  @Override
  public void close() throws IOException {
    pages.close();
  }

  /** Adds the row whose geometry has been set. */
  private void add(Envelope box, @Nullable Object[] values) {
    if (values.length != tables.fields().size()) {
      throw new IllegalArgumentException("each field needs one value");
    }
    for (int field = 0; field < values.length; field++) {
      set(field, values[field]);
    }
    extent.expandToInclude(box);
    count = Math.incrementExact(count);
    try {
      features.add(count, row);
      index.add(box);
    } catch (IOException e) {
      throw FileErrors.cannotWrite(target, e);
    }
  }

  private void set(int field, @Nullable Object value) {
    Column.Type type = tables.fields().get(field).type();
    if (value == null) {
      row.setNull(1 + field);
    } else if (type == Column.Type.TEXT || !(value instanceof Number number)) {
      row.setText(1 + field, value.toString().getBytes(UTF_8));
    } else if (type == Column.Type.INTEGER && number.doubleValue() == (double) number.longValue()) {
      row.setInteger(1 + field, number.longValue());
    } else {
      row.setReal(1 + field, number.doubleValue());
    }
  }

  private void finish() {
    try {
      features.finish();
      byte[] indexRoot = index.finish();
      pages.finish();
      try (Sqlite database = openDraft()) {
        SpatialIndexWriter.putRoot(database, tables.index(), indexRoot);
        database.update("INSERT INTO sqlite_sequence VALUES (?, ?)", tables.name(), count);
        tables.register(database, extent);
        database.commit();
      }
    } catch (SQLException e) {
      throw FileErrors.cannotWrite(target, Sqlite.explain(e));
    } catch (IOException e) {
      throw FileErrors.cannotWrite(target, e);
    }
  }

  /** Opens the draft and begins a transaction. */
  private Sqlite openDraft() throws SQLException {
    Sqlite database = Sqlite.toWrite(draft);
    try {
      for (List<String> pragmas : List.of(UNGUARDED, SIGNATURE)) {
        for (String pragma : pragmas) {
          database.execute("PRAGMA " + pragma);
        }
      }
      database.begin();
      return database;
    } catch (SQLException e) {
      database.close();
      throw e;
    }
  }
}
