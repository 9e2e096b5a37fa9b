package org.landquilt.io.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.landquilt.InputException;
import org.landquilt.io.VectorSource;
import org.landquilt.io.Workspace;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Scheduler;

class GeoPackageWriterTest {
  @TempDir Path folder;

  /** Around the sizes of one node, of one node of nodes, and of one batch. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 51, 52, 2602, 104_449})
  void thePackedIndexIsSoundAndFindsWhatAScanFinds(int points) throws SQLException, IOException {
    Path file = folder.resolve("a.gpkg");

    write(new VectorSource(file, null), points);

    try (Sqlite database = Sqlite.toRead(file)) {
      assertThat(database.rows("SELECT rtreecheck('rtree_a_geom')")).containsExactly(List.of("ok"));
      assertThat(database.rows("PRAGMA integrity_check")).containsExactly(List.of("ok"));
      List<String> inBox =
          IntStream.rangeClosed(1, points)
              .filter(i -> i % 7 <= 1 && i % 13 >= 12)
              .mapToObj(Integer::toString)
              .toList();
      assertThat(
              database.rows(
                  "SELECT id FROM rtree_a_geom WHERE minx <= 1 AND maxy >= 12 ORDER BY id"))
          .map(row -> row.get(0))
          .isEqualTo(inBox);
    }
  }

  /** Rows of every length around a page's, enough for three levels, and numbers of every size. */
  @Test
  void sqliteReadsBackRowsOfAnyLength() throws SQLException, IOException {
    VectorSource target = new VectorSource(folder.resolve("a.gpkg"), null);
    List<List<String>> expected = new ArrayList<>();
    try (Workspace files = new Workspace(0)) {
      List<Field> fields = List.of(Field.text("note"), Field.integer("number"));
      GeoPackageWriter writer = GeoPackageWriter.points(files, target, Crs.NONE, fields, "");
      for (int i = 0; i < 1200; i++) {
        int length = i < 50 ? i * i * 17 : (1 + i % 2) * DatabasePages.SIZE - 400 + i / 2;
        String note = "é" + i + "x".repeat(length) + i;
        long number = (i % 3 - 1) * (1L << (i % 63));
        writer.addPoint(0, 0, note, number);
        expected.add(List.of(Integer.toString(i + 1), note, Long.toString(number)));
      }
      files.publish();
    }

    try (Sqlite database = Sqlite.toRead(target.path())) {
      assertThat(database.rows("PRAGMA integrity_check")).containsExactly(List.of("ok"));
      assertThat(database.rows("SELECT fid, note, number FROM a").equals(expected)).isTrue();
    }
  }

  /** The file is sparse, so that it reaches SQLite's lock page without a gibibyte being written. */
  @Test
  void thePageThatSqliteKeepsForLocksIsSkipped() throws SQLException, IOException {
    Path file = folder.resolve("large.db");
    try (Sqlite database = Sqlite.toWrite(file)) {
      database.execute("PRAGMA page_size = " + DatabasePages.SIZE);
      database.execute("CREATE TABLE a (id INTEGER PRIMARY KEY, note TEXT)");
    }
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength((1 << 30) - 2 * DatabasePages.SIZE);
    }
    String note = "0123456789".repeat(5000);
    RowRecord row = new RowRecord(1);
    row.setText(0, note.getBytes(StandardCharsets.UTF_8));

    try (DatabasePages pages = new DatabasePages(file)) {
      TableLoader table = new TableLoader(pages, 2);
      table.add(1, row);
      table.finish();
      pages.finish();
    }

    try (Sqlite database = Sqlite.toRead(file)) {
      assertThat(database.rows("SELECT note FROM a")).containsExactly(List.of(note));
    }
    try (RandomAccessFile written = new RandomAccessFile(file.toFile(), "r")) {
      written.seek(1 << 30);
      assertThat(written.readLong()).isZero();
    }
  }

  @Test
  void aRowMayHaveAsManyFieldsAsTheFormatAllows() {
    VectorSource target = new VectorSource(folder.resolve("a.gpkg"), null);
    for (int count : new int[] {124, 125, 126, Sqlite.MOST_FIELDS}) {
      List<Field> fields = IntStream.range(0, count).mapToObj(i -> Field.real("f" + i)).toList();
      Object[] values = IntStream.range(0, count).mapToObj(i -> i + 0.5).toArray();
      try (Workspace files = new Workspace(0)) {
        GeoPackageWriter.points(files, target, Crs.NONE, fields, "").addPoint(1, 2, values);
        files.publish();
      }

      assertThat(VectorFile.read(target, Scheduler.of(1)).features().get(0).values())
          .endsWith(values);
    }
  }

  @Test
  void namesStayTextAndClashingFieldsAreNumbered() {
    VectorSource target =
        new VectorSource(folder.resolve("é ?#%20'.gpkg"), "x\"; DROP {index} $1 --");
    try (Workspace files = new Workspace(0)) {
      List<Field> fields = List.of(Field.text("a\"b"), Field.real("FID"), Field.real("A\"B"));
      GeoPackageWriter.points(files, target, Crs.NONE, fields, "")
          .addPoint(1, 2, "'); --", 0.5, Double.NaN);
      files.publish();
    }

    VectorFile layer = VectorFile.read(target, Scheduler.of(1));

    assertThat(layer.fields()).containsExactly("fid", "a\"b", "FID_2", "A\"B_2");
    assertThat(layer.features().get(0).values()).containsExactly(1L, "'); --", 0.5, null);
  }

  @Test
  void runsAtOnceEachAddTheirLayer() {
    Path file = folder.resolve("all.gpkg");

    Scheduler.of(4).forEach(4, run -> write(new VectorSource(file, "layer" + run), run + 1));

    for (int run = 0; run < 4; run++) {
      assertThat(VectorFile.read(new VectorSource(file, "layer" + run), Scheduler.of(1)).features())
          .hasSize(run + 1);
    }
    assertThat(folder.toFile().list()).containsExactly("all.gpkg");
  }

  @Test
  void aRunThatFailsLeavesTheEarlierFileAlone() throws IOException {
    VectorSource target = new VectorSource(folder.resolve("a.gpkg"), null);
    write(target, 3);
    byte[] before = Files.readAllBytes(target.path());

    try (Workspace files = new Workspace(0)) {
      GeoPackageWriter.points(files, target, Crs.NONE, List.of(), "").addPoint(0, 0);
    }

    assertThat(target.path()).hasBinaryContent(before);
    assertThat(folder.toFile().list()).containsExactly("a.gpkg");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpkg_contents", "Layer_Styles", " "})
  void reservedNamesAreRefused(String name) {
    assertThatThrownBy(() -> write(new VectorSource(folder.resolve("a.gpkg"), name), 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Choose another");
  }

  private static void write(VectorSource target, int points) {
    try (Workspace files = new Workspace(0)) {
      GeoPackageWriter writer = GeoPackageWriter.points(files, target, Crs.NONE, List.of(), "");
      for (int i = 1; i <= points; i++) {
        writer.addPoint(i % 7, i % 13);
      }
      files.publish();
    }
  }
}
