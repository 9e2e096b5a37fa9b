package org.landquilt.texture.scales;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.landquilt.raster.Window;

/**
 * The steps that turn a frame's channels into features. They take turns, and each goes down as far
 * as its inputs allow. So a row is used while it is still in the processor's cache, and no plane
 * need be held whole.
 */
final class Pipeline {
  /** The most rows of pixels that the channels may gain between two calls of {@link #advance}. */
  static final int STRIDE = 16;

  /** In cells: more than any step lags behind an intermediate plane that it reads. */
  private static final int LAG = 12;

  private final Window frame;
  private final RowSupply supply;
  private final int heldRows;
  private final List<Step> steps = new ArrayList<>();

  /** Features hold their latest {@code heldRows} rows of pixels. */
  Pipeline(Window frame, int heldRows, RowSupply supply) {
    this.frame = frame;
    this.heldRows = heldRows;
    this.supply = supply;
  }

  Window cells(int level) {
    return Plane.coarser(frame, level);
  }

  /** A plane that is held for as long as a feature. */
  GrowingPlane lasting(int level) {
    return new GrowingPlane(supply.plane(level, cells(level), heldRows));
  }

  /** A plane for steps that do not wait for much coarser planes. */
  GrowingPlane intermediate(int level) {
    return new GrowingPlane(supply.plane(level, cells(level), STRIDE + (LAG << level)));
  }

  /**
   * Adds a step that runs a task on each row of its first input, in order.
   *
   * @param inputs of that level or a coarser one
   * @param reach the task reads this many rows above and below its own
   * @param outputs the planes of which the task computes that row
   */
  void add(List<GrowingPlane> inputs, int reach, List<GrowingPlane> outputs, IntConsumer task) {
    steps.add(new Step(inputs, reach, outputs, task));
  }

  /** Adds a step with one input, and returns its one output. */
  GrowingPlane derive(GrowingPlane input, int reach, GrowingPlane output, Plane.RowFunction task) {
    add(List.of(input), reach, List.of(output), row -> task.compute(row, output.row(row)));
    return output;
  }

  /** Gives every step a turn, in the order in which they were added. */
  void advance() {
    for (Step step : steps) {
      step.advance();
    }
  }

  private static final class Step {
    private final List<GrowingPlane> inputs;
    private final int reach;
    private final List<GrowingPlane> outputs;
    private final IntConsumer task;
    private int next;

    Step(List<GrowingPlane> inputs, int reach, List<GrowingPlane> outputs, IntConsumer task) {
      this.inputs = inputs;
      this.reach = reach;
      this.outputs = outputs;
      this.task = task;
    }

    void advance() {
      GrowingPlane first = inputs.get(0);
      int end = first.height();
      for (GrowingPlane input : inputs) {
        if (input.done < input.height()) {
          end = Math.min(end, (input.done << (input.level() - first.level())) - reach);
        }
      }
      for (; next < end; next++) {
        task.accept(next);
      }
      for (GrowingPlane output : outputs) {
        output.done = next;
      }
    }
  }
}
