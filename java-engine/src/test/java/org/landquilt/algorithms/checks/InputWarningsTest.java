package org.landquilt.algorithms.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.landquilt.raster.SampleType.FLOAT32;
import static org.landquilt.raster.SampleType.UINT16;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landquilt.algorithms.checks.Fields.Outcome;
import org.landquilt.raster.Window;

/** Input that would give a wrong map is named, and its sound twin is not. */
class InputWarningsTest {
  private static final String TRAIN = " TRAINING=@training.geojson OUTPUT=@map.tif";
  private static final Window WHOLE = Fields.GRID.bounds();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"maxlikelihood," + TRAIN, "isodata, OUTPUT=@map.tif", "components, OUTPUT=@map.tif"})
  void anEmptyBandIsNamedAndLeftOut(String algorithm, String rest) throws IOException {
    Fields fields = new Fields(folder);
    fields.image("gap.tif", UINT16, (scene, band) -> band == 2 ? 65_535 : scene[band]);

    Outcome all = fields.run(algorithm, "INPUT=@gap.tif " + rest);
    byte[] map = Files.readAllBytes(fields.path("map.tif"));
    Outcome chosen = fields.run(algorithm, "INPUT=@gap.tif BANDS=1,2,4 " + rest);

    assertThat(all.warnings()).singleElement().asString().contains("band 3 is empty", "1,2,4");
    assertThat(chosen.warnings()).isEmpty();
    assertThat(fields.path("map.tif")).hasBinaryContent(map);
  }

  @Test
  void aModelCannotDoWithoutABandButAnEmptySheetGivesAnEmptyMap() throws IOException {
    Fields fields = new Fields(folder);
    fields.image("gap.tif", UINT16, (scene, band) -> band == 2 ? 65_535 : scene[band]);
    fields.image("sea.tif", UINT16, (scene, band) -> 65_535);
    fields.run("maxlikelihood", "INPUT=@image.tif OUTPUT_MODEL=@m.json" + TRAIN);

    assertThatThrownBy(
            () -> fields.run("maxlikelihood", "INPUT=@gap.tif MODEL=@m.json OUTPUT=@b.tif"))
        .hasMessageContaining("band 3 is empty");
    assertThat(fields.run("maxlikelihood", "INPUT=@sea.tif MODEL=@m.json OUTPUT=@b.tif").warnings())
        .isEmpty();
  }

  @Test
  void rejectingMostPixelsIsToldFromHavingLittleData() throws IOException {
    Fields fields = new Fields(folder);
    fields.image(
        "shore.tif",
        UINT16,
        (scene, band) -> scene[3] > 2500 || scene[3] < 205 ? 65_535 : scene[band]);

    assertThat(fields.run("maxlikelihood", "INPUT=@image.tif REJECT=0.9" + TRAIN).warnings())
        .singleElement()
        .asString()
        .containsPattern("Most pixels \\(about (8[6-9]|9[0-4])%");
    assertThat(fields.run("maxlikelihood", "INPUT=@shore.tif REJECT=0.01" + TRAIN).warnings())
        .noneMatch(warning -> warning.contains("rejected"));
  }

  @Test
  void linearRadarIsToldFromDecibelsAndFromReflectance() throws IOException {
    Fields fields = new Fields(folder);
    Random random = new Random(1);
    // The mean of four looks, each exponentially distributed.
    Fields.Change power =
        (scene, band) ->
            Math.pow(scene[band] / 3000, 2) * random.doubles(4).map(u -> -Math.log(u) / 4).sum();
    fields.image("linear.tif", FLOAT32, 2, WHOLE, power);
    fields.image(
        "db.tif", FLOAT32, 2, WHOLE, (scene, band) -> 10 * Math.log10(power.value(scene, band)));
    fields.image("optical.tif", FLOAT32, (scene, band) -> Math.pow(scene[band] / 3000, 2));

    assertThat(fields.run("maxlikelihood", "INPUT=@linear.tif" + TRAIN).warnings())
        .singleElement()
        .asString()
        .contains("heavy tail", "decibels");
    assertThat(fields.run("maxlikelihood", "INPUT=@db.tif" + TRAIN).warnings()).isEmpty();
    assertThat(fields.run("maxlikelihood", "INPUT=@optical.tif" + TRAIN).warnings()).isEmpty();
  }

  @Test
  void aClassMapIsNoImage() throws IOException {
    Fields fields = new Fields(folder);
    fields.run("maxlikelihood", "INPUT=@image.tif TRAINING=@training.geojson OUTPUT=@own.tif");
    fields.image("foreign.tif", FLOAT32, 1, WHOLE, (scene, band) -> scene[3] > 1000 ? 41 : 11);

    assertThat(fields.run("maxlikelihood", "INPUT=@own.tif" + TRAIN).warnings().get(0))
        .contains("'own.tif' is a map that Landquilt made");
    assertThat(fields.run("isodata", "INPUT=@foreign.tif OUTPUT=@map.tif").warnings().get(0))
        .contains("like a class map");
  }

  @Test
  void theTrainingIsKnownAsAReferenceAfterTheMapIsCroppedAndCleaned() throws IOException {
    Fields fields = new Fields(folder);
    fields.squares("copy.geojson", 5, 6, field -> "'truth':" + (1 + Fields.cover(field)));
    fields.squares("other.geojson", 1, 4, field -> "'truth':" + (1 + Fields.cover(field)));
    fields.squares("all.geojson", 0, 16, field -> "'truth':" + (1 + Fields.cover(field)));
    double south = Math.min(Fields.GRID.transform().y(0, 3), Fields.GRID.transform().y(0, 50));
    fields.run(
        "maxlikelihood", "INPUT=@image.tif EXTENT=3,60," + south + "," + (south + 47) + TRAIN);
    fields.run("cleanup", "INPUT=@map.tif OUTPUT=@clean.tif");

    assertThat(fields.run("accuracy", "INPUT=@clean.tif REFERENCE=@copy.geojson").warnings())
        .singleElement()
        .asString()
        .contains("The reference is the training");
    for (String sound : List.of("other", "all")) {
      assertThat(
              fields
                  .run("accuracy", "INPUT=@clean.tif REFERENCE=@" + sound + ".geojson")
                  .warnings())
          .isEmpty();
    }
  }

  @Test
  void aReferenceMayMixNamesAndCodes() throws IOException {
    Fields fields = new Fields(folder);
    fields.squares(
        "training.geojson",
        5,
        6,
        field -> "'code':%s,'name':'%s'".formatted(1 + Fields.cover(field), name(field)));
    fields.squares(
        "mixed.geojson", 1, 4, field -> "'a':'" + (field < 8 ? name(field) : code(field)) + "'");
    fields.squares(
        "unsure.geojson", 1, 4, field -> "'a':'" + (field == 0 ? "unsure" : code(field)) + "'");
    fields.run("maxlikelihood", "INPUT=@image.tif NAME_FIELD=name" + TRAIN);

    Outcome mixed = fields.run("accuracy", "INPUT=@map.tif REFERENCE=@mixed.geojson");
    Outcome unsure = fields.run("accuracy", "INPUT=@map.tif REFERENCE=@unsure.geojson");

    assertThat(mixed.results()).containsEntry("OVERALL_ACCURACY", 1.0);
    assertThat(mixed.warnings()).isEmpty();
    assertThat(unsure.results()).containsEntry("OVERALL_ACCURACY", 0.9375);
    assertThat(unsure.warnings()).singleElement().asString().contains("'unsure'");
  }

  @Test
  void samplePointsAreNotTheirOwnReference() throws IOException {
    Fields fields = new Fields(folder);
    fields.run("maxlikelihood", "INPUT=@image.tif" + TRAIN);
    fields.run("samplepoints", "INPUT=@map.tif COUNT=200 OUTPUT=@points.gpkg");
    String assess = "INPUT=@map.tif REFERENCE=@points.gpkg";

    assertThatThrownBy(() -> fields.run("accuracy", assess))
        .hasMessageContaining("Field 'reference'")
        .hasMessageContaining("empty in every feature");
    assertThat(fields.run("accuracy", assess + " CLASS_FIELD=class_code").warnings())
        .singleElement()
        .asString()
        .contains("not the true one");
  }

  private static String name(int field) {
    return Fields.COVERS.get(Fields.cover(field));
  }

  private static String code(int field) {
    return Integer.toString(1 + Fields.cover(field));
  }
}
