package org.landquilt.io.tiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ByteCodesTest {
  @ParameterizedTest
  @CsvSource({"0,1,NaN", "1,1,0", "500,1,255", "3000,30,0", "3000,200,NaN", "300,100000,85"})
  void skippingRunsGivesWhatLookingAtEveryPixelWould(int size, int runLength, double noData) {
    Random random = new Random(size + runLength);
    byte[] bytes = new byte[size];
    for (int i = 0; i < size; i++) {
      bytes[i] =
          i > 0 && random.nextInt(runLength) > 0 ? bytes[i - 1] : (byte) (85 * random.nextInt(4));
    }
    if (size > 100) {
      bytes[size - 1] = 7;
    }
    int[] codes =
        IntStream.range(0, size)
            .map(i -> (bytes[i] & 0xff) == noData ? GeoTiff.NO_CODE : bytes[i] & 0xff)
            .toArray();

    ByteCodes window = new ByteCodes(bytes, noData);

    assertArrayEquals(codes, window.recode(code -> code));
    assertArrayEquals(
        IntStream.of(codes).filter(code -> code != GeoTiff.NO_CODE).distinct().sorted().toArray(),
        window.distinct());
  }
}
