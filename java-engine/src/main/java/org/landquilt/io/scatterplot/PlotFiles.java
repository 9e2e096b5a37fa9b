package org.landquilt.io.scatterplot;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.landquilt.io.Workspace;
import org.landquilt.io.raster.RasterOutput;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Raster;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Scheduler;
import org.landquilt.scatterplot.Density;
import org.landquilt.scatterplot.Plane;
import org.landquilt.scatterplot.Votes;
import org.landquilt.scatterplot.Votes.Vote;
import org.landquilt.style.Markup;
import org.landquilt.style.StyleFiles;
import org.landquilt.training.Legend;

/** Writes scatterplots, as the last step of a job. */
public final class PlotFiles {
  private static final String DENSITY = "Log density";
  private static final double ONE_PIXEL = StrictMath.log(2);

  private PlotFiles() {}

  /** Writes one band: the logarithm of each cell's count. */
  public static void write(
      Plane plane, Density density, Path target, Workspace workspace, Scheduler job) {
    float[] cells = density.logScaled();
    String stops =
        stop(0, 0xffffff, "No pixel")
            + stop(ONE_PIXEL, 0xc8c8c8, "One pixel")
            + stop(densest(cells), 0x000000, "Most pixels");
    write(plane, List.of(DENSITY), stops, target, workspace, job, cells);
  }

  /**
   * As above, with a second band for display. A cell with training pixels holds the label of their
   * commonest class. Any other holds its density, negated so that one colour ramp can show both.
   */
  public static void write(
      Plane plane,
      Density density,
      Votes votes,
      Legend legend,
      Path target,
      Workspace workspace,
      Scheduler job) {
    float[] cells = density.logScaled();
    float[] picture = new float[cells.length];
    for (int cell = 0; cell < picture.length; cell++) {
      List<Vote> ranking = votes.ranking(cell);
      picture[cell] = ranking.isEmpty() ? 0 - cells[cell] : ranking.get(0).label();
    }
    StringBuilder stops =
        new StringBuilder(stop(-densest(cells), 0x505050, "Most pixels"))
            .append(stop(-ONE_PIXEL, 0xdcdcdc, "One pixel"))
            .append(stop(0, 0xffffff, "No pixel"));
    for (int label = 1; label <= legend.size(); label++) {
      stops.append(stop(label, legend.get(label).rgb(), legend.name(label)));
    }
    List<String> names = List.of(DENSITY, "Classes over density");
    write(plane, names, stops.toString(), target, workspace, job, cells, picture);
  }

  private static void write(
      Plane plane,
      List<String> names,
      String stops,
      Path target,
      Workspace workspace,
      Scheduler job,
      float[]... bands) {
    Map<String, String> style = Map.of("band", Integer.toString(bands.length), "stops", stops);
    RasterOutput output =
        new RasterOutput(
            workspace,
            target,
            plane.grid(),
            SampleType.FLOAT32,
            names,
            Double.NaN,
            () -> StyleFiles.fill("raster-scatterplot.qml", style));
    output.writer().putMetadata(PlaneFiles.KEY, PlaneFiles.metadata(PlaneFiles.SCATTERPLOT, plane));
    Raster plot = MemoryRaster.of(plane.grid(), bands);
    job.stage(1, 1)
        .forEachTile(
            plot.grid(),
            Footprint.perPixel(24),
            window -> output.writer().write(plot.read(window)));
  }

  private static double densest(float[] cells) {
    double densest = 1;
    for (float cell : cells) {
      densest = Math.max(densest, cell);
    }
    return densest;
  }

  private static String stop(double value, int rgb, String label) {
    return StyleFiles.fill(
        "raster-scatterplot-stop.xml",
        Map.of(
            "value",
            Double.toString(value),
            "colour",
            Markup.hex(rgb),
            "label",
            Markup.escape(label)));
  }
}
