package org.landquilt.change;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landquilt.raster.Grid;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Scheduler;

class ImageChangeTest {
  private static final Grid GRID = Grid.of(100, 60);
  private static final int PIXELS = 6000;

  /** Three covers with texture. The first pixels change cover; the later date has other units. */
  private static float[][][] dates(int bands, int changed, double noise) {
    Random random = new Random(bands);
    float[][][] dates = new float[2][bands][PIXELS];
    for (int i = 0; i < PIXELS; i++) {
      int before = random.nextInt(3);
      int after = i < changed ? (before + 1 + random.nextInt(2)) % 3 : before;
      for (int band = 0; band < bands; band++) {
        double texture = 6 * random.nextGaussian();
        double earlier = 40 + 50 * ((before + band) % 3) + texture + noise * random.nextGaussian();
        double later = 40 + 50 * ((after + band) % 3) + texture + noise * random.nextGaussian();
        dates[0][band][i] = Math.round(earlier);
        dates[1][bands - 1 - band][i] = Math.round(later) * 0.002f + 0.1f;
      }
    }
    return dates;
  }

  private static float[] strength(float[][] earlier, float[][] later, int threads) {
    return ImageChange.fit(
            MemoryRaster.of(GRID, earlier), MemoryRaster.of(GRID, later), 1, Scheduler.of(threads))
        .read(GRID.bounds())
        .band(0);
  }

  private static long flagged(float[] strength, int from, int to) {
    return IntStream.range(from, to).filter(i -> strength[i] > 1).count();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, 3",
    "1, 120, 3",
    "1, 1800, 3",
    "1, 600, 0.4",
    "3, 0, 3",
    "3, 1800, 3",
    "6, 0, 3",
    "6, 12, 3",
    "6, 2400, 3",
    "4, 0, 0",
    "4, 600, 0"
  })
  void findsChangeAndLeavesNoiseAlone(int bands, int changed, double noise) {
    float[][][] dates = dates(bands, changed, noise);
    float[] strength = strength(dates[0], dates[1], 2);
    assertThat(flagged(strength, 0, changed)).isGreaterThanOrEqualTo(Math.round(0.98 * changed));
    assertThat(flagged(strength, changed, PIXELS))
        .isLessThanOrEqualTo(noise == 0 ? 0 : PIXELS / 40);
  }

  @Test
  void emptyAndRepeatedBandsAndAFewHugeValuesDoNoHarm() {
    float[][][] dates = dates(3, 600, 3);
    for (float[] band : dates[1]) {
      Arrays.fill(band, 0, 60, 20);
    }
    dates[0][0][PIXELS - 1] = Float.NaN;
    float[][] earlier = {dates[0][0], dates[0][1], dates[0][2], dates[0][1], new float[PIXELS]};
    float[] strength = strength(earlier, dates[1], 1);
    assertThat(flagged(strength, 0, 600)).isGreaterThan(590);
    assertThat(flagged(strength, 600, PIXELS)).isLessThan(60);
    assertThat(strength[PIXELS - 1]).isNaN();
    assertThat(strength(earlier, dates[1], 3)).isEqualTo(strength);
  }

  @Test
  void aConstantImageIsRefused() {
    assertThatThrownBy(() -> strength(dates(2, 0, 3)[0], new float[2][PIXELS], 1))
        .hasMessageContaining("same value everywhere");
  }
}
