package org.landquilt.testing;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.landquilt.raster.Progress;

/** Keeps all that a run says. */
public class RecordedLog implements Progress {
  private final List<String> lines = new CopyOnWriteArrayList<>();

  @Override
  public void info(String message) {
    lines.add(message);
  }

  @Override
  public void warn(String message) {
    lines.add("Warning: " + message);
  }

  public String text() {
    return String.join("\n", lines);
  }
}
