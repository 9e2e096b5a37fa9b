package org.landquilt.algorithms.texture;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.landquilt.InputException;
import org.landquilt.Limits;
import org.landquilt.algorithms.frame.Parameter;
import org.landquilt.algorithms.frame.Run;
import org.landquilt.io.raster.ValueRaster;
import org.landquilt.raster.Band;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.StudyArea;

/** Writes the study area's part of an image that is computed as it is read. */
final class ChannelOutput {
  private ChannelOutput() {}

  static void write(
      Run run,
      Parameter<Path> output,
      Raster channels,
      StudyArea area,
      Footprint footprint,
      Scheduler scheduler) {
    List<String> names = new ArrayList<>();
    for (Band band : channels.bands()) {
      names.add(band.name());
    }
    if (names.size() > Limits.BANDS) {
      throw new InputException(
          "The output would have "
              + names.size()
              + " bands, but the limit is "
              + Limits.BANDS
              + ". Choose fewer with BANDS (--bands), or fewer sizes.");
    }
    ValueRaster file = ValueRaster.features(run.files(), run.get(output), area.grid(), names);
    Raster cut = area.cut(channels);
    scheduler.forEachTile(
        area.grid(), footprint.writing(names.size()), window -> file.write(cut.read(window)));
  }
}
