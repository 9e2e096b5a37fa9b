package org.landquilt.algorithms.paint;

import java.io.File;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.landquilt.algorithms.frame.Run;
import org.landquilt.algorithms.shared.Keys;
import org.landquilt.classify.ensemble.InteractiveClassifier;

/**
 * The image that was painted last, with the classifier that holds its features. It is the only
 * state that the engine keeps between runs.
 *
 * @param identity differs for another file, or for the same file with other contents
 */
record PaintedImage(List<Object> identity, InteractiveClassifier classifier) {
  private static @Nullable PaintedImage latest;

  /** The classifier of a run's INPUT. Another image's is forgotten. */
  static synchronized InteractiveClassifier classifierOf(Run run) {
    File file = run.get(Keys.INPUT).toFile().getAbsoluteFile();
    List<Object> identity = List.of(file, file.length(), file.lastModified());
    if (latest == null || !latest.identity().equals(identity)) {
      latest = new PaintedImage(identity, new InteractiveClassifier());
    }
    return latest.classifier();
  }
}
