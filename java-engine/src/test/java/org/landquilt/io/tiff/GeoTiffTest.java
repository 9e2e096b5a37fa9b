package org.landquilt.io.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.DataFormatException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.landquilt.InputException;
import org.landquilt.io.BlockCache;
import org.landquilt.io.Workspace;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Band;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Footprint;
import org.landquilt.raster.Grid;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;
import org.landquilt.testing.Mutations;

class GeoTiffTest {
  @TempDir Path folder;

  private Path write(String name, MemoryRaster image, SampleType type, Scheduler scheduler)
      throws IOException {
    Path file = folder.resolve(name);
    List<String> names = image.bands().stream().map(band -> band.name() + " <&>").toList();
    try (GeoTiffWriter writer = new GeoTiffWriter(file, file, image.grid(), type, names, 0)) {
      scheduler.forEachTile(
          image.grid(), Footprint.perPixel(4), window -> writer.write(image.read(window)));
      writer.finish();
    }
    return file;
  }

  private static MemoryRaster noise(int width, int height) {
    Random random = new Random(1);
    MemoryRaster image =
        MemoryRaster.allocate(new Grid(width, height, new Affine(5, 2, 1, 7, 1, -3), Crs.NONE), 2);
    for (int i = 0; i < width * height; i++) {
      image.values()[0][i] = i % 97 == 0 ? Float.NaN : 1 + random.nextInt(3);
      image.values()[1][i] = i % 97 == 0 ? Float.NaN : 1 + i / 700 % 250;
    }
    return image;
  }

  @ParameterizedTest
  @EnumSource(names = {"UINT8", "UINT16", "INT32", "FLOAT32"})
  void readsBackWhatAnyTilingWrote(SampleType type) throws IOException {
    MemoryRaster image = noise(530, 270);
    Path file = write("a.tif", image, type, Scheduler.of(3).withTileSide(100));
    try (GeoTiff tiff = GeoTiff.open(file, new BlockCache(0))) {
      assertThat(Arrays.deepEquals(tiff.read(image.grid().bounds()).bands(), image.values()))
          .isTrue();
      assertThat(tiff.grid()).isEqualTo(image.grid());
      assertThat(tiff.bands().get(1)).isEqualTo(new Band("Band 2 <&>", type));
    }
    assertThat(Files.mismatch(file, write("b.tif", image, type, Scheduler.of(1)))).isEqualTo(-1);
  }

  @Test
  void writesTheTagsOfABigTiff() throws IOException {
    DirectoryWriter tags = new DirectoryWriter(true);
    tags.offsets(Tag.TILE_OFFSETS, new long[] {16, 5_000_000_000L});
    tags.integer(Tag.WIDTH, 70_000);
    ByteBuffer header = DirectoryWriter.header(List.of(tags));
    ByteBuffer bytes = ByteBuffer.allocate(header.remaining()).put(header);
    try (TiffSource source =
        new TiffSource(Files.write(folder.resolve("big.tif"), bytes.array()))) {
      TiffDirectory read = TiffDirectory.readAll(source).get(0);
      assertThat(read.integers(Tag.TILE_OFFSETS)).containsExactly(16, 5_000_000_000L);
      assertThat(read.integer(Tag.WIDTH, 0)).isEqualTo(70_000);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "256, 2000000000, limits",
    "277, 60000, limits",
    "257, 900000, fewer blocks",
    "322, 65000, too large"
  })
  void refusesAHeaderThatClaimsTooMuch(int tag, int value, String cause) throws IOException {
    Path file = write("a.tif", noise(9, 9), SampleType.INT32, Scheduler.of(1));
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    int entry = bytes.getInt(4) + 2;
    while (bytes.getShort(entry) != tag) {
      entry += 12;
    }
    Files.write(file, bytes.putInt(entry + 8, value).array());
    assertThatThrownBy(() -> GeoTiff.open(file, new BlockCache(0)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void onlyInputErrorsEscapeADamagedFile() throws IOException {
    Path file = write("a.tif", noise(9, 9), SampleType.UINT8, Scheduler.of(1));
    Mutations.check(file, 2500, () -> readCorner(file));
    Path sidecar =
        Files.writeString(
            folder.resolve("a.tif.aux.xml"),
            """
            <PAMDataset><GeoTransform>1, 2, 0, 3, 0, -2</GeoTransform><PAMRasterBand band="2">
            <NoDataValue>3</NoDataValue><Scale>0.5</Scale></PAMRasterBand></PAMDataset>""");
    Mutations.check(sidecar, 400, () -> readCorner(file));
  }

  private static void readCorner(Path file) {
    try (Workspace workspace = new Workspace(0)) {
      GeoTiff tiff = workspace.own(GeoTiff.open(file, workspace.cache()));
      Window corner = new Window(0, 0, 20, 20).intersect(tiff.grid().bounds());
      assertThat(tiff.read(corner).band(0)).hasSameSizeAs(tiff.readCodes(corner));
    }
  }

  @Test
  void aDeflateStreamMayBeLongerThanItsBlockButNotShorter() throws DataFormatException {
    byte[] samples = new byte[64];
    new Random(3).nextBytes(samples);
    byte[] stream = LabelDeflater.deflate(samples, 1, 16);
    byte[] start = new byte[48];
    Decompression.deflate(stream, stream.length, start);
    assertThat(start).isEqualTo(Arrays.copyOf(samples, 48));
    assertThatThrownBy(() -> Decompression.deflate(stream, stream.length, new byte[80]))
        .isInstanceOf(DataFormatException.class);
    assertThatThrownBy(() -> Decompression.deflate(stream, stream.length / 2, new byte[64]))
        .as("what an earlier block left in the buffer does not complete a cut one")
        .isInstanceOf(DataFormatException.class);
  }

  @Test
  void decompressorsRefuseNoise() {
    Random random = new Random(2);
    int refused = 0;
    for (int trial = 0; trial < 4000; trial++) {
      byte[] noise = new byte[random.nextInt(300)];
      random.nextBytes(noise);
      byte[] out = new byte[1 + random.nextInt(400)];
      try {
        switch (trial % 4) {
          case 0 -> Decompression.lzw(noise, noise.length, out);
          case 1 -> Decompression.packBits(noise, noise.length, out);
          case 2 -> Decompression.zstd(noise, noise.length, out);
          default -> Decompression.deflate(noise, noise.length, out);
        }
      } catch (DataFormatException expected) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(2000);
  }
}
