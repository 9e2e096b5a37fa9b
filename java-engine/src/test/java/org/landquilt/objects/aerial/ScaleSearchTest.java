package org.landquilt.objects.aerial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landquilt.objects.Lesson;
import org.landquilt.objects.Rule;
import org.landquilt.objects.Voting;
import org.landquilt.raster.Grid;
import org.landquilt.raster.LabelRaster;
import org.landquilt.raster.MemoryLabels;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.PixelHash;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.testing.TextGrids;
import org.landquilt.texture.glcm.ValueRange;
import org.landquilt.training.ClassMap;
import org.landquilt.training.Samples;
import org.landquilt.training.Training;

class ScaleSearchTest {
  private static final Scheduler SCHEDULER = Scheduler.of(2);
  private static final ValueRange BYTES = new ValueRange(0, 255);
  private static final Recipe RECIPE =
      new Recipe(
          new Channels(1, new Tones(BYTES, BYTES), List.of(5)),
          0.3,
          0.5,
          new Voting(Rule.KERNEL, 1));

  @Test
  void aContrastyPhotoGetsALargerScaleThanAFaintOne() {
    assertThat(choose(photo(200), null, null, null).fine())
        .isGreaterThan(2 * choose(photo(5), null, null, null).fine());
  }

  @ParameterizedTest
  @CsvSource({"250, 35, ", "3, , ", "41, , 40.5", ", , 900", ", , 0", ", 1, "})
  void keepsWhatIsGivenAndFitsTheRestBetween(
      @Nullable Double coarse, @Nullable Double fine, @Nullable Double correction) {
    Scales scales = choose(photo(60), coarse, fine, correction);
    assertThat(scales.coarse()).isEqualTo(coarse != null ? coarse : 4 * scales.fine());
    assertThat(scales.fine()).isEqualTo(fine != null ? fine : scales.fine());
    assertThat(scales.correction()).isEqualTo(correction != null ? correction : scales.fine() / 2);
  }

  @Test
  void aLargeSheetIsTriedOnBlocksThatHoldEveryClass() {
    Grid grid = Grid.of(2100, 1300);
    MemoryRaster image = MemoryRaster.allocate(grid, 1);
    MemoryLabels areas = MemoryLabels.allocate(grid);
    for (int i = 0; i < areas.labels().length; i += 1009) {
      areas.labels()[i] = 1;
      image.values()[0][i] = 1;
    }
    areas.labels()[areas.labels().length - 1] = 2;
    image.values()[0][areas.labels().length - 1] = 2;
    Training training = training(image, areas);
    BlockSample mosaic = BlockSample.ofTraining(training);
    Raster part = mosaic.of(image);
    Samples samples = Lesson.draw(mosaic.training(training, part, SCHEDULER));
    float[] values = samples.values(part, SCHEDULER)[0];
    assertThat(samples.size()).isLessThan((int) training.pixelCount(1));
    assertThat(samples.labels())
        .contains(1, 2)
        .isEqualTo(IntStream.range(0, values.length).map(i -> (int) values[i]).toArray());
  }

  private static Scales choose(
      MemoryRaster photo,
      @Nullable Double coarse,
      @Nullable Double fine,
      @Nullable Double correction) {
    MemoryLabels areas = MemoryLabels.allocate(photo.grid());
    Arrays.setAll(areas.labels(), i -> i % 32 == 16 && i / 64 % 16 == 8 ? 1 + i % 64 / 32 : 0);
    var given =
        new ScaleSearch.Given(
            Optional.ofNullable(coarse),
            Optional.ofNullable(fine),
            Optional.ofNullable(correction));
    return ScaleSearch.choose(photo, null, RECIPE, given, training(photo, areas), null, SCHEDULER);
  }

  private static Training training(Raster image, LabelRaster areas) {
    return Training.collect(image, new ClassMap(TextGrids.legend("a", "b"), areas), SCHEDULER);
  }

  /** Squares of random tone on the left, and a plain on the right. */
  private static MemoryRaster photo(int contrast) {
    MemoryRaster photo = MemoryRaster.allocate(Grid.of(64, 64), 1);
    for (int i = 0; i < 64 * 64; i++) {
      double tone = i % 64 < 32 ? PixelHash.uniform(1, i % 64 / 4, i / 64 / 4) : 1.2;
      photo.values()[0][i] = (float) (contrast * tone);
    }
    return photo;
  }
}
