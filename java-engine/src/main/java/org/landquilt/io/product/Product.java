package org.landquilt.io.product;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.landquilt.InputException;
import org.landquilt.io.FileErrors;
import org.landquilt.io.Workspace;
import org.landquilt.raster.Scheduler;
import org.landquilt.spectral.Acquisition;

/** What a download's metadata says of it, and which of its band files are at hand. */
public final class Product {
  private static final Pattern LANDSAT_FILE = Pattern.compile("(?i)(.*[_.])?MTL\\.(txt|xml|json)");
  private static final Pattern SAFE_FILE = Pattern.compile("(?i)MTD_MSIL(1C|2A)\\.xml");

  /** Unpacking often wraps a product in a folder or two of its own name. */
  private static final int DEEPEST_FOLDER = 3;

  private static final String WHAT_TO_GIVE =
      "Give the folder, archive or metadata file of a Landsat Collection 2 product (it has a file"
          + " ending in MTL.txt) or of a Sentinel-2 product (MTD_MSIL2A.xml, MTD_MSIL1C.xml or a"
          + " STAC item).";

  private final Download download;
  private final String id;
  private final Acquisition acquisition;
  private final Map<String, List<BandFile>> bands;
  private final CloudMask cloudMask;

  /** Takes the files of every reflective band by its common name, in order; a list may be empty. */
  Product(
      MetadataFile metadata,
      String id,
      Acquisition acquisition,
      Map<String, List<BandFile>> bands,
      CloudMask cloudMask) {
    download = metadata.download();
    this.id = id;
    this.acquisition = acquisition;
    this.bands = bands;
    this.cloudMask = cloudMask;
    if (bandNames().isEmpty()) {
      throw metadata.refusal(
          "has none of its band files with it. Download them into its folder and keep their names:"
              + " Landquilt does not fetch them.");
    }
  }

  /**
   * Reads the metadata of the product in a folder or archive, or of a metadata file's product.
   *
   * @param output the run's output, beside which an archive's members are unpacked
   * @throws InputException if there is no product or several, the metadata is damaged, or the
   *     output is one of the product's files
   */
  public static Product open(Path path, Workspace workspace, Path output, Scheduler scheduler) {
    Product product = read(path, workspace, output, scheduler);
    Stream.concat(Stream.of(product.cloudMask.files()), product.bands.values().stream())
        .flatMap(List::stream)
        .forEach(file -> requireOtherFile(output, product.download.describe(file.name())));
    return product;
  }

  private static void requireOtherFile(Path output, Path original) {
    try {
      if (Files.exists(output) && Files.exists(original) && Files.isSameFile(output, original)) {
        throw new InputException(
            "'" + output + "' is a file of the download. Choose another name for the output.");
      }
    } catch (IOException e) {
      throw FileErrors.cannotRead(original, e);
    }
  }

  private static Product read(Path path, Workspace workspace, Path output, Scheduler scheduler) {
    if (Files.isDirectory(path)) {
      return theOnlyOne(new Folder(path));
    }
    FileErrors.requireFile(path);
    if (Archive.isArchive(path)) {
      return theOnlyOne(new Archive(path, workspace, output, scheduler));
    }
    Download folder = new Folder(path.toAbsolutePath().resolveSibling(""));
    String name = String.valueOf(path.getFileName());
    if (name.equalsIgnoreCase("manifest.safe")) {
      return theOnlyOne(folder);
    }
    if (path.toFile().length() > Download.METADATA_BYTES) {
      throw notAProduct(path);
    }
    return parse(new MetadataFile(folder, name));
  }

  /** Whether a path is meant as a product rather than as an image or a folder of sheets. */
  public static boolean isProduct(Path path) {
    if (Files.isDirectory(path)) {
      return !metadataFiles(new Folder(path)).isEmpty();
    }
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    return Files.isRegularFile(path)
        && (name.matches(".*(mtl\\.txt|\\.xml|\\.json|\\.safe)") || Archive.isArchive(path));
  }

  private static Product theOnlyOne(Download download) {
    List<String> found = metadataFiles(download);
    if (found.isEmpty()) {
      throw new InputException(
          "'" + download.describe("") + "' holds no product's metadata. " + WHAT_TO_GIVE);
    }
    if (found.size() > 1) {
      throw new InputException(
          "'"
              + download.describe("")
              + "' holds "
              + found.size()
              + " products, such as '"
              + found.get(0)
              + "' and '"
              + found.get(1)
              + "'. Give the metadata file of one.");
    }
    return parse(new MetadataFile(download, found.get(0)));
  }

  private static Product parse(MetadataFile file) {
    String text = file.text();
    if (LandsatMetadata.recognises(text)) {
      return LandsatMetadata.parse(file);
    }
    if (StacItem.recognises(text)) {
      return StacItem.parse(file);
    }
    if (SafeMetadata.recognises(text)) {
      return SafeMetadata.parse(file);
    }
    throw notAProduct(file.download().describe(file.name()));
  }

  private static InputException notAProduct(Path path) {
    return new InputException("'" + path + "' is not a product's metadata. " + WHAT_TO_GIVE);
  }

  /** One metadata file for each product, from the shallowest folders that have any. */
  private static List<String> metadataFiles(Download download) {
    List<String> found = new ArrayList<>();
    List<String> folders = List.of("");
    for (int depth = 0; depth <= DEEPEST_FOLDER && found.isEmpty(); depth++) {
      List<String> deeper = new ArrayList<>();
      for (String folder : folders) {
        found.addAll(metadataFilesIn(download, folder));
        download.visible(folder).stream().filter(download::isFolder).forEach(deeper::add);
      }
      folders = deeper;
    }
    return found;
  }

  private static List<String> metadataFilesIn(Download download, String folder) {
    List<String> landsat = landsatFiles(download, folder);
    List<String> names = download.visible(folder);
    List<String> safe =
        names.stream()
            .filter(name -> SAFE_FILE.matcher(Download.lastPart(name)).matches())
            .toList();
    boolean hasGranules =
        names.stream().anyMatch(name -> Download.lastPart(name).equalsIgnoreCase("GRANULE"));
    if (!landsat.isEmpty() || (!safe.isEmpty() && hasGranules)) {
      return landsat.isEmpty() ? safe : landsat;
    }
    List<String> items =
        names.stream()
            .filter(name -> name.toLowerCase(Locale.ROOT).endsWith(".json"))
            .filter(name -> isStacItem(download, name))
            .toList();
    return items.isEmpty() ? safe : items;
  }

  private static boolean isStacItem(Download download, String name) {
    try {
      return StacItem.recognises(new MetadataFile(download, name).text());
    } catch (InputException unreadable) {
      return false;
    }
  }

  /** One MTL file for each Landsat product in a folder: its text, or else its XML or JSON. */
  static List<String> landsatFiles(Download download, String folder) {
    Map<String, String> byProduct = new LinkedHashMap<>();
    download.visible(folder).stream()
        .filter(name -> LANDSAT_FILE.matcher(Download.lastPart(name)).matches())
        .sorted(Comparator.comparing(name -> !name.toLowerCase(Locale.ROOT).endsWith(".txt")))
        .forEach(name -> byProduct.putIfAbsent(name.substring(0, name.lastIndexOf('.')), name));
    return List.copyOf(byProduct.values());
  }

  public String id() {
    return id;
  }

  public Acquisition acquisition() {
    return acquisition;
  }

  /** The common names of the bands whose files are at hand, in the sensor's order. */
  public List<String> bandNames() {
    return bands.keySet().stream().filter(name -> !files(name).isEmpty()).toList();
  }

  /** The common names of the bands that the download lacks. */
  public List<String> missingBands() {
    return bands.keySet().stream().filter(name -> files(name).isEmpty()).toList();
  }

  List<BandFile> files(String bandName) {
    return bands.getOrDefault(bandName, List.of());
  }

  CloudMask cloudMask() {
    return cloudMask;
  }

  Download download() {
    return download;
  }
}
