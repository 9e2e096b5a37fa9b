package org.landquilt.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.Scheduler;
import org.landquilt.testing.TextGrids;
import org.landquilt.training.Legend;
import org.landquilt.training.Samples;

class BallotTest {
  private static final Scheduler SCHEDULER = Scheduler.of(2);
  private static final Voting CLASSIC = new Voting(Rule.NEAREST_NEIGHBOUR, 1);
  private static final Legend ABC = TextGrids.legend("a", "b", "c");

  /** Row 0 is object 1. */
  private record Rows(float[]... rows) implements FeatureTable {
    @Override
    public int width() {
      return rows[0].length;
    }

    @Override
    public void read(int object, float[] into, int start) {
      System.arraycopy(rows[object - 1], 0, into, start, width());
    }
  }

  @Test
  void membershipIsAFifthAtOneDeviationAndConstantFeaturesCountForNothing() {
    Rows rows =
        new Rows(new float[][] {{0, 5}, {20, 5}, {-10, 99}, {20, 0}, {Float.NaN, Float.NaN}});
    Verdicts verdicts = classify(lesson(rows, 1, 2).learn(CLASSIC, SCHEDULER), rows, 5);
    assertThat(verdicts.labels()).containsExactly(0, 1, 2, 1, 2, 0);
    assertThat(verdicts.memberships())
        .containsExactly(new float[] {0, 1, 1, 0.2f, 1, 0}, within(1e-6f));
  }

  @Test
  void oneNeighbourIsTheNearestByStandardisedDistance() {
    Rows rows = cloud(5000);
    int[] labels = new Random(2).ints(60, 1, 4).toArray();
    int[] found = classify(lesson(rows, labels).learn(CLASSIC, SCHEDULER), rows, 5000).labels();
    double[] variances = new double[3];
    for (int f = 0; f < 3; f++) {
      int feature = f;
      double[] values = IntStream.range(0, 60).mapToDouble(i -> rows.rows()[i][feature]).toArray();
      double mean = Arrays.stream(values).sum() / 60;
      variances[f] = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum() / 60;
    }
    for (int object = 1; object <= 5000; object++) {
      float[] row = rows.rows()[object - 1];
      int nearest =
          Collections.min(
              IntStream.range(0, 60).boxed().toList(),
              Comparator.comparingDouble(i -> squaredDistance(row, rows.rows()[i], variances)));
      assertThat(found[object]).isEqualTo(labels[nearest]);
    }
  }

  @Test
  void kernelCoefficientsSolveTheRidgeSystem() {
    Exemplars fitted =
        lesson(cloud(80), new Random(3).ints(80, 1, 4).toArray())
            .learn(new Voting(Rule.KERNEL, 1), SCHEDULER);
    double[][] matrix = new double[80][80];
    double[] inFirstClass = new double[80];
    for (int i = 0; i < 80; i++) {
      inFirstClass[i] = fitted.labels()[i] == 1 ? 1 : 0;
      for (int j = 0; j < 80; j++) {
        double squared = squaredDistance(fitted.features()[i], fitted.features()[j], 1, 1, 1);
        matrix[i][j] = Math.pow(1 + 0.7 * Math.sqrt(squared) / 8, -8) + (i == j ? 0.3 : 0);
      }
    }
    var exact =
        new LUDecomposition(MatrixUtils.createRealMatrix(matrix))
            .getSolver()
            .solve(new ArrayRealVector(inFirstClass));
    for (int i = 0; i < 80; i++) {
      assertThat((double) fitted.coefficients()[0][i]).isCloseTo(exact.getEntry(i), within(0.01));
    }
  }

  @ParameterizedTest
  @EnumSource(Rule.class)
  void coarseClassesRestrictAndOrphansGoEverywhere(Rule rule) {
    Rows rows = new Rows(new float[][] {{0}, {10}, {40}, {1}, {1}, {1}, {39}, {-1e30f}});
    Exemplars exemplars = lesson(rows, 1, 2, 3).learn(new Voting(rule, 16), SCHEDULER);
    CoarseClasses coarse =
        new CoarseClasses(TextGrids.legend("x", "y", "z").classes(), new int[][] {{1}, {2}, {}});
    int[] zones = {0, 0, 0, 0, 1, 2, 3, 1, 2};
    Verdicts verdicts =
        new Ballot(coarse.allowed(3))
            .hold(List.of(new Ballot.Level(exemplars, rows, zones)), SCHEDULER)
            .verdicts();
    assertThat(verdicts.labels()).startsWith(0, 1, 2, 3, 1, 2, 1, 3);
    assertThat(verdicts.labels()[8]).isIn(2, 3);
    assertThat(verdicts.memberships()[8]).isZero();
  }

  @Test
  void twoLevelsOutvoteAThirdAndAThirdSettlesATie() {
    Rows rows = new Rows(new float[][] {{0}, {10}});
    Exemplars exemplars = lesson(rows, 1, 2).learn(CLASSIC, SCHEDULER);
    List<Ballot.Level> levels =
        List.of(
            new Ballot.Level(exemplars, rows, new int[] {0, 0}),
            new Ballot.Level(exemplars, rows, new int[] {0, 1, 1}),
            new Ballot.Level(exemplars, rows.through(object -> 2), new int[] {0, 1, 2}));
    Verdicts verdicts =
        new Ballot(CoarseClasses.NONE.allowed(3)).hold(levels, SCHEDULER).verdicts();
    assertThat(verdicts.labels()).containsExactly(0, 1, 2);
    assertThat(verdicts.memberships()).containsExactly(new float[] {0, 1, 2 / 3f}, within(1e-6f));
  }

  @Test
  void smoothingTurnsADoubtfulSliverButNeitherASureOneNorAnotherCoarseClass() {
    LabelRaster stripes = TextGrids.labels("1 2 3 4 5 6 7\n".repeat(20));
    double[] forSecondClass = {0, 0, 0.7, 0, 1, 0, 0.7, 0};
    Tallies tallies = new Tallies(new int[] {0, 1, 1, 1, 1, 1, 2, 1}, 2);
    for (int object = 1; object <= 7; object++) {
      tallies.add(object, 1, 1 - forSecondClass[object]);
      tallies.add(object, 2, forSecondClass[object]);
    }
    SegmentShapes shapes = SegmentShapes.measure(stripes, 7, SCHEDULER);
    assertThat(tallies.smoothed(shapes, 0.4).verdicts().labels())
        .containsExactly(0, 1, 1, 1, 2, 1, 2, 1);
    assertThat(tallies.smoothed(shapes, 0).verdicts().labels())
        .containsExactly(0, 1, 2, 1, 2, 1, 2, 1);
  }

  @Test
  void heldOutPatchesDoNotVoteOnThemselves() {
    Rows rows = new Rows(new float[][] {{0}, {1}, {10}, {11}, {20}, {21}});
    assertThat(HeldOut.of(List.of(lesson(rows, 1, 1, 2, 2, 3, 3)), CLASSIC, SCHEDULER))
        .isEqualTo(new HeldOut(1, 1));
    assertThat(HeldOut.of(List.of(lesson(rows, 1, 2, 3, 1, 2, 3)), CLASSIC, SCHEDULER))
        .isEqualTo(new HeldOut(0, 0));
  }

  @Test
  void thinningKeepsARareClassWhole() {
    int[] labels = IntStream.range(0, 6000).map(i -> i < 7 ? 3 : 1 + i % 2).toArray();
    Exemplars exemplars = lesson(cloud(6000), labels).learn(CLASSIC, SCHEDULER);
    assertThat(exemplars.size())
        .isBetween(ExemplarSelection.most(3) - 2, ExemplarSelection.most(3));
    assertThat(Arrays.stream(exemplars.labels()).filter(label -> label == 3)).hasSize(7);
  }

  @Test
  void namesClassesThatLeadInNoSegment() {
    Samples samples = new Samples(ABC, new int[4], new int[4], new int[] {1, 1, 2, 3}, new int[4]);
    assertThat(new Lesson(samples, new int[] {1, 1, 1, 0}, cloud(1)).classesWithoutSegment())
        .containsExactly(2, 3);
  }

  /** The first objects, each a patch of one pixel. */
  private static Lesson lesson(FeatureTable table, int... labels) {
    int[] patches = IntStream.range(0, labels.length).toArray();
    Samples samples = new Samples(ABC, patches, new int[labels.length], labels, patches);
    return new Lesson(samples, IntStream.rangeClosed(1, labels.length).toArray(), table);
  }

  private static Verdicts classify(Exemplars exemplars, FeatureTable table, int count) {
    return new Ballot(CoarseClasses.NONE.allowed(3))
        .hold(List.of(new Ballot.Level(exemplars, table, new int[count + 1])), SCHEDULER)
        .verdicts();
  }

  private static Rows cloud(int count) {
    Random random = new Random(1);
    float[][] rows = new float[count][];
    Arrays.setAll(
        rows,
        i -> new float[] {random.nextFloat(), 1000 * random.nextFloat(), 5 + random.nextFloat()});
    return new Rows(rows);
  }

  private static double squaredDistance(float[] a, float[] b, double... variances) {
    return IntStream.range(0, a.length)
        .mapToDouble(i -> Math.pow(a[i] - b[i], 2) / variances[i])
        .sum();
  }
}
