package org.landquilt.io.product;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.landquilt.spectral.Acquisition.Level;

/** The bands of Sentinel-2, in the order of the metadata's {@code band_id}. */
enum SentinelBand {
  B01("coastal", 60),
  B02("blue", 10),
  B03("green", 10),
  B04("red", 10),
  B05("rededge1", 20),
  B06("rededge2", 20),
  B07("rededge3", 20),
  B08("nir", 10),
  B8A("nir08", 20),
  B09("nir09", 60),
  B10("cirrus", 60),
  B11("swir16", 20),
  B12("swir22", 20);

  /** The end of a file's name or an asset's key: {@code B04}, or {@code T29UNU_..._B04_10m}. */
  private static final Pattern LAYER =
      Pattern.compile("(?i)(?:^|[/_])([a-z0-9]{1,12})(?:[_-]([126]0)m)?(?:-jp2)?$");

  final String commonName;
  final int metres;

  SentinelBand(String commonName, int metres) {
    this.commonName = commonName;
    this.metres = metres;
  }

  /** Its {@code band_id}, which counts the bands from 0. */
  String id() {
    return Integer.toString(List.of(values()).indexOf(this));
  }

  /** The band that a name without an extension ends in, by its number or its common name. */
  static Optional<SentinelBand> of(String name) {
    String layer = layer(name);
    for (SentinelBand band : values()) {
      if (layer.equalsIgnoreCase(band.name()) || layer.equalsIgnoreCase(band.commonName)) {
        return Optional.of(band);
      }
    }
    return Optional.empty();
  }

  static boolean isSceneClassification(String name) {
    return layer(name).equalsIgnoreCase("SCL");
  }

  /** The resolution that a name ends in, or else the usual one. */
  static int metres(String name, int usual) {
    Matcher matcher = LAYER.matcher(name);
    return matcher.find() && matcher.group(2) != null ? Integer.parseInt(matcher.group(2)) : usual;
  }

  /** An empty list of files for each band of a level. Level 2A has no cirrus band. */
  static Map<String, List<BandFile>> noFiles(Level level) {
    Map<String, List<BandFile>> bands = new LinkedHashMap<>();
    for (SentinelBand band : values()) {
      if (band != B10 || level == Level.TOP_OF_ATMOSPHERE) {
        bands.put(band.commonName, new ArrayList<>());
      }
    }
    return bands;
  }

  private static String layer(String name) {
    Matcher matcher = LAYER.matcher(name);
    return matcher.find() ? matcher.group(1) : "";
  }
}
