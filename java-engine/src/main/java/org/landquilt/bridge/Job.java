package org.landquilt.bridge;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.landquilt.InputException;
import org.landquilt.algorithms.frame.PublicationListener;

/** One run, as the plugin sees it: progress, log and outcome, kept until they are polled. */
final class Job implements PublicationListener {
  enum State {
    RUNNING,
    /** Waits to be resumed, while the plugin closes the layers of the files to replace. */
    REPLACING,
    /** Waits to be resumed, while the plugin writes the outputs that only QGIS can. */
    COMMITTING,
    DONE,
    CANCELLED,
    FAILED;

    boolean hasEnded() {
      return this == DONE || this == CANCELLED || this == FAILED;
    }
  }

  enum Level {
    INFO,
    WARNING,
    DEBUG
  }

  record Line(Level level, String text) {}

  /** A snapshot. The log holds the lines that no earlier snapshot held. */
  record Status(
      State state, double progress, List<Line> log, Map<String, Object> results, String error) {}

  private final boolean pauses;
  private final List<Line> log = new ArrayList<>();
  private volatile boolean cancelled;
  private volatile double progress;
  private State state = State.RUNNING;
  private Map<String, Object> results = Map.of();
  private String error = "";

  /** A job that {@code pauses} waits at each step of its publication until it is resumed. */
  Job(boolean pauses) {
    this.pauses = pauses;
  }

  /** Does the work on this thread and records how it ended, whatever it throws. */
  void execute(Supplier<Map<String, Object>> work) {
    try {
      end(State.DONE, work.get(), "");
    } catch (CancellationException e) {
      end(State.CANCELLED, Map.of(), "");
    } catch (InputException e) {
      end(State.FAILED, Map.of(), String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      end(
          State.FAILED,
          Map.of(),
          "The engine ran out of memory. Give it a larger Java heap, or work on a smaller area.");
    } catch (Throwable e) {
      StringWriter trace = new StringWriter();
      e.printStackTrace(new PrintWriter(trace));
      add(Level.DEBUG, trace.toString());
      end(
          State.FAILED,
          Map.of(),
          "Landquilt failed through a fault of its own (" + e + "). Report it with this log.");
    }
  }

  /** Waits, at most so long, for the job to pause or end. */
  synchronized Status await(int millis) throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    while (state == State.RUNNING && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    Status status = new Status(state, progress, List.copyOf(log), results, error);
    log.clear();
    return status;
  }

  synchronized void resume() {
    if (!state.hasEnded()) {
      state = State.RUNNING;
      notifyAll();
    }
  }

  synchronized void cancel() {
    cancelled = true;
    resume();
  }

  @Override
  public void beforeReplacing() {
    pause(State.REPLACING);
  }

  @Override
  public void beforeCommitting() {
    pause(State.COMMITTING);
  }

  private synchronized void pause(State step) {
    if (pauses && !cancelled) {
      state = step;
      notifyAll();
    }
    try {
      while (state == step) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      cancelled = true;
    }
    if (cancelled) {
      throw new CancellationException();
    }
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }

  @Override
  public void advance(double fraction) {
    if (Double.isFinite(fraction)) {
      progress = fraction;
    }
  }

  @Override
  public void info(String message) {
    add(Level.INFO, message);
  }

  @Override
  public void warn(String message) {
    add(Level.WARNING, message);
  }

  private synchronized void add(Level level, String text) {
    log.add(new Line(level, text));
  }

  private synchronized void end(State last, Map<String, Object> values, String message) {
    state = last;
    results = values;
    error = message;
    notifyAll();
  }
}
