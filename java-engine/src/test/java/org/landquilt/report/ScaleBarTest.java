package org.landquilt.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landquilt.io.crs.WktCrs;
import org.landquilt.raster.Affine;
import org.landquilt.raster.Crs;
import org.landquilt.raster.Grid;

class ScaleBarTest {
  /** At 60° north a degree of longitude is 55.8 km, and Web Mercator is stretched twice. */
  @ParameterizedTest
  @CsvSource({
    "EPSG:32633, 30, 4000000, 10 km, 0.333, 2",
    "EPSG:2264, 2, 700000, 200 m, 0.328, 2",
    "EPSG:4326, 0.001, 60.25, 20 km, 0.358, 1",
    "EPSG:3857, 1, 8399988, 200 m, 0.399, 2",
    ", 1, 0, 200 pixels, 0.2, 2"
  })
  void theBarHasItsLengthOnTheGround(
      String code, double pixel, double top, String label, double share, double aspect) {
    Crs crs = code == null ? Crs.NONE : new WktCrs(code);

    ScaleBar bar = ScaleBar.of(new Grid(1000, 500, new Affine(0, pixel, 0, top, 0, -pixel), crs));

    assertThat(bar.label()).isEqualTo(label);
    assertThat(bar.share()).isCloseTo(share, within(0.002));
    assertThat(bar.aspect()).isCloseTo(aspect, within(0.01));
  }
}
