package org.landquilt.io.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.landquilt.InputException;
import org.landquilt.io.VectorSource;
import org.landquilt.io.Workspace;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Scheduler;

/** A run's files and layers appear together or not at all. */
class PublishingTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"new.gpkg", "first.txt", "middle.txt", "last.txt", "stale.ovr"})
  void aFailureAtAnyStepLeavesEveryEarlierOutputAsItWas(String blocked) throws IOException {
    writeEarlierOutputs();
    try (Workspace files = new Workspace(0)) {
      draftOutputs(files);
      // No file can take the place of a folder, as none can that of an open file on Windows.
      Files.deleteIfExists(folder.resolve(blocked));
      Files.createDirectory(folder.resolve(blocked));
      Map<String, String> before = contents();

      assertThatThrownBy(files::publish)
          .isInstanceOf(InputException.class)
          .hasMessageContaining(blocked + "' cannot be written");

      assertThat(contents()).isEqualTo(before);
    }
  }

  @Test
  void aLockedGeoPackageLeavesTheOtherOneAsItWas() throws IOException, SQLException {
    writeEarlierOutputs();
    Map<String, String> before = contents();
    try (Workspace files = new Workspace(0)) {
      draftOutputs(files);
      try (Sqlite holder = Sqlite.toWrite(folder.resolve("other.gpkg"))) {
        holder.begin();
        assertThatThrownBy(files::publish).hasMessageContaining("another program has locked it");
      }
    }
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void successKeepsEverythingNewAndNothingOutdated() throws IOException {
    writeEarlierOutputs();
    try (Workspace files = new Workspace(0)) {
      draftOutputs(files);
      files.publish();
    }
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            "old.gpkg", "other.gpkg", "new.gpkg", "first.txt", "middle.txt", "last.txt");
    assertThat(folder.resolve("first.txt")).hasContent("later");
    for (String file : List.of("old.gpkg", "new.gpkg")) {
      assertThat(pointCount(file, "a")).isEqualTo(2);
      assertThat(pointCount(file, "b")).isEqualTo(3);
    }
  }

  private void writeEarlierOutputs() {
    try (Workspace files = new Workspace(0)) {
      points(files, "old.gpkg", "a", 1);
      points(files, "other.gpkg", "a", 1);
      for (String name : List.of("first.txt", "last.txt", "stale.ovr")) {
        files.writeText(folder.resolve(name), "earlier");
      }
      files.publish();
    }
  }

  private void draftOutputs(Workspace files) {
    for (String file : List.of("old.gpkg", "new.gpkg", "other.gpkg")) {
      points(files, file, "a", 2);
      points(files, file, "b", 3);
    }
    for (String name : List.of("first.txt", "middle.txt", "last.txt")) {
      files.writeText(folder.resolve(name), "later");
    }
    files.outdate(folder.resolve("stale.ovr"));
  }

  private void points(Workspace files, String file, String layer, int count) {
    VectorSource target = new VectorSource(folder.resolve(file), layer);
    GeoPackageWriter writer = GeoPackageWriter.points(files, target, Crs.NONE, List.of(), "");
    for (int i = 0; i < count; i++) {
      writer.addPoint(i, i);
    }
  }

  private int pointCount(String file, String layer) {
    VectorSource source = new VectorSource(folder.resolve(file), layer);
    return VectorFile.read(source, Scheduler.of(1)).features().size();
  }

  private Map<String, String> contents() throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        int hash = Arrays.hashCode(Files.readAllBytes(file));
        contents.put(file.getFileName().toString(), Integer.toHexString(hash));
      }
    }
    return contents;
  }
}
