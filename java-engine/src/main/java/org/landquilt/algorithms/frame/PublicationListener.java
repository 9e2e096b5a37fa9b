package org.landquilt.algorithms.frame;

import org.landquilt.raster.Progress;

/**
 * A run's progress that also takes part in putting the outputs in place. The run waits for each
 * call. If one throws, all earlier outputs stay as they were.
 */
public interface PublicationListener extends Progress {
  /** The outputs are complete, and files of their names must now be closed. */
  void beforeReplacing();

  /** New files are in place and can be read, but the earlier ones can still be put back. */
  void beforeCommitting();
}
