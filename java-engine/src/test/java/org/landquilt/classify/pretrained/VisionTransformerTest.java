package org.landquilt.classify.pretrained;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.Scanner;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landquilt.raster.Grid;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Tile;

/** Compares with values that tests/reference/dinov2_features.py took from Transformers. */
class VisionTransformerTest {
  private static final Rendering BYTES_AS_COLOURS =
      new Rendering(
          new float[][] {{1 / 255f, 0, 0}, {0, 1 / 255f, 0}, {0, 0, 1 / 255f}}, new float[3]);

  @ParameterizedTest
  @CsvSource({"40,24,8", "272,264,8", "28,52,4", "96,64,16"})
  void featuresEqualTheReferenceImplementations(int width, int height, int tokenSide)
      throws IOException {
    Raster image = picture(width, height);
    TokenGrid grid = TokenGrid.of(image.grid(), tokenSide);
    Tile features =
        new TokenFeatures(image, BYTES_AS_COLOURS, tokenSide)
            .of(grid.tileAt(0, 0), RealNetwork.NETWORK, () -> {})
            .orElseThrow();

    List<String> lines = referenceLines(width + " " + height + " " + tokenSide + " ");
    assertThat(lines).hasSize(150);
    for (String line : lines) {
      Scanner fields = new Scanner(line);
      int token = features.window().index(fields.nextInt(), fields.nextInt());
      assertThat(features.band(fields.nextInt())[token])
          .as(line)
          .isCloseTo(Float.parseFloat(fields.next()), within(1e-3f));
    }
  }

  private static List<String> referenceLines(String start) throws IOException {
    try (InputStream text =
        Objects.requireNonNull(
            VisionTransformerTest.class.getResourceAsStream("reference-features.txt"))) {
      return new String(text.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> line.startsWith(start))
          .map(line -> line.substring(start.length()))
          .toList();
    }
  }

  private static Raster picture(int width, int height) {
    float[][] bands = new float[3][width * height];
    for (int b = 0; b < bands.length; b++) {
      for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
          bands[b][y * width + x] = (x * (3 + b) + y * 5 + x / 11 * (y / 7) * 37 + 80 * b) % 256;
        }
      }
    }
    return MemoryRaster.of(Grid.of(width, height), bands);
  }
}
