package org.landquilt.classify.pyramid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.landquilt.classify.contextual.ArrayPool;

class ClassChoiceTest {
  private static final float WEIGHT = 0.5f;

  @ParameterizedTest
  @ValueSource(ints = {2, 14, 15, 40})
  void theCheapestClassWinsAndTiesGoToTheCellAndThenToTheEarlierNeighbour(int classCount) {
    Random random = new Random(classCount);
    Cells cells = new Cells(3, 3, false, new ArrayPool());
    int middle = cells.position(1, 1);
    for (int trial = 0; trial < 3000; trial++) {
      float[][] costs = new float[classCount][];
      // Few distinct costs make many ties.
      Arrays.setAll(costs, index -> new float[] {random.nextInt(3)});
      Arrays.setAll(cells.labels, at -> random.nextInt(classCount + 2) - 1);
      int best = 1 + random.nextInt(classCount);
      cells.labels[middle] = best;
      int[] around = Arrays.stream(cells.steps).map(step -> cells.labels[middle + step]).toArray();
      for (int label : around) {
        if (label > 0 && score(label, costs, around) < score(best, costs, around)) {
          best = label;
        }
      }
      ClassChoice choice = new ClassChoice(cells, costs, WEIGHT);
      assertEquals(best, choice.of(middle, 0));
      assertTrue(best == cells.labels[middle] || choice.contested(middle, 0, 1) == 1);
    }
  }

  /** Six neighbours outweigh the other two by four weights, which is 2. */
  @ParameterizedTest
  @CsvSource({"0, 0", "2, 0", "2.25, 1"})
  void aClassIsContestedOnlyIfItCostsMoreThanItsNeighboursOutweigh(float cost, long contested) {
    Cells cells = new Cells(3, 3, false, new ArrayPool());
    Arrays.fill(cells.labels, 1);
    cells.labels[cells.position(0, 0)] = 2;
    cells.labels[cells.position(2, 1)] = 2;
    ClassChoice choice = new ClassChoice(cells, new float[][] {{cost}, {0}}, WEIGHT);
    assertEquals(contested, choice.contested(cells.position(1, 1), 0, 1));
  }

  private static double score(int label, float[][] costs, int[] around) {
    return costs[label - 1][0] - WEIGHT * Arrays.stream(around).filter(n -> n == label).count();
  }
}
