package org.landquilt.algorithms.checks;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.landquilt.io.raster.ClassRaster;
import org.landquilt.io.raster.CodedMap;
import org.landquilt.training.ClassMap;
import org.landquilt.training.TrainingSketch;

/**
 * The {@link TrainingSketch} in a map's metadata, by which {@code accuracy} knows a reference that
 * trained the map. Its text is the number of pixels and then the hashes, parted by spaces.
 */
public final class TrainingMark {
  private static final String KEY = "LANDQUILT_TRAINING";
  private static final Pattern FORM = Pattern.compile("\\d{1,15}( \\p{XDigit}{1,8}){1,256}");

  private TrainingMark() {}

  public static void put(ClassRaster map, TrainingSketch sketch) {
    map.putMetadata(
        KEY,
        Arrays.stream(sketch.hashes())
            .mapToObj(Integer::toHexString)
            .collect(Collectors.joining(" ", sketch.pixels() + " ", "")));
  }

  /** Nothing for a map that is not a file, has no mark, or has a broken one. */
  public static Optional<TrainingSketch> of(ClassMap map) {
    String text = map.labels() instanceof CodedMap file ? file.file().metadata().get(KEY) : null;
    if (text == null || !FORM.matcher(text).matches()) {
      return Optional.empty();
    }
    String[] words = text.split(" ", -1);
    int[] hashes =
        Arrays.stream(words).skip(1).mapToInt(word -> Integer.parseUnsignedInt(word, 16)).toArray();
    return Optional.of(new TrainingSketch(Long.parseLong(words[0]), hashes));
  }

  /** Gives a map that is made from another the other's mark. */
  public static void copy(ClassMap from, ClassRaster to) {
    of(from).ifPresent(sketch -> put(to, sketch));
  }
}
