package org.landquilt.segment.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.landquilt.raster.MemoryLabels;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Scheduler;
import org.landquilt.segment.link.LinkSettings.Method;

class ChoicesTest {
  private static final LinkSettings USUAL = Scenes.settings(Method.ADAPTIVE, 5);

  @Test
  void oneTextureOrOneToneStaysOneSegment() {
    assertThat(chosen(Scenes.textured(new int[96 * 96]))).containsOnly(1);
    assertThat(chosen(Scenes.square(new float[40 * 40]))).containsOnly(1);
  }

  @Test
  void texturesThatTheUsualSettingsPartKeepTheirSegments() {
    MemoryRaster image = Scenes.textured(Scenes.draw(224, (x, y) -> x / 112));
    assertThat(chosen(image)).isEqualTo(Scenes.segment(image, USUAL)).contains(2);
  }

  @Test
  void smallFieldsOnASmallImageGetASmallRadius() {
    double[] tones = new Random(3).doubles(49, 60, 180).toArray();
    int[] fields = Scenes.draw(84, (x, y) -> x / 12 + 7 * (y / 12));
    assertThat(RadiusChoice.of(noisy(fields, tones), 5, Scheduler.of(1))).isEqualTo(1);
  }

  @Test
  void coarsenessFallsForFieldsThatTheUsualOneJoins() {
    double[] tones = new Random(3).doubles(64, 60, 180).toArray();
    int[] fields = Scenes.draw(312, (x, y) -> x / 39 + 8 * (y / 39));
    MemoryRaster image = noisy(fields, tones);
    int[] labels = chosen(image);
    assertThat(toneError(labels, fields, tones))
        .isLessThan(toneError(Scenes.segment(image, USUAL), fields, tones) / 2);
    assertThat(labels.length / Scenes.count(labels)).isGreaterThan(300);
  }

  @Test
  void smallPatchesAreLinkedAsCautiouslyAsWithTheChosenCoarsenessGiven() {
    double[] tones = new Random(3).doubles(64, 60, 180).toArray();
    MemoryRaster image = noisy(Scenes.draw(312, (x, y) -> x / 39 + 8 * (y / 39)), tones);
    LinkSettings low = Scenes.settings(Method.ADAPTIVE, 5, 0.45, Optional.empty(), false, 0);
    assertThat(chosen(image)).isEqualTo(Scenes.segment(image, low));
  }

  /** The sum of squares between the true tone of each pixel and the mean of its segment. */
  private static double toneError(int[] labels, int[] fields, double[] tones) {
    double[] sums = new double[Scenes.count(labels) + 1];
    int[] sizes = new int[sums.length];
    for (int i = 0; i < labels.length; i++) {
      sums[labels[i]] += tones[fields[i]];
      sizes[labels[i]]++;
    }
    return IntStream.range(0, labels.length)
        .mapToDouble(i -> Math.pow(tones[fields[i]] - sums[labels[i]] / sizes[labels[i]], 2))
        .sum();
  }

  private static MemoryRaster noisy(int[] fields, double[] tones) {
    Random random = new Random(1);
    float[] values = new float[fields.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (tones[fields[i]] + 8 * random.nextGaussian());
    }
    return Scenes.square(values);
  }

  private static int[] chosen(MemoryRaster image) {
    MemoryLabels segments = MemoryLabels.allocate(image.grid());
    new LinkPyramid(USUAL)
        .choosingRadius()
        .choosingCoarseness()
        .segment(image, segments, Scheduler.of(1));
    return segments.labels();
  }
}
