package org.landquilt.io.tiff;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.landquilt.InputException;
import org.landquilt.Limits;
import org.landquilt.io.FileErrors;
import org.landquilt.io.FileNames;
import org.landquilt.io.Xml;
import org.landquilt.style.Markup;
import org.w3c.dom.Element;

/**
 * What GDAL keeps about a GeoTIFF: in its two private tags and, overriding them, in an .aux.xml.
 */
final class GdalMetadata {
  /** What is said of one band. */
  static final class BandFacts {
    String description = "";
    double noData = Double.NaN;
    boolean declaresNoData;
    double scale = 1;
    double offset;
    List<String> categories = List.of();
  }

  private final Path file;
  private final Path sidecar;
  private final BandFacts[] bands;
  private final Map<String, String> items = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private boolean hasControlPoints;
  private String srs = "";
  private String geoTransform = "";

  GdalMetadata(Path file, TiffDirectory tags, int bandCount) {
    this.file = file;
    sidecar = FileNames.withSuffix(file, ".aux.xml");
    bands = new BandFacts[bandCount];
    String noData = tags.text(Tag.GDAL_NO_DATA);
    for (int band = 0; band < bandCount; band++) {
      bands[band] = new BandFacts();
      setNoData(bands[band], noData, file);
    }
    String tag = tags.text(Tag.GDAL_METADATA);
    if (!tag.isBlank()) {
      readTag(Xml.parse(tag.getBytes(UTF_8), file), file);
    }
    if (Files.isRegularFile(sidecar)) {
      parseSidecar().ifPresent(this::readSidecar);
    }
  }

  /** The metadata tag. GDAL escapes values twice there. */
  static String tag(Map<String, String> items, List<String> bandNames) {
    StringBuilder xml = new StringBuilder("<GDALMetadata>\n");
    for (var item : items.entrySet()) {
      xml.append("<Item name=\"").append(Markup.escape(item.getKey())).append("\">");
      xml.append(Markup.escape(Markup.escape(item.getValue()))).append("</Item>\n");
    }
    for (int band = 0; band < bandNames.size(); band++) {
      xml.append("<Item name=\"DESCRIPTION\" sample=\"")
          .append(band)
          .append("\" role=\"description\">");
      xml.append(Markup.escape(Markup.escape(bandNames.get(band)))).append("</Item>\n");
    }
    return xml.append("</GDALMetadata>\n").toString();
  }

  Path sidecar() {
    return sidecar;
  }

  BandFacts band(int band) {
    return bands[band];
  }

  Map<String, String> items() {
    return items;
  }

  /** GDAL's NODATA_VALUES: a value for each band, which mean no-data only together; or none. */
  double[] noDataValues() {
    String[] words = items.getOrDefault("NODATA_VALUES", "").strip().split("\\s+", -1);
    return words.length == bands.length && !words[0].isEmpty()
        ? Arrays.stream(words).mapToDouble(word -> number(word, file)).toArray()
        : new double[0];
  }

  List<String> warnings() {
    return warnings;
  }

  /** Whether the .aux.xml places the image by ground control points, as ArcGIS does with scans. */
  boolean hasControlPoints() {
    return hasControlPoints;
  }

  String srs() {
    return srs;
  }

  String geoTransform() {
    return geoTransform;
  }

  private void readTag(Element root, Path file) {
    for (Element item : Xml.children(root, "Item")) {
      String value = unescape(Xml.text(item));
      if (!item.hasAttribute("sample")) {
        if (item.getAttribute("domain").isEmpty()) {
          items.put(item.getAttribute("name"), value);
        }
        continue;
      }
      double band = number(item.getAttribute("sample"), file);
      if (band >= 0 && band < bands.length) {
        setFact(bands[(int) band], item.getAttribute("role"), value, file);
      }
    }
  }

  /** As in GDAL, an empty or broken .aux.xml does not keep the image from opening. */
  private Optional<Element> parseSidecar() {
    try {
      if (Files.size(sidecar) > Limits.TABLE_BYTES) {
        throw FileErrors.damaged(sidecar, "it is too large");
      }
      byte[] bytes = Files.readAllBytes(sidecar);
      return new String(bytes, UTF_8).isBlank()
          ? Optional.empty()
          : Optional.of(Xml.parse(bytes, sidecar));
    } catch (IOException e) {
      throw FileErrors.cannotRead(sidecar, e);
    } catch (InputException e) {
      warnings.add(
          "'"
              + sidecar
              + "' is damaged, so any CRS, no-data value or class names in it are lost. Restore or"
              + " delete it.");
      return Optional.empty();
    }
  }

  /** ArcGIS keeps the CRS and control points at the root, or in a metadata domain of its own. */
  private void readEsriPlacement(Element parent) {
    for (Element placement : Xml.children(parent, "GeodataXform")) {
      hasControlPoints |=
          Xml.children(placement, "SourceGCPs").stream()
              .anyMatch(points -> !Xml.children(points, "Double").isEmpty());
      for (Element reference : Xml.children(placement, "SpatialReference")) {
        srs = srs.isEmpty() ? Xml.childText(reference, "WKT") : srs;
      }
    }
  }

  private void readSidecar(Element root) {
    srs = Xml.childText(root, "SRS");
    geoTransform = Xml.childText(root, "GeoTransform");
    hasControlPoints =
        Xml.children(root, "GCPList").stream()
            .anyMatch(points -> !Xml.children(points, "GCP").isEmpty());
    readEsriPlacement(root);
    Xml.children(root, "Metadata").forEach(this::readEsriPlacement);
    for (Element metadata : Xml.children(root, "Metadata")) {
      for (Element item : Xml.children(metadata, "MDI")) {
        if (metadata.getAttribute("domain").isEmpty()) {
          items.put(item.getAttribute("key"), Xml.text(item));
        }
      }
    }
    for (Element element : Xml.children(root, "PAMRasterBand")) {
      double band = number(element.getAttribute("band"), sidecar);
      if (band >= 1 && band <= bands.length) {
        readSidecarBand(element, bands[(int) band - 1]);
      }
    }
  }

  private void readSidecarBand(Element element, BandFacts facts) {
    setNoData(facts, Xml.childText(element, "NoDataValue"), sidecar);
    for (String role : List.of("Description", "Scale", "Offset")) {
      setFact(facts, role.toLowerCase(Locale.ROOT), Xml.childText(element, role), sidecar);
    }
    for (Element names : Xml.children(element, "CategoryNames")) {
      facts.categories = new ArrayList<>();
      for (Element category : Xml.children(names, "Category")) {
        facts.categories.add(Xml.text(category));
      }
    }
  }

  private static void setNoData(BandFacts facts, String text, Path file) {
    if (!text.isBlank()) {
      facts.noData = number(text, file);
      facts.declaresNoData = true;
    }
  }

  private static void setFact(BandFacts facts, String role, String value, Path file) {
    switch (value.isBlank() ? "" : role) {
      case "description" -> facts.description = value;
      case "scale" -> facts.scale = number(value, file);
      case "offset" -> facts.offset = number(value, file);
      default -> {}
    }
    if (!Double.isFinite(facts.scale + facts.offset) || facts.scale == 0) {
      throw FileErrors.damaged(file, "a band's scale or offset is '" + value + "'");
    }
  }

  private static double number(String text, Path file) {
    String word = text.strip().toLowerCase(Locale.ROOT).replace(',', '.');
    try {
      return word.contains("nan") || word.contains("inf") ? Double.NaN : Double.parseDouble(word);
    } catch (NumberFormatException e) {
      throw FileErrors.damaged(file, "'" + text + "' stands where a number belongs");
    }
  }

  private static String unescape(String text) {
    return text.replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&apos;", "'")
        .replace("&#39;", "'")
        .replace("&amp;", "&");
  }
}
