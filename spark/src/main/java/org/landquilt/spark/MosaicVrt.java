package org.landquilt.spark;

import static org.landquilt.style.Markup.escape;

import java.util.List;
import java.util.Map;
import org.landquilt.io.crs.CoordinateSystems;
import org.landquilt.io.crs.StoredCrs;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Grid;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;
import org.landquilt.spark.SheetWriter.Written;
import org.landquilt.training.LandClass;
import org.landquilt.training.Legend;

/** The GDAL virtual raster that shows all sheets' maps as one, with their colours and names. */
final class MosaicVrt {
  private final StringBuilder xml = new StringBuilder();

  private MosaicVrt() {}

  /** Takes at least one map. */
  static String text(Survey survey, List<Written> maps) {
    MosaicVrt vrt = new MosaicVrt();
    SampleType type = maps.get(0).type();
    String typeName =
        switch (type) {
          case UINT8 -> "Byte";
          case UINT16 -> "UInt16";
          default -> "Int32";
        };
    vrt.open(survey.grid(), maps.get(0).metadata());
    vrt.line(1, "<VRTRasterBand dataType=\"" + typeName + "\" band=\"1\">");
    vrt.line(2, "<Description>Class</Description>");
    vrt.line(2, "<NoDataValue>" + maps.get(0).noData() + "</NoDataValue>");
    if (type != SampleType.INT32) {
      vrt.palette(survey.legend());
    }
    maps.forEach(map -> vrt.source(survey.sheets().get(map.sheet()), typeName));
    vrt.line(1, "</VRTRasterBand>");
    vrt.line(0, "</VRTDataset>");
    return vrt.xml.toString();
  }

  private void open(Grid grid, Map<String, String> metadata) {
    line(0, "<VRTDataset " + size("raster", grid.bounds()) + ">");
    if (!grid.crs().equals(Crs.NONE)) {
      StoredCrs crs = CoordinateSystems.stored(grid.crs());
      String definition = crs.epsgCode() != 0 ? "EPSG:" + crs.epsgCode() : crs.wkt();
      line(1, "<SRS>" + escape(definition) + "</SRS>");
    }
    Affine t = grid.transform();
    List<Double> terms =
        List.of(t.x0(), t.xPerColumn(), t.xPerRow(), t.y0(), t.yPerColumn(), t.yPerRow());
    line(1, "<GeoTransform>" + terms.toString().replaceAll("[\\[\\]]", "") + "</GeoTransform>");
    line(1, "<Metadata>");
    metadata.forEach(
        (key, value) -> line(2, "<MDI key=\"" + escape(key) + "\">" + escape(value) + "</MDI>"));
    line(1, "</Metadata>");
  }

  private void palette(Legend legend) {
    int highest = legend.classes().stream().mapToInt(LandClass::code).max().orElse(0);
    line(2, "<ColorInterp>Palette</ColorInterp>");
    line(2, "<ColorTable>");
    for (int code = 0; code <= highest; code++) {
      int label = legend.labelOfCode(code);
      int rgb = label == 0 ? 0 : legend.get(label).rgb();
      int[] parts = {rgb >> 16 & 0xff, rgb >> 8 & 0xff, rgb & 0xff, label == 0 ? 0 : 0xff};
      StringBuilder entry = new StringBuilder("<Entry");
      for (int part = 0; part < parts.length; part++) {
        entry.append(" c").append(part + 1).append("=\"").append(parts[part]).append('"');
      }
      line(3, entry + "/>");
    }
    line(2, "</ColorTable>");
    line(2, "<CategoryNames>");
    for (int code = 0; code <= highest; code++) {
      int label = legend.labelOfCode(code);
      line(3, "<Category>" + (label == 0 ? "" : escape(legend.get(label).name())) + "</Category>");
    }
    line(2, "</CategoryNames>");
  }

  /** Sheets that overlap have the same labels there, so none needs to be transparent. */
  private void source(Survey.Sheet sheet, String typeName) {
    Window place = sheet.window();
    line(2, "<SimpleSource>");
    line(3, "<SourceFilename relativeToVRT=\"1\">" + escape(sheet.mapName()) + "</SourceFilename>");
    line(3, "<SourceBand>1</SourceBand>");
    // With these properties GDAL opens a sheet only when it is in view.
    String block = size("Block", new Window(0, 0, Scheduler.BLOCK, Scheduler.BLOCK));
    String type = " DataType=\"" + typeName + "\" ";
    line(3, "<SourceProperties " + size("Raster", place) + type + block + "/>");
    line(3, "<SrcRect " + rectangle(place.shift(-place.x(), -place.y())) + "/>");
    line(3, "<DstRect " + rectangle(place) + "/>");
    line(2, "</SimpleSource>");
  }

  private static String size(String prefix, Window window) {
    return prefix
        + "XSize=\""
        + window.width()
        + "\" "
        + prefix
        + "YSize=\""
        + window.height()
        + "\"";
  }

  private static String rectangle(Window window) {
    String corner = "xOff=\"" + window.x() + "\" yOff=\"" + window.y() + "\"";
    return corner + " xSize=\"" + window.width() + "\" ySize=\"" + window.height() + "\"";
  }

  private void line(int depth, String text) {
    xml.append("  ".repeat(depth)).append(text).append('\n');
  }
}
