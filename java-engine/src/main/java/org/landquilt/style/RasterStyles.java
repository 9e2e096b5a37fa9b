package org.landquilt.style;

import java.util.HashMap;
import java.util.Map;
import org.landquilt.training.LandClass;
import org.landquilt.training.Legend;

/** QML for raster outputs. */
public final class RasterStyles {
  private RasterStyles() {}

  public static String classes(Legend legend) {
    StringBuilder entries = new StringBuilder();
    for (LandClass landClass : legend.classes()) {
      entries.append(paletteEntry(landClass));
    }
    return StyleFiles.fill("raster-classes.qml", Map.of("entries", entries.toString()));
  }

  /**
   * The borders between segments, with the image below showing through. QGIS has no such renderer
   * for rasters, so this is a hillshade lit from above: only where the number changes is it steep.
   */
  public static String segmentOutlines() {
    return StyleFiles.text("raster-segments.qml");
  }

  /** The same as {@link #segmentOutlines}, for any count. */
  public static String segments(int count) {
    return segmentOutlines();
  }

  public static String confidence() {
    return StyleFiles.text("raster-confidence.qml");
  }

  /** The first band from black at {@code low} to white at {@code high}. */
  public static String grey(double low, double high) {
    return StyleFiles.fill(
        "raster-grey.qml", Map.of("low", Double.toString(low), "high", Double.toString(high)));
  }

  /** Three bands, numbered from 0, as red, green and blue, each stretched between two values. */
  public static String colour(int[] bands, double[] low, double[] high) {
    Map<String, String> values = new HashMap<>();
    for (int channel = 0; channel < 3; channel++) {
      values.put("band" + channel, Integer.toString(bands[channel] + 1));
      values.put("low" + channel, Double.toString(low[channel]));
      values.put("high" + channel, Double.toString(high[channel]));
    }
    return StyleFiles.fill("raster-colour.qml", values);
  }

  private static String paletteEntry(LandClass landClass) {
    return "        <paletteEntry value=\""
        + landClass.code()
        + "\" color=\""
        + Markup.hex(landClass.rgb())
        + "\" alpha=\"255\" label=\""
        + Markup.escape(landClass.name())
        + "\"/>\n";
  }
}
