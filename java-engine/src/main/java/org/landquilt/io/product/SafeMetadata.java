package org.landquilt.io.product;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.landquilt.io.Xml;
import org.landquilt.spectral.Acquisition;
import org.landquilt.spectral.Acquisition.Level;
import org.landquilt.spectral.Acquisition.Sensor;
import org.w3c.dom.Element;

/** Parses MTD_MSIL1C.xml or MTD_MSIL2A.xml, at the top of a Sentinel-2 .SAFE product. */
final class SafeMetadata {
  private final MetadataFile file;
  private final Element root;
  private final Level level;

  private SafeMetadata(MetadataFile file) {
    this.file = file;
    root = file.xml();
    level = root.getTagName().contains("Level-2A") ? Level.SURFACE : Level.TOP_OF_ATMOSPHERE;
  }

  static boolean recognises(String start) {
    return start.contains("Level-1C_User_Product") || start.contains("Level-2A_User_Product");
  }

  static Product parse(MetadataFile file) {
    return new SafeMetadata(file).product();
  }

  private Product product() {
    String granule = granule();
    double quantification =
        file.positive(
            text(
                "BOA_QUANTIFICATION_VALUE", "L2A_BOA_QUANTIFICATION_VALUE", "QUANTIFICATION_VALUE"),
            "its quantification value");
    List<Element> offsets =
        elements(level == Level.SURFACE ? "BOA_ADD_OFFSET" : "RADIO_ADD_OFFSET");
    Map<String, List<BandFile>> bands = SentinelBand.noFiles(level);
    List<BandFile> sceneClasses = new ArrayList<>();
    for (String name : filesBelow(granule, "IMG_DATA")) {
      String stem = name.replaceFirst("(?i)\\.(jp2|tiff?)$", "");
      if (stem.equals(name)) {
        continue;
      }
      Optional<SentinelBand> band = SentinelBand.of(stem);
      List<BandFile> files = band.map(known -> bands.get(known.commonName)).orElse(null);
      if (files != null) {
        int metres = SentinelBand.metres(stem, band.get().metres);
        double offset = offset(band.get(), offsets) / quantification;
        files.add(new BandFile(name, metres, 1 / quantification, offset));
      } else if (SentinelBand.isSceneClassification(stem)) {
        sceneClasses.add(BandFile.unscaled(name, SentinelBand.metres(stem, 20)));
      }
    }
    return new Product(
        file,
        text("PRODUCT_URI", "PRODUCT_URI_2A").replace(".SAFE", ""),
        new Acquisition(Sensor.MSI, level, text("PRODUCT_START_TIME").split("T", -1)[0]),
        bands,
        level == Level.SURFACE
            ? new CloudMask(CloudMask.Kind.SCL, sceneClasses)
            : levelOneMask(filesBelow(granule, "QI_DATA")));
  }

  /** Products from before processing baseline 04.00 list no offsets, and have none. */
  private double offset(SentinelBand band, List<Element> offsets) {
    if (offsets.isEmpty()) {
      return 0;
    }
    String text =
        offsets.stream()
            .filter(offset -> offset.getAttribute("band_id").equals(band.id()))
            .map(Xml::text)
            .findFirst()
            .orElse("");
    return file.number(text, "the offset of " + band);
  }

  /** The folder of the product's one tile, or else that of the metadata. */
  private String granule() {
    String top = Download.folderOf(file.name());
    List<String> granules =
        subfolder(top, "GRANULE").stream()
            .flatMap(folder -> file.download().visible(folder).stream())
            .filter(file.download()::isFolder)
            .toList();
    if (granules.size() > 1) {
      throw file.refusal(
          "describes several tiles, like products made before December 2016. Download the one tile"
              + " again in its reprocessed form.");
    }
    return granules.isEmpty() ? top : granules.get(0);
  }

  /** The files in a granule's subfolder and one level below; without it, in the granule itself. */
  private List<String> filesBelow(String granule, String name) {
    Download download = file.download();
    return download.visible(subfolder(granule, name).orElse(granule)).stream()
        .flatMap(
            each -> download.isFolder(each) ? download.visible(each).stream() : Stream.of(each))
        .toList();
  }

  private Optional<String> subfolder(String parent, String name) {
    return file.download().visible(parent).stream()
        .filter(each -> Download.lastPart(each).equalsIgnoreCase(name))
        .findFirst();
  }

  private static CloudMask levelOneMask(List<String> files) {
    Optional<String> flags =
        files.stream()
            .filter(name -> name.matches("(?i).*MSK_CLASSI_B00\\.(jp2|tiff?)"))
            .findFirst();
    Optional<String> outlines =
        files.stream().filter(name -> name.matches("(?i).*MSK_CLOUDS[^/]*\\.gml")).findFirst();
    return new CloudMask(
        flags.isEmpty() && outlines.isPresent()
            ? CloudMask.Kind.MSK_CLOUDS
            : CloudMask.Kind.MSK_CLASSI,
        flags.or(() -> outlines).stream().map(name -> BandFile.unscaled(name, 60)).toList());
  }

  /** The elements of any of these names, which changed between versions of the format. */
  private List<Element> elements(String... names) {
    return Stream.of(names).flatMap(name -> MetadataFile.descendants(root, name).stream()).toList();
  }

  private String text(String... names) {
    return elements(names).stream().map(Xml::text).findFirst().orElse("");
  }
}
