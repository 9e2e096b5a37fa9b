package org.landquilt.style;

import java.util.HashMap;
import java.util.Map;
import org.landquilt.training.LandClass;
import org.landquilt.training.Legend;

/** QML for raster outputs. */
public final class RasterStyles {
  private static final int MOST_LISTED_SEGMENTS = 255;
  private static final int MOST_RAMP_STOPS = 8192;

  private RasterStyles() {}

  public static String classes(Legend legend) {
    StringBuilder entries = new StringBuilder();
    for (LandClass landClass : legend.classes()) {
      entries.append(entry("paletteEntry", landClass.code(), landClass.rgb(), landClass.name()));
    }
    return StyleFiles.fill("raster-classes.qml", Map.of("entries", entries.toString()));
  }

  /** Many segments share a ramp of contrasting stops, which keeps QGIS's legend to one line. */
  public static String segments(int count) {
    StringBuilder entries = new StringBuilder();
    boolean listed = count <= MOST_LISTED_SEGMENTS;
    int stops = Math.min(count, MOST_RAMP_STOPS);
    for (int stop = 0; stop < stops; stop++) {
      int label = 1 + (int) ((long) stop * (count - 1) / Math.max(1, stops - 1));
      entries.append(
          entry(
              listed ? "paletteEntry" : "item", label, Palette.general(stop), "Segment " + label));
    }
    return StyleFiles.fill(
        listed ? "raster-classes.qml" : "raster-segments.qml",
        Map.of("entries", entries.toString(), "count", Integer.toString(count)));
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

  private static String entry(String element, int value, int rgb, String label) {
    return "        <"
        + element
        + " value=\""
        + value
        + "\" color=\""
        + Markup.hex(rgb)
        + "\" alpha=\"255\" label=\""
        + Markup.escape(label)
        + "\"/>\n";
  }
}
