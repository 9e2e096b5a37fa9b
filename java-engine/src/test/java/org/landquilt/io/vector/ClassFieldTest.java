package org.landquilt.io.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.landquilt.io.VectorSource;
import org.landquilt.raster.Crs;
import org.landquilt.training.LandClass;

class ClassFieldTest {
  private static final List<String> COVERS = List.of("water", "forest", "crop", "town");

  private final Warnings log = new Warnings();

  @Test
  void theOneFieldThatFitsIsChosen() {
    VectorFile layer =
        layer(
            16,
            "fid,plot,area,date,by,colour,note,cover",
            i ->
                List.of(
                    i,
                    100 + i,
                    i % 2 + 0.5,
                    "2024-05-0" + (1 + i % 2),
                    "me",
                    "#00ff0" + i % 4,
                    i < 2 ? "wet " + i : "",
                    COVERS.get(i % 4)));

    assertThat(choose(layer)).isEqualTo("cover");
    assertThat(choose(layer(4, "id,cover", i -> List.of(i, COVERS.get(i))))).isEqualTo("cover");
  }

  @Test
  void severalFieldsThatFitAreNamed() {
    VectorFile layer = layer(16, "id,code,name", i -> List.of(i, i % 4, COVERS.get(i % 4)));

    assertThatThrownBy(() -> choose(layer))
        .hasMessage(
            "CLASS_FIELD is missing. Choose one of the fields of 'a.gpkg' that fit: 'code', 'name'.");
    assertThat(ClassField.choose(layer, "", List.of("name"), log.scheduler())).isEqualTo("code");
    assertThatThrownBy(() -> choose(layer(30, "fid,plot", i -> List.of(i, i))))
        .hasMessageContaining("No field of 'a.gpkg' looks like classes");
  }

  @ParameterizedTest
  @CsvSource({"id, 8", "plot, 16", "code, 64"})
  void aFieldThatNumbersTheFeaturesIsToldFromTheRightOne(String field, int count) {
    VectorFile layer = layer(count, field + ",cover", i -> List.of(i, COVERS.get(i % 4)));

    ClassField.warnIfIdentifier(layer, field, null, log.scheduler());

    assertThat(log.messages())
        .singleElement()
        .asString()
        .contains(count + " values in " + count + " features", "seem to be in 'cover'");
  }

  @Test
  void oneFeatureForEachClassIsSound() {
    VectorFile layer =
        layer(24, "code,name,group", i -> List.of(i, "crop " + (char) ('a' + i), i % 2));

    ClassField.warnIfIdentifier(layer, "code", "name", log.scheduler());
    ClassField.warnIfIdentifier(layer, "name", null, log.scheduler());
    ClassField.warnIfIdentifier(layer(5, "id", i -> List.of(i)), "id", null, log.scheduler());

    assertThat(log.messages()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"'10,20,10,20,n/a', n/a", "'10,20,20,10,forest', forest", "'10,?,20,?', ?"})
  void strayTextLeavesTheCodesAsTheyAre(String values, String stray) {
    FeatureClasses classes = classes(values);

    assertThat(classes.legend().classes()).extracting(LandClass::code).containsExactly(10, 20);
    assertThat(classes.labels()[classes.labels().length - 1]).isZero();
    assertThat(log.messages()).singleElement().asString().contains("'" + stray + "'", "left out");
  }

  @Test
  void namesMixedWithCodesAreNamed() {
    assertThat(classes("1,2,water,forest,1,water").legend().size()).isEqualTo(4);
    assertThat(log.messages())
        .singleElement()
        .asString()
        .contains("mixes names ('forest', 'water') with codes ('1', '2')");
  }

  @ParameterizedTest
  @CsvSource({
    "'forest,forrest,water', '''forest'' (1) and ''forrest'' (1)'",
    "'Water,water,wtaer', '''Water'' (2) and ''wtaer'' (1)'",
    "'crop,crop,crops', '''crop'' (2) and ''crops'' (1)'",
    "'forêt,foret,forêt', '''foret'' (1) and ''forêt'' (2)'",
    "'bare soil,bare_soil', '''bare soil'' (1) and ''bare_soil'' (1)'"
  })
  void aNameOneLetterFromAnotherIsNamed(String values, String pair) {
    classes(values);

    assertThat(log.messages()).singleElement().asString().contains(pair);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "crop 1,crop 1,crop 2,crop 12",
        "forest A,forest B,forest II,forest III",
        "pine,vine,peat,pear",
        "oak,oak,oak,oat",
        "10,20,30"
      })
  void namesThatDifferOnPurposeAreSound(String values) {
    classes(values);

    assertThat(log.messages()).isEmpty();
  }

  private String choose(VectorFile layer) {
    return ClassField.choose(layer, "CLASS_FIELD", List.of(), log.scheduler());
  }

  private FeatureClasses classes(String values) {
    String[] texts = values.split(",", -1);
    VectorFile layer = layer(texts.length, "class", i -> List.of(texts[i]));
    return FeatureClasses.of(layer, "class", null, log.scheduler());
  }

  private static VectorFile layer(int count, String fields, IntFunction<List<?>> row) {
    List<Feature> features =
        IntStream.range(0, count)
            .mapToObj(
                i -> new Feature(Geometries.EMPTY, new ArrayList<@Nullable Object>(row.apply(i))))
            .toList();
    VectorSource source = new VectorSource(Path.of("a.gpkg"), null);
    return new VectorFile(source, Crs.NONE, List.of(fields.split(",", -1)), features);
  }
}
