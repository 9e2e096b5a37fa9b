package org.landquilt.io.vector;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.landquilt.InputException;
import org.landquilt.io.VectorSource;
import org.landquilt.io.crs.WktCrs;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Grid;
import org.landquilt.raster.Scheduler;
import org.landquilt.testing.Mutations;
import org.landquilt.testing.TextGrids;

class CsvLayerTest {
  /** Its corner lies at 15° E, 49.65254° N. */
  private static final Grid GRID =
      new Grid(3, 2, new Affine(500_000, 100, 0, 5_500_000, 0, -100), new WktCrs("EPSG:32633"));

  private static final String FOREST_AND_WATER = "2 . .\n. . 1\n";

  @TempDir Path folder;
  private final Warnings log = new Warnings();

  /** A slash stands for a line break. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y,class/500045.5,5499954.5,water/500250,5499850,forest",
        "x;y;class/500045,5;5499954,5;water/500250;5499850;forest",
        "class\tNorthing (m)\tEasting (m)/water\t5499954,5\t500045,5/forest\t5499850\t500250",
        "POINT_X|POINT_Y|class/500045|5499954|water/500250|5499850|forest",
        "  X  Y class/500045.5  5499954.5 water/ 500250 5499850 forest",
        "Plots, 2024//Rechtswert;Hochwert;Klasse/500.045,5;5.499.954,5;water/500.250;5.499.850;forest",
        "xcoord,ycoord,class/\"500,045\",\"5,499,954\",water/\"500,250\",\"5,499,850\",forest",
        "UTM E;UTM N;class/500 045,5;5 499 954,5;water/500'250;5'499'850;forest",
        "x error,y error,x,y,class/0.5,0.5,5.00045E+05,5499954,water/1.5,1.5,500250,5499850,forest",
        "lat,lon,class/49.6521,15.0006,water/49.6512,15.0035,forest",
        "decimalLongitude;decimalLatitude;class/15,0006;49,6521;water/15,0035;49,651;forest",
        "Breite;Länge;Art/49°39'07.6\"N;15°00'02\"E;water/N 49° 39,07';15.0035 E;forest",
        "WKT,class/POINT (500045 5499954),water/\"LINESTRING (500210 5499850, 500290 5499850)\",forest",
        ".geo;class/{'type':'Point','coordinates':[15.0006,49.6521]};water/POINT (15.0035 49.6512);forest",
        "wschód,północ,class/500045,5499954,water/500250,5499850,forest",
        "500045.5,5499954.5,water/500250,5499850,forest"
      })
  void pointsAreReadAsPeopleSaveThem(String text) throws IOException {
    for (String encoding : List.of("UTF-8", "UTF-16")) {
      assertThat(read(write(text, encoding))).isEqualTo(FOREST_AND_WATER);
    }
    assertThat(log.messages()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y,class/5499954,500045,water/5499850,500250,forest",
        "x,y,class/49.6521,15.0006,water/49.6512,15.0035,forest"
      })
  void exchangedAxesAreUsedAloud(String text) throws IOException {
    assertThat(read(write(text, "UTF-8"))).isEqualTo(FOREST_AND_WATER);
    assertThat(log.messages()).singleElement().asString().contains("x and y exchanged");
  }

  @Test
  void aFileBesideItGivesAThirdCrs() throws IOException {
    Path table = write("x,y,class/1669862,6386247,water/1670178,6386086,forest", "UTF-8");
    assertThatThrownBy(() -> read(table))
        .hasMessageContaining("outside")
        .hasMessageContaining(".prj");

    Files.writeString(folder.resolve("points.prj"), "EPSG:3857");

    assertThat(read(table)).isEqualTo(FOREST_AND_WATER);
  }

  @Test
  void rowsWithoutCoordinatesAreCounted() throws IOException {
    Path table = write("x,y,class/500045,5499954,water/NA,,water/500250,5499850,forest", "UTF-8");

    assertThat(read(table)).isEqualTo(FOREST_AND_WATER);
    assertThat(log.messages()).singleElement().asString().contains("no geometry in 1 of 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,y,class/500045,5499954,a/5002o0,5499850,b|line 3: '5002o0' is not a coordinate",
        "x,y,class/500045,5,5499954,5,a|line 2: it has more cells than there are columns",
        "plot,class/1,a/2,b|none of its columns ('plot', 'class') holds coordinates",
        "wkt,class/POINT (1),a|line 2: 'POINT (1)' is not a geometry",
        "x,y,class|holds no polygons or points"
      })
  void faultsAreNamed(String text, String message) {
    assertThatThrownBy(() -> read(write(text, "UTF-8")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Title/x;y;class/500.045,5;5.499.954,5;\"water\"/5.0025e5;5499850;forest/",
        "lat,lon,class/49°39'07\"N,15.0006,water/49.6512,15.0035,forest",
        "WKT;class/POLYGON ((500000 5499900, 500100 5499900, 500100 5500000));a/"
            + "MULTILINESTRING ((500210 5499850, 500290 5499810));b/"
            + "{'type':'Point','coordinates':[500150,5499850]};c"
      })
  @Timeout(value = 5, unit = MINUTES, threadMode = SEPARATE_THREAD)
  void onlyRefusalsEscapeADamagedTable(String text) throws IOException {
    Path table = write(text, "UTF-8");

    Mutations.check(
        table, Integer.getInteger("mutations", 300), () -> Allocation.bounded(() -> read(table)));
  }

  private Path write(String text, String encoding) throws IOException {
    byte[] bytes = text.replace("/", "\r\n").getBytes(Charset.forName(encoding));
    return Files.write(folder.resolve("points.csv"), bytes);
  }

  /** The class field is left for the engine to find. */
  private String read(Path table) {
    Scheduler scheduler = log.scheduler();
    VectorFile layer = VectorFile.read(new VectorSource(table, null), scheduler);
    String field = ClassField.choose(layer, "CLASS_FIELD", List.of(), scheduler);
    FeatureClasses classes = FeatureClasses.of(layer, field, null, scheduler);
    return TextGrids.text(LabelledAreas.read(layer, classes, GRID, scheduler).labels());
  }
}
