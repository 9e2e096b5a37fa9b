package org.landquilt.io.vector;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.landquilt.InputException;
import org.landquilt.raster.Scheduler;
import org.locationtech.jts.geom.Geometry;

/**
 * The fields of a table that say where its rows lie: x and y, or one field of geometry as text.
 *
 * @param y equal to {@code x} for a field of geometry
 */
record CoordinateFields(int x, int y) {
  /** Headings of x and of y, the most certain first. */
  private static final String[][] AXES = {
    {"x", "y"},
    {
      "easting|eastings|east|este|leste|rechtswert|rechts|ostwert|rw",
      "northing|northings|north|norte|hochwert|hoch|nordwert|hw"
    },
    {
      "lon|long|lng|longitude|longitud|longitudine|lange|laenge|langengrad|долгота|经度|経度",
      "lat|latitude|latitud|latitudine|breite|breitengrad|широта|纬度|緯度"
    },
    {"e|est|ost", "n|nord"}
  };

  /** Words that may stand beside an axis without a space, as in "xcoord" or "decimallatitude". */
  private static final Pattern AFFIXES =
      Pattern.compile("coord(inates?|enadas?|onnees?)?|koord(inate)?|decimal|point|utm|gps|pos");

  private static final Pattern GEOMETRY =
      Pattern.compile("wkt|wkt geom|geom|the geom|geometry|geometry wkt|geo|shape");

  /** The fields that these headings name as coordinates. */
  static Optional<CoordinateFields> named(List<String> headings) {
    return allNamed(headings).stream().findFirst();
  }

  /** Whether a field holds coordinates, judged by the names of all. */
  static boolean includes(List<String> headings, int field) {
    return allNamed(headings).stream().anyMatch(pair -> pair.x == field || pair.y == field);
  }

  /**
   * Turns the coordinates of each row of a table into its geometry. Rows with empty coordinates get
   * none.
   *
   * @param rowName how messages name a row, given its index
   * @throws InputException if no fields hold coordinates, or a value is not one
   */
  static VectorFile locate(VectorFile table, IntFunction<String> rowName, Scheduler log) {
    CoordinateFields found =
        allNamed(table.fields()).stream()
            .filter(pair -> pair.isFilledIn(table))
            .findFirst()
            .orElseGet(() -> byValues(table, log));
    List<Feature> rows = table.features();
    CoordinateText numbers =
        new CoordinateText(rows.stream().flatMap(row -> found.texts(row).stream()).toList());
    List<Feature> located = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      log.checkCancelled();
      List<String> texts = found.texts(rows.get(row));
      try {
        located.add(
            new Feature(found.geometry(texts, numbers), found.others(rows.get(row).values())));
      } catch (MalformedException e) {
        throw new InputException(
            "'" + table.source() + "', " + rowName.apply(row) + ": " + e.fault() + ".", e);
      }
    }
    return new VectorFile(table.source(), table.crs(), found.others(table.fields()), located);
  }

  /** The names or values of the fields that are not coordinates. */
  private <T extends @Nullable Object> List<T> others(List<T> all) {
    return IntStream.range(0, all.size()).filter(i -> i != x && i != y).mapToObj(all::get).toList();
  }

  private Geometry geometry(List<String> texts, CoordinateText numbers) throws MalformedException {
    if (texts.stream().anyMatch(CoordinateText::isBlank)) {
      return Geometries.EMPTY;
    }
    return x == y
        ? GeometryText.read(texts.get(0))
        : Geometries.point(numbers.parse(texts.get(0)), numbers.parse(texts.get(1)));
  }

  private List<String> texts(Feature row) {
    return List.of(row.text(x), row.text(y));
  }

  private boolean isFilledIn(VectorFile table) {
    return table.features().stream()
        .anyMatch(
            row -> texts(row).stream().allMatch(text -> text.chars().anyMatch(Character::isDigit)));
  }

  private static List<CoordinateFields> allNamed(List<String> headings) {
    List<String> words = headings.stream().map(CoordinateFields::words).toList();
    List<CoordinateFields> pairs = new ArrayList<>();
    // A heading that is only an axis, such as "x", is surer than one such as "x error".
    for (String others : List.of("", "(.* )?")) {
      for (String[] axes : AXES) {
        int x = find(words, others, axes[0]);
        int y = find(words, others, axes[1]);
        if (x >= 0 && y >= 0 && x != y) {
          pairs.add(new CoordinateFields(x, y));
        }
      }
      for (int field = 0; field < words.size() && others.isEmpty(); field++) {
        if (GEOMETRY.matcher(words.get(field).strip()).matches()) {
          pairs.add(new CoordinateFields(field, field));
        }
      }
    }
    return pairs;
  }

  private static int find(List<String> words, String others, String axis) {
    Pattern heading = Pattern.compile(others + "(" + axis + ") " + others);
    return IntStream.range(0, words.size())
        .filter(field -> heading.matcher(words.get(field)).matches())
        .findFirst()
        .orElse(-1);
  }

  /** A heading's words in plain lower case, each followed by a space: "X_Coord (m)" is "x m ". */
  private static String words(String heading) {
    String plain =
        Normalizer.normalize(heading, Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
            .toLowerCase(Locale.ROOT);
    return (AFFIXES.matcher(plain).replaceAll(" ") + " ").replaceAll("\\P{L}+", " ").stripLeading();
  }

  /** Under unknown headings, the first two neighbouring fields that look like coordinates. */
  private static CoordinateFields byValues(VectorFile table, Scheduler log) {
    for (int x = 0; x + 1 < table.fields().size(); x++) {
      if (looksLikeCoordinates(table, x) && looksLikeCoordinates(table, x + 1)) {
        log.info(
            "The coordinates of '"
                + table.source()
                + "' are taken from its columns '"
                + table.fields().get(x)
                + "' and '"
                + table.fields().get(x + 1)
                + "'.");
        return new CoordinateFields(x, x + 1);
      }
    }
    throw new InputException(
        "'"
            + table.source()
            + "' has no geometry, and none of its columns ("
            + Listing.of(table.fields())
            + ") holds coordinates. Head two columns x and y, or longitude and latitude.");
  }

  private static boolean looksLikeCoordinates(VectorFile table, int field) {
    List<String> texts =
        table.features().stream()
            .map(row -> row.text(field))
            .filter(text -> !CoordinateText.isBlank(text))
            .toList();
    return texts.stream().allMatch(CoordinateText::isNumber)
        && texts.stream().anyMatch(text -> !text.matches("-?\\d{1,4}"));
  }
}
