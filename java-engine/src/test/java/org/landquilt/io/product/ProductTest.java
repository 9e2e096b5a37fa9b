package org.landquilt.io.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.landquilt.InputException;
import org.landquilt.io.Workspace;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Scheduler;
import org.landquilt.spectral.Acquisition;
import org.landquilt.spectral.Acquisition.Level;
import org.landquilt.spectral.Acquisition.Sensor;
import org.landquilt.testing.Mutations;

/** The parsers of metadata. They only look for band files, so those are empty here. */
@Timeout(120)
class ProductTest {
  private static final String MTL =
      """
      GROUP = LANDSAT_METADATA_FILE
        GROUP = PRODUCT_CONTENTS
          PROCESSING_LEVEL = "L2SP"
          FILE_NAME_BAND_4 = "S_B4.TIF"
          FILE_NAME_BAND_6 = "S_B6.TIF"
          FILE_NAME_QUALITY_L1_PIXEL = "S_QA_PIXEL.TIF"
        END_GROUP = PRODUCT_CONTENTS
        GROUP = IMAGE_ATTRIBUTES
          SENSOR_ID = "TM"
          DATE_ACQUIRED = 1995-07-01
          SUN_ELEVATION = 30.0
        END_GROUP = IMAGE_ATTRIBUTES
        GROUP = LEVEL2_SURFACE_REFLECTANCE_PARAMETERS
          REFLECTANCE_MULT_BAND_4 = 2.75e-05
          REFLECTANCE_ADD_BAND_4 = -0.2
        END_GROUP = LEVEL2_SURFACE_REFLECTANCE_PARAMETERS
        GROUP = LEVEL1_RADIOMETRIC_RESCALING
          REFLECTANCE_MULT_BAND_4 = 2.0000E-03
          REFLECTANCE_ADD_BAND_4 = -0.007
        END_GROUP = LEVEL1_RADIOMETRIC_RESCALING
      END_GROUP = LANDSAT_METADATA_FILE
      END
      """;

  private static final String SAFE =
      """
      <n1:Level-2A_User_Product xmlns:n1="urn:x">
      <PRODUCT_START_TIME>2022-10-05T11:54:11Z</PRODUCT_START_TIME>
      <BOA_QUANTIFICATION_VALUE>10000</BOA_QUANTIFICATION_VALUE>
      <BOA_ADD_OFFSET band_id="7">-1000</BOA_ADD_OFFSET>
      <BOA_ADD_OFFSET band_id="8">-900</BOA_ADD_OFFSET>
      </n1:Level-2A_User_Product>
      """;

  private static final String STAC =
      """
      {"id": "S2B_33UXP", "properties": {"datetime": "2023-05-06T10:00:00Z" %s},
       "assets": {"red": {"href": "%s" %s}, "scl": {"href": "SCL.tif"}}}
      """;

  private static final String GML =
      """
      <eop:Mask xmlns:eop="urn:e" xmlns:gml="urn:g"><gml:Polygon>
      <gml:posList srsDimension="2">0 0 30 0 30 30 0 30 0 0</gml:posList>
      <gml:posList srsDimension="3">10 10 5 20 10 5 20 20 5 10 20 5 10 10 5</gml:posList>
      </gml:Polygon></eop:Mask>
      """;

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private Product open(Path path) {
    try (Workspace workspace = new Workspace(0)) {
      Product product = Product.open(path, workspace, folder.resolve("out.tif"), Scheduler.of(1));
      product.download().onDisk(product.files(product.bandNames().get(0)).get(0).name());
      return product;
    }
  }

  private Path landsat(String format, String text) throws IOException {
    for (String name : List.of("S_B4.tif", "S_B6.TIF", "S_QA_PIXEL.TIF")) {
      write(name, "");
    }
    String body = text.replace("\nEND\n", "");
    return write(
        "S_MTL." + format,
        switch (format) {
          case "xml" ->
              body.replaceAll("END_GROUP = (\\w+)", "</$1>")
                  .replaceAll("GROUP = (\\w+)", "<$1>")
                  .replaceAll("(\\w+) = \"?([^\"\n]*)\"?", "<$1>$2</$1>");
          case "json" ->
              ("{" + body + "}")
                  .replaceAll("END_GROUP = \\w+", "},")
                  .replaceAll("GROUP = (\\w+)", "\"$1\": {")
                  .replaceAll("(\\w+) = \"?([^\"\n]*)\"?", "\"$1\": \"$2\",")
                  .replaceAll(",(?=\\s*})", "");
          default -> text.replace("\n", "\r\n");
        });
  }

  private Path safe() throws IOException {
    for (String layer : List.of("B8A_20m", "B8A_60m", "SCL_20m")) {
      write("P/P.SAFE/GRANULE/G/IMG_DATA/T_" + layer + ".jp2", "");
    }
    return write("P/P.SAFE/MTD_MSIL2A.xml", SAFE);
  }

  private Path stac(String properties, String href, String fields) throws IOException {
    write("item/B04.tif", "");
    return write("item/item.json", STAC.formatted(properties, href, fields).replace('`', '"'));
  }

  private Path archive(String format) throws IOException {
    Map<String, String> files = new TreeMap<>(Map.of("S_MTL.txt", MTL, "S_B4.TIF", "x"));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (format.equals("zip")) {
      try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
        for (var file : files.entrySet()) {
          ZipEntry entry = new ZipEntry("scene/" + file.getKey());
          entry.setTime(0);
          zip.putNextEntry(entry);
          zip.write(file.getValue().getBytes(UTF_8));
        }
      }
    } else {
      try (var tar = format.equals("tar") ? bytes : new GZIPOutputStream(bytes)) {
        for (var file : files.entrySet()) {
          tar.write(tarMember("./" + file.getKey(), file.getValue().getBytes(UTF_8)));
        }
      }
    }
    return Files.write(folder.resolve("download"), bytes.toByteArray());
  }

  private static byte[] tarMember(String name, byte[] content) {
    byte[] member = new byte[512 + (content.length + 511) / 512 * 512];
    put(name, member, 0);
    put("%011o".formatted(content.length), member, 124);
    put("        0", member, 148);
    int sum = 0;
    for (byte each : member) {
      sum += each;
    }
    put("%06o\0".formatted(sum), member, 148);
    System.arraycopy(content, 0, member, 512, content.length);
    return member;
  }

  private static void put(String text, byte[] bytes, int offset) {
    System.arraycopy(text.getBytes(UTF_8), 0, bytes, offset, text.length());
  }

  @ParameterizedTest
  @ValueSource(strings = {"txt", "xml", "json"})
  void landsatLevelTwoTakesItsOwnFactorsAndNoThermalBand(String format) throws IOException {
    Path file = landsat(format, MTL);
    Product product = open(folder);
    assertThat(product.acquisition())
        .isEqualTo(new Acquisition(Sensor.TM, Level.SURFACE, "1995-07-01"));
    assertThat(product.bandNames()).containsExactly("nir");
    assertThat(product.files("nir")).containsExactly(new BandFile("S_B4.tif", 30, 2.75e-5, -0.2));
    assertThat(product.cloudMask().files()).hasSize(1);
    Mutations.check(file, 300, () -> open(file));
  }

  @Test
  void landsatLevelOneIsCorrectedForTheSun() throws IOException {
    BandFile band = open(landsat("txt", MTL.replace("L2SP", "L1TP"))).files("nir").get(0);
    assertThat(band.scale()).isCloseTo(0.004, within(1e-12));
    assertThat(band.offset()).isCloseTo(-0.014, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "LANDSAT_METADATA_FILE, L1_METADATA_FILE, before Collection 2",
    "END_GROUP = LANDSAT_METADATA_FILE, '', ends early",
    "= 30.0, = -12.5, night scene",
    "2.0000E-03, NULL, REFLECTANCE_MULT_BAND_4 is not a number",
    "S_B4.TIF, ../S_B4.TIF, none of its band files",
    "'\"TM\"', TIRS, only thermal bands"
  })
  void landsatFaultsAreNamed(String sound, String faulty, String message) throws IOException {
    Path file = landsat("txt", MTL.replace("L2SP", "L1TP").replace(sound, faulty));
    assertThatThrownBy(() -> open(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aFolderOfTwoProductsIsRefusedButNotThreeFormsOfOne() throws IOException {
    landsat("xml", MTL);
    landsat("json", MTL);
    landsat("txt", MTL);
    write("._S_MTL.txt", "");
    assertThat(open(folder).bandNames()).containsExactly("nir");
    write("T_MTL.txt", MTL);
    assertThatThrownBy(() -> open(folder)).hasMessageContaining("holds 2 products");
  }

  @Test
  void safeOffsetsGoByBandAndResolutionsByNeed() throws IOException {
    Path file = safe();
    List<BandFile> files = open(folder).files("nir08");
    assertThat(files).extracting(BandFile::offset).containsExactly(-0.09, -0.09);
    assertThat(List.of(10, 20, 30, 60, 90))
        .extracting(metres -> BandFile.bestFor(metres, files).metres())
        .containsExactly(20.0, 20.0, 20.0, 60.0, 60.0);
    Mutations.check(file, 300, () -> open(file));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''                                       | ''                                  | 1e-4 | 0",
        ",`s2:processing_baseline`:`04.00`        | ''                                  | 1e-4 | -0.1",
        "''              | ,`raster:bands`:[{`scale`:0.001,`offset`:-0.2}]              | 1e-3 | -0.2",
        "''              | ,`bands`:[{`raster:offset`:-0.2}],`raster:scale`:0.001       | 1e-3 | -0.2",
        ",`earthsearch:boa_offset_applied`:true   | ,`raster:bands`:[{`offset`:-0.1}]   | 1e-4 | 0"
      })
  void stacItemsStateTheirOffsetInSeveralWays(
      String properties, String fields, double scale, double offset) throws IOException {
    Path file = stac(properties, "https://example.invalid/a/B04.tif?token=1/2", fields);
    assertThat(open(file).files("red")).containsExactly(new BandFile("B04.tif", 10, scale, offset));
    Mutations.check(file, 100, () -> open(file));
  }

  @Test
  void aSearchResultOfOneSceneCountsAsItsItem() throws IOException {
    Path file = stac("", "B04.tif", "");
    String item = Files.readString(file);
    Files.writeString(file, "{\"features\": [" + item + "]}");
    assertThat(open(file).bandNames()).containsExactly("red");
    Files.writeString(file, "{\"features\": [" + item + "," + item + "]}");
    assertThatThrownBy(() -> open(file)).hasMessageContaining("several scenes");
  }

  @Test
  void theOutputMayNotReplaceABand() throws IOException {
    write("out.tif", "");
    Path file = landsat("txt", MTL.replace("S_B4.TIF", "out.tif"));
    assertThatThrownBy(() -> open(file)).hasMessageContaining("is a file of the download");
  }

  @Test
  void anAssetOutsideTheDownloadIsNotOpened() throws IOException {
    Path outside = write("other.tif", "");
    for (String href : List.of("../other.tif", outside.toString().replace('\\', '/'))) {
      Path file = stac("", href, "");
      assertThatThrownBy(() -> open(file)).hasMessageContaining("does not fetch");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip", "tar", "tar.gz"})
  void archivesAreKnownByContentAndLeaveNothingBehind(String format) throws IOException {
    Path file = archive(format);
    assertThat(open(file).bandNames()).containsExactly("nir");
    Mutations.check(file, 200, () -> open(file));
    assertThat(folder.toFile().list()).containsExactly("download");
  }

  @Test
  void cloudOutlinesKeepTheirHoles() throws IOException {
    Path file = write("clouds.gml", GML);
    Grid grid = new Grid(4, 3, new Affine(0, 10, 0, 30, 0, -10), Crs.NONE);
    Supplier<float[]> read =
        () ->
            new CloudOutlines(new MetadataFile(new Folder(folder), "clouds.gml"), grid)
                .read(grid.bounds())
                .band(0);
    assertThat(read.get()).containsExactly(1, 1, 1, 0, 1, 0, 1, 0, 1, 1, 1, 0);
    Mutations.check(file, 300, () -> assertThat(read.get()).hasSize(12));
  }
}
