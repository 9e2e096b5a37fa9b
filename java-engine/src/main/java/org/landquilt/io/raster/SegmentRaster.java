package org.landquilt.io.raster;

import java.nio.file.Path;
import java.util.List;
import org.landquilt.io.Workspace;
import org.landquilt.io.tiff.GeoTiff;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.LabelSink;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Window;
import org.landquilt.style.RasterStyles;

/** A segmentation being written: 32-bit labels as they are, 0 for no-data, styled as outlines. */
public final class SegmentRaster implements LabelSink {
  /** Marks a file as segments rather than classes; its value is the version of that mark. */
  static final String METADATA_KEY = "LANDQUILT_SEGMENTS";

  private final Grid grid;
  private final RasterOutput output;

  public SegmentRaster(Workspace workspace, Path target, Grid grid) {
    this(workspace, target, grid, List.of("Segment"));
  }

  /** With a band for each of several levels. The style shows the first. */
  public SegmentRaster(Workspace workspace, Path target, Grid grid, List<String> levelNames) {
    this.grid = grid;
    output =
        new RasterOutput(
            workspace,
            target,
            grid,
            SampleType.UINT32,
            levelNames,
            0,
            RasterStyles::segmentOutlines);
    output.writer().putMetadata(METADATA_KEY, "1");
  }

  @Override
  public void write(Window window, int[] labels) {
    output.writer().write(window, 0, labels);
  }

  /** The sink of one band, numbered from 0. */
  public LabelSink level(int band) {
    return (window, labels) -> output.writer().write(window, band, labels);
  }

  /** Finishes the file and reads its first band back. */
  public LabelRaster written() {
    return new Written(grid, output.reopen());
  }

  private record Written(Grid grid, GeoTiff file) implements LabelRaster {
    @Override
    public int[] read(Window window) {
      int[] labels = file.readCodes(window);
      for (int i = 0; i < labels.length; i++) {
        labels[i] = Math.max(0, labels[i]);
      }
      return labels;
    }
  }
}
