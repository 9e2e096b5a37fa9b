package org.landquilt.io.vector;

import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.landquilt.io.FileNames;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteErrorCode;

/** A connection to the database inside a GeoPackage. */
final class Sqlite implements AutoCloseable {
  static final String SIGNATURE = "SQLite format 3\0";

  /** SQLite's 2,000 columns, less the key and the geometry. */
  static final int MOST_FIELDS = 1998;

  /** How long to wait while another program, such as QGIS, is saving. */
  private static final int PATIENCE_MILLISECONDS = 5000;

  private final Connection connection;

  private Sqlite(String uri, boolean readOnly) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(readOnly);
    config.setBusyTimeout(PATIENCE_MILLISECONDS);
    config.setGetGeneratedKeys(false);
    connection = config.createConnection("jdbc:sqlite:" + uri);
  }

  /**
   * Opens a database for reading. The connection sees what another program has saved to its
   * write-ahead log, and leaves no file behind.
   */
  static Sqlite toRead(Path path) throws SQLException, IOException {
    Path real = path.toRealPath();
    boolean inUse =
        Files.exists(FileNames.withSuffix(real, "-wal"))
            || Files.exists(FileNames.withSuffix(real, "-journal"));
    // Only a connection that may write can recover a journal, or remove a log that it created.
    boolean writable = Files.isWritable(real) && Files.isWritable(real.resolveSibling("."));
    Sqlite database = new Sqlite(uri(real) + (inUse || writable ? "" : "?immutable=1"), !writable);
    database.execute("PRAGMA query_only = ON");
    return database;
  }

  static Sqlite toWrite(Path path) throws SQLException {
    return new Sqlite(uri(path), false);
  }

  /**
   * Loads SQLite's native library, which takes over a tenth of a second. Closing the result waits
   * for that, so that the process does not end with the library half unpacked.
   */
  static Closeable startInBackground() {
    CompletableFuture<Void> started =
        CompletableFuture.runAsync(
            Sqlite::start, task -> new Thread(task, "landquilt-sqlite").start());
    return () -> started.exceptionally(failure -> null).join();
  }

  private static void start() {
    try {
      new Sqlite(":memory:", false).close();
    } catch (SQLException ignored) {
      // Opening a file fails in the same way, and reports it.
    }
  }

  /** A path in the form that keeps question marks and accents, and network shares, intact. */
  static String uri(Path path) {
    URI uri = URI.create(path.toUri().toASCIIString());
    String host = uri.getRawAuthority() == null ? "" : "//" + uri.getRawAuthority();
    return "file://" + host + uri.getRawPath();
  }

  /** The name of a table or column as SQL spells it. */
  static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  /** Rewords an error of SQLite for the user. */
  static IOException explain(SQLException fault) {
    SQLiteErrorCode code = SQLiteErrorCode.getErrorCode(fault.getErrorCode() & 0xff);
    return switch (code) {
      case SQLITE_FULL -> new IOException("the disk is full", fault);
      case SQLITE_IOERR -> new IOException("the disk is full or failing", fault);
      case SQLITE_BUSY, SQLITE_LOCKED -> new IOException("another program has locked it", fault);
      case SQLITE_READONLY, SQLITE_PERM, SQLITE_CANTOPEN ->
          new IOException("permission is denied", fault);
      case SQLITE_TOOBIG -> new IOException("a polygon is larger than a GeoPackage holds", fault);
      case SQLITE_CORRUPT, SQLITE_NOTADB -> new MalformedException("its database is corrupt");
      default ->
          fault.getCause() != null
              ? new IOException("SQLite did not start (" + fault.getCause() + ")", fault)
              : new MalformedException(
                  "its tables are not as expected (" + fault.getMessage() + ")");
    };
  }

  void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  void update(String sql, @Nullable Object... arguments) throws SQLException {
    try (PreparedStatement statement = prepare(sql, arguments)) {
      statement.execute();
    }
  }

  /** The rows of a small result, as text; NULL is empty. */
  List<List<String>> rows(String sql, @Nullable Object... arguments) throws SQLException {
    try (PreparedStatement statement = prepare(sql, arguments);
        ResultSet result = statement.executeQuery()) {
      List<List<String>> rows = new ArrayList<>();
      while (result.next()) {
        List<String> row = new ArrayList<>();
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          String text = result.getString(column);
          row.add(text == null ? "" : text);
        }
        rows.add(row);
      }
      return rows;
    }
  }

  boolean hasTable(String name) throws SQLException {
    return !rows("SELECT 1 FROM main.sqlite_master WHERE name = ? COLLATE NOCASE", name).isEmpty();
  }

  PreparedStatement prepare(String sql, @Nullable Object... arguments) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < arguments.length; i++) {
      statement.setObject(i + 1, arguments[i]);
    }
    return statement;
  }

  /**
   * Begins a transaction, which is rolled back if the connection closes first. It takes the write
   * lock at once, so that the commit cannot fail for want of it.
   */
  void begin() throws SQLException {
    connection
        .unwrap(SQLiteConnection.class)
        .getConnectionConfig()
        .setTransactionMode(SQLiteConfig.TransactionMode.EXCLUSIVE);
    connection.setAutoCommit(false);
  }

  void commit() throws SQLException {
    connection.setAutoCommit(true);
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
