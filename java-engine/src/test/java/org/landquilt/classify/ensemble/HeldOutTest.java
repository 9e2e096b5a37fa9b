package org.landquilt.classify.ensemble;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.landquilt.raster.Grid;
import org.landquilt.testing.TextGrids;
import org.landquilt.training.Samples;

/** Folds, weights and the estimate's interval, on cases worked by hand. */
class HeldOutTest {
  private static Samples inOneRow(int[] columns, int[] labels, int[] patches) {
    return new Samples(
        TextGrids.legend("one", "two"), columns, new int[columns.length], labels, patches);
  }

  @Test
  void neighbouringPatchesOfAClassShareAFold() {
    // Nine patches on 900 x 100 pixels would lie 100 apart, so those within 25 are neighbours.
    int[] columns = {0, 20, 40, 300, 310, 500, 700, 302, 800};
    int[] labels = {1, 1, 1, 1, 1, 1, 1, 2, 2};
    SpatialFolds folds =
        SpatialFolds.of(
            inOneRow(columns, labels, IntStream.range(0, 9).toArray()), Grid.of(900, 100), 5);
    assertArrayEquals(new int[] {0, 0, 0, 1, 1, 2, 3, 4, 5}, folds.clusters());
    assertEquals(folds.folds()[0], folds.folds()[2]);
    assertEquals(folds.folds()[3], folds.folds()[4]);
    assertNotEquals(folds.folds()[0], folds.folds()[3]);
  }

  @Test
  void aHuddledClassKeepsThreeClusters() {
    int[] columns = {0, 2, 5, 9, 14, 800};
    Samples samples = inOneRow(columns, new int[] {1, 1, 1, 1, 1, 2}, new int[] {0, 1, 2, 3, 4, 5});
    SpatialFolds folds = SpatialFolds.of(samples, Grid.of(900, 100), 5);
    assertArrayEquals(new int[] {0, 0, 0, 1, 2, 3}, folds.clusters());
    assertEquals(-1, folds.folds()[5]);
  }

  @Test
  void aPatchCountsAsTheRootOfItsPixels() {
    int[] all = IntStream.range(0, 525).toArray();
    int[] patches = Arrays.stream(all).map(i -> i < 400 ? 0 : i < 425 ? 1 : 2).toArray();
    int[] labels = Arrays.stream(patches).map(patch -> patch < 2 ? 1 : 2).toArray();
    TrainingWeights weights =
        TrainingWeights.of(inOneRow(all, labels, patches), new long[] {425, 100});
    assertEquals(5 / 25.0, Arrays.stream(weights.inClass(), 400, 425).sum(), 1e-9);
    assertArrayEquals(new double[] {25 / 35.0, 10 / 35.0}, weights.shares(), 1e-9);
  }

  /** Equal patches of three pixels, of which four in five are mapped right. */
  private static Validation.Interval interval(int patchCount) {
    int[] all = IntStream.range(0, 3 * patchCount).toArray();
    int[] patches = Arrays.stream(all).map(i -> i / 3).toArray();
    int[] classes = Arrays.stream(patches).map(patch -> patch % 2).toArray();
    int[] mapped = Arrays.stream(patches).map(p -> p % 5 == 0 ? 1 - p % 2 : p % 2).toArray();
    return new HeldOutScores(
            inOneRow(all, Arrays.stream(classes).map(index -> index + 1).toArray(), patches),
            patches,
            new long[] {all.length / 2, all.length / 2},
            new HeldOutEvidence(all, classes, new float[1][2][all.length]),
            mapped)
        .validation()
        .interval();
  }

  @Test
  void theIntervalCountsPatchesAndIsNotTrustedWithFew() {
    // Wilson's interval for 80 of 100 runs from 0.7112 to 0.8666, and for 8 of 10 up to 0.9433.
    Validation.Interval many = interval(100);
    assertEquals(0.8666, many.high(), 1e-4);
    assertEquals(0.8 - Math.hypot(0.8 - 0.7112, 0.06), many.low(), 1e-4);
    assertTrue(many.trusted());
    assertEquals(0.9433, interval(10).high(), 1e-4);
    assertFalse(interval(10).trusted());
  }
}
