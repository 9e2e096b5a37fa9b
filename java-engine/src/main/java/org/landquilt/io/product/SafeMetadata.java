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
    List<Element> images = elements("IMAGE_FILE", "IMAGE_FILE_2A");
    if (images.isEmpty()) {
      throw file.refusal(
          "lists no image files, like products made before December 2016. Download the scene again"
              + " in its reprocessed form.");
    }
    double quantification =
        file.positive(
            text(
                "BOA_QUANTIFICATION_VALUE", "L2A_BOA_QUANTIFICATION_VALUE", "QUANTIFICATION_VALUE"),
            "its quantification value");
    List<Element> offsets =
        elements(level == Level.SURFACE ? "BOA_ADD_OFFSET" : "RADIO_ADD_OFFSET");
    Map<String, List<BandFile>> bands = SentinelBand.noFiles(level);
    List<BandFile> sceneClasses = new ArrayList<>();
    for (Element element : images) {
      String path = Xml.text(element);
      Optional<SentinelBand> band = SentinelBand.of(path);
      Optional<String> found = file.beside(path + ".jp2").or(() -> file.beside(path + ".tif"));
      List<BandFile> files = band.map(known -> bands.get(known.commonName)).orElse(null);
      if (found.isPresent() && files != null) {
        files.add(
            new BandFile(
                found.get(),
                SentinelBand.metres(path, band.get().metres),
                1 / quantification,
                offset(band.get(), offsets) / quantification));
      } else if (found.isPresent() && SentinelBand.isSceneClassification(path)) {
        sceneClasses.add(BandFile.unscaled(found.get(), SentinelBand.metres(path, 20)));
      }
    }
    return new Product(
        file,
        text("PRODUCT_URI", "PRODUCT_URI_2A").replace(".SAFE", ""),
        new Acquisition(Sensor.MSI, level, text("PRODUCT_START_TIME").split("T", -1)[0]),
        bands,
        level == Level.SURFACE
            ? new CloudMask(CloudMask.Kind.SCL, sceneClasses)
            : levelOneMask(Xml.text(images.get(0))));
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

  /** The masks are in QI_DATA, beside the granule's IMG_DATA. */
  private CloudMask levelOneMask(String imagePath) {
    String folder = Download.folderOf(Download.folderOf(imagePath)) + "/QI_DATA/";
    Optional<String> flags =
        file.beside(folder + "MSK_CLASSI_B00.jp2")
            .or(() -> file.beside(folder + "MSK_CLASSI_B00.tif"));
    Optional<String> outlines = file.beside(folder + "MSK_CLOUDS_B00.gml");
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
