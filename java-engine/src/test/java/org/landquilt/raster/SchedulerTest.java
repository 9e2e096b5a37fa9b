package org.landquilt.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.landquilt.InputException;

class SchedulerTest {
  @Test
  void tilesCoverEveryPixelOnce() {
    Grid grid = Grid.of(23, 11);
    MemoryLabels visits = MemoryLabels.allocate(grid);
    Scheduler.of(3)
        .withTileSide(5)
        .forEachTile(
            grid,
            Footprint.perPixel(4),
            window ->
                visits.write(window, Arrays.stream(visits.read(window)).map(n -> n + 1).toArray()));
    assertThat(visits.labels()).containsOnly(1);
  }

  @Test
  void smallTilesFinishOneBlockBeforeTheNext() {
    List<Window> tiles = new ArrayList<>();
    new Scheduler(1, 128 * 128, Progress.SILENT)
        .forEachTile(Grid.of(300, 200), Footprint.perPixel(1), tiles::add);
    assertThat(tiles)
        .containsExactly(
            new Window(0, 0, 128, 128),
            new Window(128, 0, 128, 128),
            new Window(0, 128, 128, 72),
            new Window(128, 128, 128, 72),
            new Window(256, 0, 44, 128),
            new Window(256, 128, 44, 72));
  }

  @Test
  void workThatHoldsFewRowsGetsLargerTilesWhileAllThreadsStayBusy() {
    Footprint whole = new Footprint(128, 100);
    assertThat(tileSide(2, whole)).isEqualTo(1024);
    assertThat(tileSide(2, whole.holding(300))).isEqualTo(2048);
    assertThat(tileSide(4, whole.holding(300))).isEqualTo(1024);
  }

  private static int tileSide(int threads, Footprint footprint) {
    List<Integer> widths = new ArrayList<>();
    new Scheduler(threads, 400 << 20, Progress.SILENT)
        .mapTiles(Grid.of(8000, 8000), footprint, Window::width, widths::add);
    return widths.get(0);
  }

  @Test
  void handsResultsOverInOrder() {
    List<Integer> seen = new ArrayList<>();
    Scheduler.of(5).map(2000, index -> index, seen::add);
    assertThat(seen).isEqualTo(IntStream.range(0, 2000).boxed().toList());
  }

  @Test
  void aFailingTileEndsTheLoopWithItsError() {
    IntFunction<Integer> failing =
        index -> {
          if (index == 7) {
            throw new InputException("tile 7");
          }
          return index;
        };
    List<Integer> seen = new ArrayList<>();
    assertThatThrownBy(() -> Scheduler.of(4).map(1000, failing, seen::add)).hasMessage("tile 7");
    assertThat(seen).hasSizeLessThanOrEqualTo(7);
  }

  @Test
  void cancelStopsTheLoop() {
    AtomicInteger done = new AtomicInteger();
    Progress cancelling =
        new Progress() {
          @Override
          public boolean isCancelled() {
            return done.get() >= 10;
          }
        };
    assertThatThrownBy(
            () ->
                new Scheduler(2, 1 << 20, cancelling)
                    .forEach(1000, index -> done.incrementAndGet()))
        .isInstanceOf(CancellationException.class);
    assertThat(done.get()).isBetween(10, 11);
  }

  @Test
  void aRefusalNamesASettingThatIsEnough() {
    long needed = 3000L << 20;
    assertThatThrownBy(
            () ->
                new Scheduler(1, needed / 2, Progress.SILENT)
                    .reserve(needed / 3, "That")
                    .requireMemory(needed / 3 * 2, "This"))
        .isInstanceOfSatisfying(
            InputException.class,
            refusal -> {
              long megabytes =
                  Long.parseLong(String.valueOf(refusal.getMessage()).replaceAll("\\D", ""));
              assertThat(MemoryBudget.forMethods(megabytes << 20))
                  .isBetween(needed, needed * 11 / 10);
            });
  }

  @Test
  void countsMorePixelsThanAnIntHolds() {
    long[] pixels = {0};
    Scheduler.of(2)
        .mapTiles(
            Grid.of(50_000, 50_000),
            Footprint.perPixel(4),
            Window::size,
            size -> pixels[0] += size);
    assertThat(pixels[0]).isEqualTo(2_500_000_000L);
  }
}
