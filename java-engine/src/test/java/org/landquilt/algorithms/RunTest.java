package org.landquilt.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.landquilt.InputException;
import org.landquilt.algorithms.frame.Algorithm;
import org.landquilt.algorithms.frame.Declaration;
import org.landquilt.algorithms.frame.Group;
import org.landquilt.algorithms.frame.Origin;
import org.landquilt.algorithms.frame.Parameter;
import org.landquilt.algorithms.frame.Run;
import org.landquilt.io.Extent;
import org.landquilt.raster.Progress;

class RunTest {
  private static final Parameter<Path> IMAGE = Parameter.raster("INPUT", "Image").optional();
  private static final Parameter<Extent> EXTENT = Parameter.extent("EXTENT", "Extent").optional();
  private static final Parameter<Boolean> SWITCH = Parameter.toggle("SWITCH", "Switch");
  private static final Parameter<Path> MAP = Parameter.rasterOutput("MAP", "Map").optional();
  private static final Parameter<Path> OTHER = Parameter.rasterOutput("OTHER", "Other").optional();

  @TempDir Path folder;

  @Test
  void readsAnExtentAsQgisSpellsIt() {
    run(
        Map.of("EXTENT", List.of("15.4, -1.5e1,47.0,47.2 [EPSG:4326]")),
        Map.of(),
        run -> assertThat(run.get(EXTENT)).isEqualTo(new Extent(-15, 15.4, 47, 47.2, "EPSG:4326")));
    assertThat(Extent.parse("0,1e7,2.5,3")).hasToString("0,10000000,2.5,3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,2,3", "1,2,3,4,5", "1,1,3,4", "1,2,3,NaN", "1,2,3,1e999", "a,b,c,d"})
  void refusesWhatIsNoRectangle(String text) {
    assertThatThrownBy(() -> run(Map.of("EXTENT", List.of(text)), Map.of(), run -> {}))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("xmin,xmax,ymin,ymax");
  }

  @Test
  void aSwitchWithoutDefaultIsOffUntilSet() {
    assertThat(SWITCH.defaultValue()).isNull();
    run(Map.of(), Map.of(), run -> assertThat(run.isOn(SWITCH)).isFalse());
    run(Map.of("SWITCH", List.of("yes")), Map.of(), run -> assertThat(run.isOn(SWITCH)).isTrue());
  }

  @Test
  void namesALayerAsItsUserDoes() {
    Map<String, List<String>> texts = Map.of("INPUT", List.of("temp/copy.tif"));
    run(texts, Map.of(), run -> assertThat(run.nameOf(IMAGE)).isEqualTo("copy.tif"));
    run(
        texts,
        Map.of("INPUT", List.of(new Origin("Summer", "2020/summer.jp2"))),
        run -> {
          assertThat(run.nameOf(IMAGE)).isEqualTo("Summer");
          assertThat(run.texts(IMAGE)).containsExactly("2020/summer.jp2");
        });
  }

  @Test
  void comparesFilesAndNotTheirNames() throws IOException {
    Path image = Files.writeString(folder.resolve("image.tif"), "pixels");
    assertSameFile("INPUT", image, Files.createLink(folder.resolve("link.tif"), image));
    Path real = Files.createDirectory(folder.resolve("real"));
    Path alias = Files.createSymbolicLink(folder.resolve("alias"), real);
    assertSameFile("OTHER", real.resolve("new.tif"), alias.resolve("new.tif"));
    assertSameFile("OTHER", real.resolve("new.tif"), real.resolve("NEW.tif"));
  }

  private static void assertSameFile(String key, Path file, Path output) {
    var texts = Map.of(key, List.of(file.toString()), "MAP", List.of(output.toString()));
    assertThatThrownBy(() -> run(texts, Map.of(), run -> {}))
        .hasMessageContaining("are the same file");
  }

  private static void run(
      Map<String, List<String>> texts, Map<String, List<Origin>> origins, Consumer<Run> body) {
    Algorithm algorithm =
        new Algorithm() {
          @Override
          public Declaration declaration() {
            return Declaration.of("test", Group.INTERNAL, "Test")
                .parameters(IMAGE, EXTENT, SWITCH, MAP, OTHER)
                .build();
          }

          @Override
          public void run(Run run) {
            body.accept(run);
          }
        };
    Run.execute(algorithm, texts, origins, Progress.SILENT);
  }
}
