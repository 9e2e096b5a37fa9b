package org.landquilt.algorithms.classify;

import java.util.List;
import org.landquilt.algorithms.frame.Parameter;
import org.landquilt.algorithms.frame.Run;
import org.landquilt.classify.ensemble.TrainingSuggestions.Place;
import org.landquilt.io.VectorSource;
import org.landquilt.io.vector.Field;
import org.landquilt.io.vector.GeoPackageWriter;
import org.landquilt.raster.Grid;
import org.landquilt.style.VectorStyles;
import org.landquilt.training.Legend;

/** The output SUGGESTIONS of {@code classify}. */
final class SuggestionsOutput {
  static final int COUNT = 20;

  static final Parameter<VectorSource> SUGGESTIONS =
      Parameter.vectorOutput("SUGGESTIONS", "Places to train next")
          .help(
              """
              Twenty numbered points where more training would help most, best first. Add training at
              the first ten that you can identify, and run again.
              """)
          .optional();

  private static final List<Field> FIELDS =
      List.of(
          Field.integer("rank"),
          Field.text("mapped_as"),
          Field.text("alternative"),
          Field.real("confidence"),
          Field.real("doubt_share"));

  private SuggestionsOutput() {}

  /** Writes the layer if it is asked for. The places lie on {@code grid}. */
  static void write(Run run, List<Place> places, Grid grid, Legend legend) {
    if (!run.has(SUGGESTIONS)) {
      return;
    }
    GeoPackageWriter points =
        GeoPackageWriter.points(
            run.files(), run.get(SUGGESTIONS), grid.crs(), FIELDS, VectorStyles.rankedPoints());
    int rank = 0;
    for (Place place : places) {
      double column = place.column() + 0.5;
      double row = place.row() + 0.5;
      points.addPoint(
          grid.transform().x(column, row),
          grid.transform().y(column, row),
          ++rank,
          legend.name(place.label()),
          legend.name(place.alternative()),
          place.confidence(),
          place.share());
    }
  }
}
