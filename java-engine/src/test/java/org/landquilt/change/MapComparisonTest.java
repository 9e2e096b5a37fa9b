package org.landquilt.change;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.landquilt.change.MapComparison.Counts;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.MemoryLabels;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;
import org.landquilt.testing.TextGrids;
import org.landquilt.training.LandClass;
import org.landquilt.training.Legend;

class MapComparisonTest {
  private static final Legend THREE = TextGrids.legend("forest", "field", "town");
  private static final ClassPairs PAIRS = new ClassPairs(THREE, THREE);

  private static Counts compare(
      LabelRaster earlier, LabelRaster later, int tolerance, MemoryLabels pairs) {
    Scheduler smallTiles = Scheduler.of(2).withTileSide(7);
    return MapComparison.write(PAIRS, earlier, later, tolerance, null, pairs, smallTiles);
  }

  @Test
  void classesMatchByNameUnlessAMapHasNone() {
    ClassPairs named = new ClassPairs(THREE, TextGrids.legend("Town ", "lake", "FOREST"));
    assertThat(named.shared()).containsExactly("forest", "town");
    assertThat(named.onlyEarlier()).containsExactly("field");
    assertThat(TextGrids.text(named.later(TextGrids.labels("1 2 3")).labels()))
        .isEqualTo("3 4 1\n");

    Legend codes = new Legend(List.of(new LandClass(2, "2", 0), new LandClass(9, "9", 0)));
    ClassPairs coded = new ClassPairs(codes, THREE);
    assertThat(coded.shared()).containsExactly("field");
    assertThat(coded.onlyEarlier()).containsExactly("9");
  }

  @Test
  void aShiftWithinTheToleranceIsNoChangeOnAnyMap() {
    Random random = new Random(5);
    int[] speckle = random.ints(40 * 40, 1, 4).toArray();
    MemoryLabels ground = new MemoryLabels(Grid.of(40, 40), speckle);
    Grid grid = Grid.of(30, 30);
    LabelRaster earlier = new MemoryLabels(grid, ground.read(new Window(5, 5, 30, 30)));
    LabelRaster later = new MemoryLabels(grid, ground.read(new Window(7, 5, 30, 30)));
    Counts tolerant = compare(earlier, later, 2, MemoryLabels.allocate(grid));
    Counts strict = compare(earlier, later, 1, MemoryLabels.allocate(grid));
    assertThat(tolerant.shifted()).isEqualTo(tolerant.differing()).isGreaterThan(500);
    assertThat(strict.shifted()).isLessThan(strict.differing());
  }

  @Test
  void realChangeKeepsItsWholeWidth() {
    MemoryLabels pairs = MemoryLabels.allocate(Grid.of(16, 1));
    compare(
        TextGrids.labels("3 3 1 1 1 1 1 1 1 1 1 2 2 2 . 2"),
        TextGrids.labels("3 3 3 3 3 1 1 2 1 1 2 2 2 2 2 ."),
        1,
        pairs);
    assertThat(pairs.labels()).startsWith(9, 9).endsWith(1, 5, 5, 5, 0, 0);
    assertThat(TextGrids.text(pairs)).isEqualTo("9 9 3 3 3 1 1 2 1 1 1 5 5 5 . .\n");
  }

  @Test
  void theLegendListsOnlyTransitionsThatOccur() {
    Transitions transitions = new Transitions(PAIRS, new double[] {7, 5, 0, 2, 0, 4, 1, 0, 0, 3});
    assertThat(transitions.mapLegend().classes())
        .extracting(each -> each.code() + " " + each.name())
        .containsExactly("1 No change", "2 forest to town", "3 field to town");
    assertThat(transitions.mapLegend().classes())
        .extracting(LandClass::rgb)
        .doesNotHaveDuplicates();
    assertThat(List.of(transitions.gained(3), transitions.lost(1), transitions.compared()))
        .containsExactly(3.0, 2.0, 15.0);
  }
}
