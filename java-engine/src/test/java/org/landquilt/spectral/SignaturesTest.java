package org.landquilt.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.landquilt.raster.Raster;
import org.landquilt.raster.Scheduler;
import org.landquilt.testing.TextGrids;
import org.landquilt.training.ClassMap;
import org.landquilt.training.Legend;
import org.landquilt.training.Training;

class SignaturesTest {
  private static final Legend TWO = TextGrids.legend("water", "forest");

  private static Signatures measure(String labels, String... bands) {
    Raster image = TextGrids.raster(bands);
    Scheduler scheduler = Scheduler.of(2);
    return Signatures.measure(
        image,
        Training.collect(image, new ClassMap(TWO, TextGrids.labels(labels)), scheduler),
        scheduler);
  }

  private static List<String> warnings(String labels, String... bands) {
    return new Regularisation(measure(labels, bands))
        .warnings(TWO, TextGrids.raster(bands).bands());
  }

  @Test
  void measuresMeanAndSampleCovariance() {
    Signature water = measure("1 1 1 2", "1 2 6 0", "2 4 3 0").get(1);
    assertThat(water.mean()).containsExactly(3, 3);
    assertThat(water.covariance()).isDeepEqualTo(new double[][] {{7, 0.5}, {0.5, 1}});
  }

  @Test
  void joinsPartsWithoutLosingPrecisionToAnOffset() {
    float[][] values = {{1e7f + 1, 1e7f + 2, 1e7f + 6}};
    Moments first = new Moments(1);
    Moments second = new Moments(1);
    first.add(values, 0);
    second.add(values, 1);
    second.add(values, 2);
    first.add(second);
    assertThat(first.signature().covariance()[0][0]).isEqualTo(7);
  }

  @Test
  void leavesSoundCovariancesAlone() {
    assertThat(warnings("1 1 1 1 2 2 2 2", "1 2 6 3 9 8 7 9", "2 4 3 1 5 5 7 8")).isEmpty();
  }

  @Test
  void namesAConstantAndARepeatedBand() {
    String band = "1 2 6 3 9 8 7 9";
    assertThat(warnings("1 1 1 1 2 2 2 2", "4 4 4 4 4 4 4 4", band, band))
        .satisfiesExactly(
            first -> assertThat(first).startsWith("Band 1 is constant"),
            second -> assertThat(second).startsWith("Band 3 repeats"));
  }

  @Test
  void namesAClassThatIsFlatOrUnderSampled() {
    assertThat(warnings("1 1 1 1 2 2 2 2 2", "1 2 6 3 9 8 7 9 8", "0 0 0 0 5 5 7 8 6"))
        .singleElement()
        .asString()
        .startsWith("Class 'water' is constant in Band 2");
    assertThat(warnings("1 1 1 1 1 1 2", "1 2 6 3 2 4 9", "2 4 3 1 5 2 8"))
        .singleElement()
        .asString()
        .startsWith("Class 'forest' has only 1 training pixels for 2 bands");
  }

  @Test
  void aScarceClassBorrowsTheHarmonicMeanOfTheSoundCovariances() {
    // The inverses, [2 -1; -1 2] / 3 and I / 1000, weigh 1 to 3.
    List<Signature> classes =
        List.of(
            new Signature(11, new double[2], new double[][] {{2, 1}, {1, 2}}),
            new Signature(31, new double[2], new double[][] {{1000, 0}, {0, 1000}}),
            new Signature(1, new double[2], new double[2][2]));
    double diagonal = 1 / 6.0 + 0.00075;
    double determinant = diagonal * diagonal - 1 / 144.0;
    assertThat(new Regularisation(new Signatures(classes, true)).covariance(3)[0])
        .containsExactly(
            new double[] {diagonal / determinant, 1 / 12.0 / determinant}, within(1e-9));
    assertThat(new Regularisation(new Signatures(classes)).covariance(3)[0])
        .containsExactly(new double[] {750.5, 0.25}, within(1e-9));
  }

  @Test
  void measuredSignaturesKeepTheHarmonicBlendInFewerBands() {
    assertThat(measure("1 1 1 2", "1 2 6 0", "2 4 3 0").select(1).harmonicBlend()).isTrue();
  }

  @Test
  void jeffriesMatusitaFollowsItsFormula() {
    // Means 0 and 4, variances 1 and 4: B = 16 / (8 * 2.5) + ln(2.5 / 2) / 2.
    double distance =
        new Separability(measure("1 1 1 2 2 2", "-1 0 1 2 4 6"), Scheduler.of(1)).between(1, 2);
    assertThat(distance).isCloseTo(2 * (1 - Math.exp(-0.8 - Math.log(1.25) / 2)), within(1e-12));
  }

  @Test
  void findsTheBandsThatSeparate() {
    Signatures signatures =
        measure("1 1 1 1 2 2 2 2", "1 3 2 5 4 6 5 8", "1 2 4 3 1 2 4 3", "5 1 2 2 8 5 6 7");
    assertThat(Separability.bestBandPair(signatures, Scheduler.of(1))).containsExactly(0, 2);
  }
}
