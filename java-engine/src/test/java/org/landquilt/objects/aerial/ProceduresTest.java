package org.landquilt.objects.aerial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.landquilt.objects.Rule;
import org.landquilt.objects.Voting;
import org.landquilt.raster.Band;
import org.landquilt.raster.Grid;
import org.landquilt.raster.MemoryRaster;
import org.landquilt.raster.Raster;
import org.landquilt.raster.SampleType;
import org.landquilt.raster.Scheduler;
import org.landquilt.raster.Window;
import org.landquilt.segment.multiresolution.Criterion;
import org.landquilt.segment.multiresolution.Multiresolution;

class ProceduresTest {
  private static final Scheduler SCHEDULER = Scheduler.of(1);
  private static final int SIDE = 40;
  private static final Grid GRID = Grid.of(SIDE, SIDE);
  private static final Window ALL = GRID.bounds();

  @Test
  void segmentsStopAtBordersThatTheFirstBandDoesNotShow() {
    Raster image = quadrants(3);
    Scales scales = new Scales(20, 10, 0);
    int[] segments =
        SegmentedPhoto.of(image, null, recipe(image, Procedure.VOTING), scales, SCHEDULER)
            .segments(scales.fine())
            .read(ALL);
    long pieces = pixels().map(i -> 4 * segments[i] + quadrant(i)).distinct().count();
    assertThat(pieces).isEqualTo(IntStream.of(segments).distinct().count()).isLessThan(200);
  }

  @Test
  void thePapersCoarseLevelGrowsFromPixelsAndHoldsTheFineOne() {
    Raster image = quadrants(1);
    Recipe recipe = recipe(image, Procedure.PAPER);
    SegmentedPhoto photo = SegmentedPhoto.of(image, null, recipe, new Scales(30, 8, 0), SCHEDULER);
    Raster bands = recipe.channels().forSegments(image, SCHEDULER);
    int[] alone =
        new Multiresolution(bands, null, Criterion.of(0.1, 0.5, 2))
            .segment(new double[] {30}, SCHEDULER)
            .level(0)
            .read(ALL);
    int[] parents = photo.parents(8, 30);
    assertThat(photo.segments(30).read(ALL)).isEqualTo(alone);
    assertThat(IntStream.of(photo.segments(8).read(ALL)).map(fine -> parents[fine]).toArray())
        .isEqualTo(alone);
    assertThat(photo.segmentCount(8)).isGreaterThan(photo.segmentCount(30));
    // The photo, its median, three Gauss filters, and three measures in three windows.
    assertThat(photo.featuresInContext(8, new Scales(30, 8, 0)).width()).isEqualTo(14);
  }

  private static Recipe recipe(Raster image, Procedure procedure) {
    Channels channels = Channels.measure(image, Channels.PAPERS_WINDOWS, SCHEDULER);
    return new Recipe(channels, 0.5, 0.5, new Voting(Rule.NEAREST_NEIGHBOUR, 1), procedure);
  }

  /** The first band is noise, the second parts left from right, and the third top from bottom. */
  private static Raster quadrants(int bandCount) {
    Random random = new Random(1);
    float[][] bands = new float[bandCount][SIDE * SIDE];
    for (int band = 0; band < bandCount; band++) {
      for (int i = 0; i < SIDE * SIDE; i++) {
        bands[band][i] = random.nextFloat() + ((quadrant(i) & band) == 0 ? 0 : 100);
      }
    }
    return new MemoryRaster(
        GRID, Collections.nCopies(bandCount, new Band("Band", SampleType.FLOAT32)), bands);
  }

  private static int quadrant(int pixel) {
    return (pixel % SIDE < 17 ? 0 : 1) + (pixel / SIDE < 23 ? 0 : 2);
  }

  private static IntStream pixels() {
    return IntStream.range(0, SIDE * SIDE);
  }
}
