package org.landquilt.algorithms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landquilt.InputException;
import org.landquilt.api.Landquilt;
import org.landquilt.raster.Progress;

class JavaExampleTest {
  @TempDir Path folder;

  @Test
  void theManualsExampleCompilesAndMakesItsMap() throws IOException, InterruptedException {
    new TypicalRuns(folder);
    String page = Files.readString(Path.of("../docs/java.md"));
    int start = page.indexOf('\n', page.indexOf("```java"));
    Path source =
        Files.writeString(
            folder.resolve("MakeMap.java"), page.substring(start, page.indexOf("```", start)));

    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                source.toString(),
                folder.toString())
            .redirectErrorStream(true)
            .start();

    assertThat(new String(java.getInputStream().readAllBytes(), UTF_8))
        .contains("100%", "3 classes");
    assertThat(java.waitFor()).isZero();
    assertThat(folder.resolve("map.tif")).exists();
  }

  @Test
  void cancelAndBadKeysThrowWhatTheManualSays() throws IOException {
    new TypicalRuns(folder);
    Landquilt smooth =
        Landquilt.algorithm("smooth")
            .set("INPUT", folder.resolve("image.tif"))
            .set("BANDS", List.of(1, 2))
            .set("OUTPUT", folder.resolve("smooth.tif"));
    Progress cancelled =
        new Progress() {
          @Override
          public boolean isCancelled() {
            return true;
          }
        };

    assertThatThrownBy(() -> smooth.run(cancelled)).isInstanceOf(CancellationException.class);
    assertThatThrownBy(() -> smooth.set("BNADS", 1).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("BNADS");
    assertThat(folder.resolve("smooth.tif")).doesNotExist();
  }
}
