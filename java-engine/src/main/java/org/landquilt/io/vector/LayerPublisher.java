package org.landquilt.io.vector;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.landquilt.io.vector.Sqlite.quote;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.landquilt.InputException;
import org.landquilt.io.FileErrors;
import org.landquilt.io.FileNames;
import org.landquilt.io.Publication;
import org.landquilt.io.VectorSource;
import org.landquilt.io.Workspace;
import org.locationtech.jts.geom.Envelope;

/**
 * Puts a finished layer in its place. An existing GeoPackage is never replaced but changed in one
 * transaction, which keeps its other layers and is safe while QGIS has it open.
 */
record LayerPublisher(LayerTables tables, Envelope extent) implements Workspace.Merger {
  /** Refuses, before any work, a layer that could not be put in its file. */
  static void check(VectorSource target) {
    String name = target.layerOrFileName();
    if (name.isBlank() || name.matches("(?is)(sqlite_|gpkg_|rtree_).*|layer_styles|.*\0.*")) {
      throw new InputException(
          "'" + name + "' is not a name that a GeoPackage allows a layer. Choose another.");
    }
    try {
      if (isDatabase(target.path())) {
        checkContents(target, name);
      }
    } catch (MalformedException e) {
      throw new InputException(
          "'" + target.path() + "' cannot take a layer: " + e.fault() + ". Choose another file.",
          e);
    } catch (IOException e) {
      throw FileErrors.cannotWrite(target.path(), e);
    }
  }

  @Override
  public void merge(Path draft, Path target, Publication publication) throws IOException {
    // Reading a file that this process has locked would release the lock.
    if (Files.exists(target)
        && publication.transactionOn(target).orElse(null) instanceof Merge open) {
      open.add(draft, this);
    } else if (isDatabase(target)) {
      Merge merge = new Merge(target);
      publication.add(target, merge);
      merge.add(draft, this);
    } else {
      // SQLite would apply the log of a deleted file to the new one.
      for (String suffix : List.of("-wal", "-shm", "-journal")) {
        publication.remove(FileNames.withSuffix(target, suffix));
      }
      publication.replace(draft, target);
    }
  }

  /** The layers of one run that go into one existing GeoPackage. */
  private static final class Merge implements Publication.Transaction {
    private final Sqlite database;
    private int layers;

    Merge(Path target) throws IOException {
      try {
        database = Sqlite.toWrite(target);
      } catch (SQLException e) {
        throw Sqlite.explain(e);
      }
    }

    void add(Path draft, LayerPublisher layer) throws IOException {
      LayerTables tables = layer.tables();
      String source = "draft" + ++layers;
      try {
        database.update("ATTACH ? AS " + source, Sqlite.uri(draft) + "?immutable=1");
        if (layers == 1) {
          database.begin();
        }
        tables.create(database);
        String index = tables.index();
        for (String table :
            List.of(tables.name(), index + "_rowid", index + "_parent", index + "_node")) {
          String name = quote(table);
          // A new index already holds its root node.
          String insert = table.equals(index + "_node") ? "INSERT OR REPLACE" : "INSERT";
          database.execute(insert + " INTO main." + name + " SELECT * FROM " + source + "." + name);
        }
        tables.register(database, layer.extent());
      } catch (SQLException e) {
        throw Sqlite.explain(e);
      }
    }

    @Override
    public void commit() throws IOException {
      try {
        database.commit();
      } catch (SQLException e) {
        throw Sqlite.explain(e);
      }
    }

    @Override
    public void close() throws IOException {
      try {
        database.close();
      } catch (SQLException e) {
        throw Sqlite.explain(e);
      }
    }
  }

  private static void checkContents(VectorSource target, String name) throws IOException {
    try (Sqlite database = Sqlite.toRead(target.path())) {
      MalformedException.check(database.hasTable("gpkg_contents"), "it is not a GeoPackage");
      String layer =
          "SELECT 1 FROM gpkg_contents WHERE table_name = ? COLLATE NOCASE AND data_type = 'features'";
      if (database.hasTable(name) && database.rows(layer, name).isEmpty()) {
        throw new InputException(
            "'"
                + target.path()
                + "' holds a raster or table named '"
                + name
                + "'. Give the layer another name, as in \""
                + new VectorSource(target.path(), name + "_2")
                + "\".");
      }
    } catch (SQLException e) {
      throw Sqlite.explain(e);
    }
  }

  private static boolean isDatabase(Path path) throws IOException {
    if (!Files.exists(path)) {
      return false;
    }
    try (InputStream stream = Files.newInputStream(path)) {
      byte[] start = stream.readNBytes(Sqlite.SIGNATURE.length());
      return new String(start, ISO_8859_1).equals(Sqlite.SIGNATURE);
    }
  }
}
