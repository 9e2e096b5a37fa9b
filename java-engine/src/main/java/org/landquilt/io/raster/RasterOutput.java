package org.landquilt.io.raster;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.landquilt.io.FileNames;
import org.landquilt.io.Workspace;
import org.landquilt.io.crs.WktCrs;
import org.landquilt.io.tiff.GeoTiff;
import org.landquilt.io.tiff.GeoTiffWriter;
import org.landquilt.raster.Grid;
import org.landquilt.raster.SampleType;
import org.landquilt.style.Markup;

/** A GeoTIFF output with its companions: a .qml style, and an .aux.xml where GDAL needs one. */
public final class RasterOutput {
  private final Workspace workspace;
  private final Path target;
  private final Path draft;
  private final Grid grid;
  private final GeoTiffWriter writer;
  private String bandXml = "";

  /**
   * Starts the file, which is finished when the workspace publishes.
   *
   * @param noData as for {@link GeoTiffWriter}
   * @param style gives the QML once every pixel is written
   */
  public RasterOutput(
      Workspace workspace,
      Path target,
      Grid grid,
      SampleType type,
      List<String> bandNames,
      double noData,
      Supplier<String> style) {
    this.workspace = workspace;
    this.target = target;
    this.grid = grid;
    draft = workspace.draft(target);
    writer = workspace.own(new GeoTiffWriter(draft, target, grid, type, bandNames, noData));
    workspace.beforePublishing(() -> finish(style.get()));
  }

  public GeoTiffWriter writer() {
    return writer;
  }

  /** Finishes the file and opens it for reading. */
  public GeoTiff reopen() {
    writer.finish();
    return RasterInputs.open(draft, workspace);
  }

  /** Sets what the .aux.xml says of the first band, as GDAL's XML elements. */
  void describeBand(String xml) {
    bandXml = xml;
  }

  private void finish(String qml) {
    writer.finish();
    workspace.writeText(FileNames.withExtension(target, "qml"), qml);
    Path sidecar = FileNames.withSuffix(target, ".aux.xml");
    if (bandXml.isEmpty() && !(grid.crs() instanceof WktCrs)) {
      workspace.outdate(sidecar);
    } else {
      workspace.writeText(sidecar, sidecarXml());
    }
    workspace.outdate(FileNames.withSuffix(target, ".ovr"));
    workspace.outdate(FileNames.withSuffix(target, ".msk"));
  }

  private String sidecarXml() {
    StringBuilder xml = new StringBuilder("<PAMDataset>\n");
    if (grid.crs() instanceof WktCrs crs) {
      xml.append("  <SRS>").append(Markup.escape(crs.definition())).append("</SRS>\n");
    }
    if (!bandXml.isEmpty()) {
      xml.append("  <PAMRasterBand band=\"1\">\n").append(bandXml).append("  </PAMRasterBand>\n");
    }
    return xml.append("</PAMDataset>\n").toString();
  }
}
