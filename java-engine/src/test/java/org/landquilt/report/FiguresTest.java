package org.landquilt.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FiguresTest {
  @ParameterizedTest
  @ValueSource(longs = {0, 999, 1000, -999, -1000, 123_456, -123_456, 1_234_567, Long.MIN_VALUE})
  void countsAreGroupedAsByJavasFormatter(long value) {
    assertThat(Figures.count(value)).isEqualTo(String.format(Locale.ROOT, "%,d", value));
  }
}
