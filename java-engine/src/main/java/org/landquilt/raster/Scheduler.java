package org.landquilt.raster;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.landquilt.InputException;

/**
 * Owns a job's threads, memory budget, progress and cancellation. Immutable.
 *
 * <p>Every loop here returns only when all its threads have stopped, rethrows the first failure,
 * throws {@link CancellationException} after Cancel, and moves progress across this stage. A loop
 * started from inside another runs on the calling thread and leaves progress alone.
 */
public final class Scheduler {
  /** Side of the blocks of output files. */
  public static final int BLOCK = 256;

  private static final int SMALLEST_TILE = 32;
  private static final int LARGEST_TILE = 1024;
  private static final int TILES_PER_THREAD = 6;
  private static final long MEGABYTE = 1 << 20;

  /** Limits the loops over one grid to the tiles that lie within the bounds and are needed. */
  private record Restriction(Grid grid, Window bounds, Predicate<Window> needed) {}

  private final int threads;
  private final long budget;
  private final long reserved;
  private final Progress progress;
  private final int fixedTileSide;
  private final double from;
  private final double to;
  private final @Nullable Restriction restriction;

  /** A scheduler whose methods may hold {@code budget} bytes in all. */
  public Scheduler(int threads, long budget, Progress progress) {
    this(threads, budget, 0, progress, 0, 0, 1, null);
  }

  private Scheduler(
      int threads,
      long budget,
      long reserved,
      Progress progress,
      int fixedTileSide,
      double from,
      double to,
      @Nullable Restriction restriction) {
    this.threads = threads;
    this.budget = budget;
    this.reserved = reserved;
    this.progress = progress;
    this.fixedTileSide = fixedTileSide;
    this.from = from;
    this.to = to;
    this.restriction = restriction;
  }

  /** A scheduler that logs nothing and has half of the heap as its budget. */
  public static Scheduler of(int threads) {
    return new Scheduler(threads, Runtime.getRuntime().maxMemory() / 2, Progress.SILENT);
  }

  /** Returns a copy that uses tiles of this size, whatever the footprint. */
  public Scheduler withTileSide(int side) {
    return new Scheduler(threads, budget, reserved, progress, side, from, to, restriction);
  }

  /**
   * Returns a copy whose loops over {@code grid} visit only the needed tiles, cut to the bounds.
   * The bounds are first widened to multiples of the smallest tile, because methods rely on that
   * alignment.
   */
  Scheduler within(Grid grid, Window bounds, Predicate<Window> needed) {
    int left = bounds.x() & -SMALLEST_TILE;
    int top = bounds.y() & -SMALLEST_TILE;
    int right = (bounds.right() + SMALLEST_TILE - 1) & -SMALLEST_TILE;
    int bottom = (bounds.bottom() + SMALLEST_TILE - 1) & -SMALLEST_TILE;
    Window widened = new Window(left, top, right - left, bottom - top).intersect(grid.bounds());
    Restriction part = new Restriction(grid, widened, needed);
    return new Scheduler(threads, budget, reserved, progress, fixedTileSide, from, to, part);
  }

  /**
   * Returns a copy for one step of the work. Its progress from 0 to 1 covers the range from {@code
   * start} to {@code end} of this scheduler's.
   */
  public Scheduler stage(double start, double end) {
    return new Scheduler(
        threads, budget, reserved, progress, fixedTileSide, at(start), at(end), restriction);
  }

  /**
   * Returns a copy whose budget is {@code bytes} smaller, for work done while the caller holds that
   * much.
   *
   * @throws InputException as {@link #requireMemory} does
   */
  public Scheduler reserve(long bytes, String purpose) {
    requireMemory(bytes, purpose);
    return new Scheduler(
        threads, budget - bytes, reserved + bytes, progress, fixedTileSide, from, to, restriction);
  }

  public int threads() {
    return threads;
  }

  /** The bytes that the work may hold at once. */
  public long budget() {
    return budget;
  }

  /**
   * Checks that the budget allows {@code bytes}.
   *
   * @param purpose the subject of the message, such as "Segmenting 9,000 x 9,000 pixels"
   * @throws InputException if it does not; the message names the MEMORY setting that would do
   */
  public void requireMemory(long bytes, String purpose) {
    if (bytes > budget) {
      throw new InputException(
          purpose
              + " does not fit in memory. Set MEMORY to at least "
              + (MemoryBudget.settingFor(reserved + bytes) + MEGABYTE - 1) / MEGABYTE
              + " MB, with a Java heap of that size, or work on a smaller area.");
    }
  }

  public void info(String message) {
    progress.info(message);
  }

  /** See {@link Progress#forecast}. */
  public void forecast(String message) {
    progress.forecast(message);
  }

  public void warn(String message) {
    progress.warn(message);
  }

  /**
   * Reports the share of this stage that is done.
   *
   * @throws CancellationException after Cancel
   */
  public void advance(double fraction) {
    checkCancelled();
    progress.advance(at(fraction));
  }

  /**
   * Long serial loops must call this a few times a second.
   *
   * @throws CancellationException after Cancel
   */
  public void checkCancelled() {
    if (progress.isCancelled()) {
      throw new CancellationException("Cancelled.");
    }
  }

  /** Runs the tasks 0 to {@code count - 1} on all threads. */
  public void forEach(int count, IntConsumer task) {
    ParallelLoop.run(this, threads, count, task);
  }

  /** Computes on all threads and hands the results over one at a time, in the order of index. */
  public <T> void map(int count, IntFunction<T> task, Consumer<T> inOrder) {
    ParallelLoop.runOrdered(this, threads, count, task, inOrder);
  }

  /**
   * Runs a task on every tile of a grid. Results must not depend on the tiles' size.
   *
   * @throws InputException if even the smallest tile exceeds the budget
   */
  public void forEachTile(Grid grid, Footprint footprint, Consumer<Window> task) {
    int side = tileSide(grid, footprint);
    // A thread takes all the small tiles of a block, so that writers hold few unfinished blocks.
    List<Window> turns = neededTiles(grid, fixedTileSide > 0 ? side : Math.max(side, BLOCK));
    ParallelLoop.run(
        this,
        workers(footprint, side),
        turns.size(),
        i -> {
          for (Window tile : tiles(turns.get(i), side)) {
            checkCancelled();
            task.accept(tile);
          }
        });
  }

  /** As {@link #forEachTile}, handing the results over one at a time in reading order. */
  public <T> void mapTiles(
      Grid grid, Footprint footprint, Function<Window, T> task, Consumer<T> inOrder) {
    int side = tileSide(grid, footprint);
    List<Window> tiles = neededTiles(grid, side);
    ParallelLoop.runOrdered(
        this, workers(footprint, side), tiles.size(), i -> task.apply(tiles.get(i)), inOrder);
  }

  /** The squares that cover a grid, in reading order, cut at its borders. */
  public static List<Window> tiles(Grid grid, int side) {
    return tiles(grid.bounds(), side);
  }

  /** The blocks that overlap a window, each whole except at the grid's borders. */
  public static List<Window> blocksUnder(Grid grid, Window window) {
    return tiles(window, BLOCK).stream()
        .map(part -> new Window(part.x() & -BLOCK, part.y() & -BLOCK, BLOCK, BLOCK))
        .map(grid.bounds()::intersect)
        .toList();
  }

  /**
   * False for a window that lies outside the {@link StudyArea} to which this scheduler is
   * restricted. Only methods that cut a grid into their own parts need to ask.
   */
  public boolean needs(Grid grid, Window window) {
    return restriction == null
        || !restriction.grid().equals(grid)
        || restriction.needed().test(window);
  }

  private List<Window> neededTiles(Grid grid, int side) {
    if (restriction == null || !restriction.grid().equals(grid)) {
      return tiles(grid, side);
    }
    return tiles(restriction.bounds(), side).stream().filter(restriction.needed()).toList();
  }

  /** Cuts an area along the lines at multiples of {@code side}, counted from the grid's origin. */
  private static List<Window> tiles(Window area, int side) {
    List<Window> tiles = new ArrayList<>();
    for (int y = area.y() / side * side; y < area.bottom(); y += side) {
      for (int x = area.x() / side * side; x < area.right(); x += side) {
        tiles.add(new Window(x, y, side, side).intersect(area));
      }
    }
    return tiles;
  }

  /** A power of two: large enough that margins cost little, small enough for the budget. */
  private int tileSide(Grid grid, Footprint footprint) {
    if (fixedTileSide > 0) {
      return fixedTileSide;
    }
    int side = BLOCK;
    while (side < LARGEST_TILE && side < 12 * footprint.margin()) {
      side *= 2;
    }
    if (footprint.heldRows() < side && paysToDouble(grid, side)) {
      side *= 2;
    }
    while (side > BLOCK && footprint.bytes(side) * threads > budget) {
      side /= 2;
    }
    // Tiles smaller than a block make writers buffer, so shrink them only if even one thread would
    // exceed the budget.
    while (side > SMALLEST_TILE && footprint.bytes(side) > budget) {
      side /= 2;
    }
    requireMemory(footprint.bytes(side), "One tile of this many bands and this window size");
    return side;
  }

  /** Larger tiles must keep all threads busy, and add little ground that is not needed. */
  private boolean paysToDouble(Grid grid, int side) {
    int larger = neededTiles(grid, 2 * side).size();
    return larger >= TILES_PER_THREAD * threads && 3 * larger <= neededTiles(grid, side).size();
  }

  private int workers(Footprint footprint, int side) {
    return (int) Math.max(1, Math.min(threads, budget / Math.max(1, footprint.bytes(side))));
  }

  private double at(double fraction) {
    return from + (to - from) * fraction;
  }
}
