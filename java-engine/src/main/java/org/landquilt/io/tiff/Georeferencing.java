package org.landquilt.io.tiff;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.landquilt.io.FileErrors;
import org.landquilt.io.FileNames;
import org.landquilt.io.crs.GeoKeyCrs;
import org.landquilt.io.crs.WktCrs;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Grid;

/** Places a TIFF on the map as GDAL does: by its .aux.xml, else its tags, else a world file. */
final class Georeferencing {
  private static final int MODEL_TYPE = 1024;
  private static final int RASTER_TYPE = 1025;
  private static final int PIXEL_IS_AREA = 1;
  private static final int PIXEL_IS_POINT = 2;
  private static final int GEOGRAPHIC_CRS = 2048;
  private static final int PROJECTED_CRS = 3072;

  private Georeferencing() {}

  static Grid read(
      TiffSource source, TiffDirectory tags, TiffLayout layout, GdalMetadata metadata) {
    long[] stored = tags.integers(Tag.GEO_KEYS);
    int[] directory = new int[stored.length];
    for (int i = 0; i < stored.length; i++) {
      directory[i] = (int) stored[i] & 0xffff;
    }
    GeoKeyCrs keys =
        new GeoKeyCrs(directory, tags.doubles(Tag.GEO_DOUBLES), tags.text(Tag.GEO_ASCII));
    boolean pixelIsPoint = makePixelAnArea(directory);
    Affine transform = transform(source, tags, metadata, pixelIsPoint);
    if (!Double.isFinite(transform.determinant() + transform.x0() + transform.y0())
        || transform.determinant() == 0) {
      throw source.damaged("its pixels have no size on the map");
    }
    boolean named =
        keys.code(MODEL_TYPE) != 0
            || keys.code(GEOGRAPHIC_CRS) != 0
            || keys.code(PROJECTED_CRS) != 0
            || keys.ascii().contains("ESRI PE String");
    Crs crs = !metadata.srs().isEmpty() ? new WktCrs(metadata.srs()) : named ? keys : Crs.NONE;
    return new Grid(layout.width(), layout.height(), transform, crs);
  }

  /** A side file, in a format that is not read here, that may hold what the grid lacks. */
  static Optional<Path> unreadSideFile(
      Path image, TiffDirectory tags, GdalMetadata metadata, Grid grid) {
    Optional<Path> table = Optional.empty();
    if (metadata.geoTransform().isEmpty() && fromTags(tags).isEmpty()) {
      // A MapInfo table of the same name may also describe vectors.
      table =
          beside(image, "tab")
              .filter(file -> readStart(file).toLowerCase(Locale.ROOT).contains("raster"));
    }
    if (table.isEmpty() && fromTags(tags).isEmpty() && grid.transform().equals(Affine.UNPLACED)) {
      table = inOtherCase(image);
    }
    if (table.isEmpty() && Crs.NONE.equals(grid.crs())) {
      String own = extension(image);
      return Stream.of("aux", own + ".aux", "prj", "xml", own + ".xml")
          .flatMap(extension -> beside(image, extension).stream())
          .findFirst();
    }
    return table;
  }

  /**
   * A world file or table whose name differs from the image's only in case. GDAL finds those too.
   */
  private static Optional<Path> inOtherCase(Path image) {
    String stem = FileNames.stem(image);
    Pattern name = Pattern.compile("(?iu)" + Pattern.quote(stem) + "\\.(tfw|tiff?w|wld|tab)");
    Path folder = image.toAbsolutePath().resolveSibling(".");
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> name.matcher(String.valueOf(file.getFileName())).matches())
          .filter(file -> beside(image, extension(file).toLowerCase(Locale.ROOT)).isEmpty())
          .findFirst();
    } catch (IOException | UncheckedIOException unlisted) {
      return Optional.empty();
    }
  }

  private static String extension(Path image) {
    String name = String.valueOf(image.getFileName());
    return name.substring(Math.min(name.length(), FileNames.stem(image).length() + 1));
  }

  private static Optional<Path> beside(Path image, String extension) {
    return Stream.of(
            extension, extension.toLowerCase(Locale.ROOT), extension.toUpperCase(Locale.ROOT))
        .distinct()
        .map(spelling -> FileNames.withExtension(image, spelling))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  static void write(Grid grid, DirectoryWriter tags) {
    Affine t = grid.transform();
    if (t.xPerRow() == 0 && t.yPerColumn() == 0 && t.xPerColumn() > 0 && t.yPerRow() < 0) {
      tags.doubles(Tag.PIXEL_SCALE, t.xPerColumn(), -t.yPerRow(), 0);
      tags.doubles(Tag.TIE_POINTS, 0, 0, 0, t.x0(), t.y0(), 0);
    } else {
      double[] matrix = new double[16];
      System.arraycopy(new double[] {t.xPerColumn(), t.xPerRow(), 0, t.x0()}, 0, matrix, 0, 4);
      System.arraycopy(new double[] {t.yPerColumn(), t.yPerRow(), 0, t.y0()}, 0, matrix, 4, 4);
      matrix[15] = 1;
      tags.doubles(Tag.TRANSFORMATION, matrix);
    }
    if (grid.crs() instanceof GeoKeyCrs keys) {
      tags.shorts(Tag.GEO_KEYS, keys.directory());
      tags.doubles(Tag.GEO_DOUBLES, keys.doubles());
      tags.text(Tag.GEO_ASCII, keys.ascii());
    }
  }

  /** Grids here are tied at corners, so the keys that outputs inherit must say so. */
  private static boolean makePixelAnArea(int[] directory) {
    for (int i = 4; i + 3 < directory.length; i += 4) {
      if (directory[i] == RASTER_TYPE && directory[i + 3] == PIXEL_IS_POINT) {
        directory[i + 3] = PIXEL_IS_AREA;
        return true;
      }
    }
    return false;
  }

  private static Affine transform(
      TiffSource source, TiffDirectory tags, GdalMetadata metadata, boolean pixelIsPoint) {
    if (!metadata.geoTransform().isEmpty()) {
      double[] g = sixNumbers(metadata.geoTransform(), "[,\\s]+", metadata.sidecar());
      return new Affine(g[0], g[1], g[2], g[3], g[4], g[5]);
    }
    if (metadata.hasControlPoints()) {
      throw source.convertWith(
          "is placed by the ground control points in its .aux.xml", "gdalwarp");
    }
    Optional<Affine> tagged = fromTags(tags);
    if (tagged.isPresent()) {
      return pixelIsPoint ? toCorner(tagged.get()) : tagged.get();
    }
    Optional<Affine> beside = fromWorldFile(source.path());
    if (beside.isEmpty() && tags.doubles(Tag.TIE_POINTS).length > 6) {
      throw source.convertWith("is placed by ground control points only", "gdalwarp");
    }
    return beside.orElse(Affine.UNPLACED);
  }

  private static Optional<Affine> fromTags(TiffDirectory tags) {
    double[] scale = tags.doubles(Tag.PIXEL_SCALE);
    double[] tie = tags.doubles(Tag.TIE_POINTS);
    if (scale.length >= 2 && tie.length >= 6 && scale[0] != 0 && scale[1] != 0) {
      double down = -Math.abs(scale[1]); // GDAL takes a negative scale for a writer's mistake.
      return Optional.of(
          new Affine(tie[3] - tie[0] * scale[0], scale[0], 0, tie[4] - tie[1] * down, 0, down));
    }
    double[] m = tags.doubles(Tag.TRANSFORMATION);
    return m.length == 16
        ? Optional.of(new Affine(m[3], m[0], m[1], m[7], m[4], m[5]))
        : Optional.empty();
  }

  private static Optional<Affine> fromWorldFile(Path image) {
    String own = extension(image);
    String brief = own.length() < 2 ? "tfw" : own.charAt(0) + own.substring(own.length() - 1) + "w";
    return Stream.of(brief, own + "w", "tfw", "tifw", "tiffw", "wld")
        .distinct()
        .flatMap(extension -> beside(image, extension).stream())
        .findFirst()
        .map(
            file -> {
              double[] w = sixNumbers(readStart(file).replace(',', '.'), "\\s+", file);
              return toCorner(new Affine(w[4], w[0], w[2], w[5], w[1], w[3]));
            });
  }

  private static String readStart(Path file) {
    try (var stream = Files.newInputStream(file)) {
      return new String(stream.readNBytes(4096), ISO_8859_1).replaceFirst("^[^\\x20-\\x7e]+", "");
    } catch (IOException e) {
      throw FileErrors.cannotRead(file, e);
    }
  }

  private static double[] sixNumbers(String text, String separator, Path file) {
    String[] words = text.strip().split(separator, -1);
    double[] numbers = new double[6];
    try {
      for (int i = 0; i < 6; i++) {
        numbers[i] = Double.parseDouble(i < words.length ? words[i] : "");
      }
    } catch (NumberFormatException e) {
      throw FileErrors.damaged(file, "it does not place the image with six numbers");
    }
    return numbers;
  }

  private static Affine toCorner(Affine t) {
    return new Affine(
        t.x(-0.5, -0.5), t.xPerColumn(), t.xPerRow(), t.y(-0.5, -0.5), t.yPerColumn(), t.yPerRow());
  }
}
