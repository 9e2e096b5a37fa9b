package org.landquilt.io.raster;

import java.nio.file.Path;
import java.util.List;
import org.landquilt.io.Workspace;
import org.landquilt.io.tiff.GeoTiff;
import org.landquilt.io.tiff.GeoTiffWriter;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.LabelSink;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Window;

/** Labels up to 65,535 that one step of a run writes to disk and the next steps read. */
public final class ScratchLabels implements LabelSink {
  private final Workspace workspace;
  private final Grid grid;
  private final Path file;
  private final GeoTiffWriter writer;

  /** Starts a file on the disk of an output, which messages name. It ends with the workspace. */
  public ScratchLabels(Workspace workspace, Path output, Grid grid) {
    this.workspace = workspace;
    this.grid = grid;
    file = workspace.scratch(output);
    Grid unplaced = Grid.of(grid.width(), grid.height());
    writer =
        workspace.own(
            new GeoTiffWriter(
                file, output, unplaced, SampleType.UINT16, List.of("Label"), Double.NaN));
  }

  @Override
  public void write(Window window, int[] labels) {
    writer.write(window, 0, labels);
  }

  /** Finishes the file, once every pixel is written, and reads it back. */
  public LabelRaster written() {
    writer.finish();
    return new Written(grid, workspace.own(GeoTiff.open(file, workspace.cache())));
  }

  private record Written(Grid grid, GeoTiff file) implements LabelRaster {
    @Override
    public int[] read(Window window) {
      return file.readCodes(window);
    }
  }
}
