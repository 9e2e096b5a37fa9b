package org.landquilt.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.landquilt.testing.TestImages.differences;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landquilt.api.Landquilt;
import org.landquilt.raster.Progress;
import org.landquilt.testing.RecordedLog;
import org.landquilt.testing.TestImages;

class ResumptionTest {
  private static final List<String> OUTPUTS = List.of("map.tif", "sure.tif", "levels.tif");

  @TempDir Path folder;
  private final RecordedLog log = new RecordedLog();

  @BeforeEach
  void writeSheets() {
    Random random = new Random(1);
    IntBinaryOperator band = (x, y) -> 50 + 30 * (x / 90 % 2) + random.nextInt(60);
    TestImages.cut(folder.resolve("sheets"), TestImages.of(1500, 60, band, band), 200, Double.NaN);
    writeTraining(1, 2);
  }

  private void writeTraining(int dark, int bright) {
    IntBinaryOperator classes =
        (x, y) -> x % 90 > 15 || y > 20 || x > 400 ? 0 : x / 90 % 2 == 0 ? dark : bright;
    TestImages.write(folder.resolve("training.tif"), TestImages.of(1500, 60, classes));
  }

  private Path map(String name, Progress progress) throws IOException {
    Path outputs = Files.createDirectories(folder.resolve(name));
    Landquilt.algorithm("pyramid")
        .set("INPUT", folder.resolve("sheets"))
        .set("TRAINING_RASTER", folder.resolve("training.tif"))
        .set("EXTENT", "5100,19000,8500,9000")
        .set("OUTPUT", outputs.resolve("map.tif"))
        .set("CONFIDENCE", outputs.resolve("sure.tif"))
        .set("DECISION_LEVEL", outputs.resolve("levels.tif"))
        .set("THREADS", 1)
        .run(progress);
    return outputs;
  }

  /** Stops a run once it has recorded more, and returns the file of its checkpoints. */
  private Path stopMidway() {
    Path checkpoints = folder.resolve("stopped/.map.tif.resume");
    long before = checkpoints.toFile().length();
    Progress impatient =
        new Progress() {
          @Override
          public boolean isCancelled() {
            return checkpoints.toFile().length() > before + 30_000;
          }
        };
    assertThatThrownBy(() -> map("stopped", impatient)).isInstanceOf(CancellationException.class);
    assertThat(folder.resolve("stopped").toFile().list()).containsExactly(".map.tif.resume");
    return checkpoints;
  }

  private void assertSameAsUnbroken(Path resumed) throws IOException {
    Path unbroken = map("unbroken", Progress.SILENT);
    assertThat(resumed.toFile().list()).containsExactlyInAnyOrder(unbroken.toFile().list());
    for (String name : OUTPUTS) {
      assertThat(
              differences(
                  TestImages.read(resumed.resolve(name)), TestImages.read(unbroken.resolve(name))))
          .isZero();
    }
  }

  @Test
  void aRunGoesOnAfterTwoStopsAndATornRecord() throws IOException {
    Path checkpoints = stopMidway();
    byte[] sound = Files.readAllBytes(checkpoints);
    byte[] torn = Arrays.copyOf(sound, sound.length + 500);
    System.arraycopy(sound, 0, torn, sound.length, 500);
    Files.write(checkpoints, torn);
    stopMidway();
    assertSameAsUnbroken(map("stopped", log));
    assertThat(log.text()).containsPattern("Resuming an earlier run, which had mapped [3-9]\\d");
  }

  @Test
  void otherTrainingStartsAfresh() throws IOException {
    stopMidway();
    writeTraining(2, 1);
    assertSameAsUnbroken(map("stopped", log));
    assertThat(log.text()).doesNotContain("Resuming");
  }
}
