package org.landquilt.report;

import java.util.List;
import org.landquilt.accuracy.ConfusionMatrix;
import org.landquilt.accuracy.StratifiedEstimates;
import org.landquilt.accuracy.StratifiedEstimates.Estimate;
import org.landquilt.training.Legend;

/** The parts of a report that show a confusion matrix and what follows from it. */
public final class AccuracySections {
  private AccuracySections() {}

  public static void confusion(Report report, ConfusionMatrix matrix, Legend legend) {
    report
        .heading("Confusion matrix")
        .matrix(
            legend,
            "Map class (rows)",
            "Reference class (columns)",
            (row, column) -> Figures.count(matrix.count(row, column)))
        .heading("Accuracy by class")
        .paragraph(
            "Producer's accuracy is the share of a reference class that the map finds. User's accuracy"
                + " is the share of a mapped class that is right. F1 is their harmonic mean.")
        .classTable(
            legend,
            List.of("Reference samples", "Map samples", "Producer's", "User's", "F1"),
            label ->
                List.of(
                    Figures.count(matrix.referenceTotal(label)),
                    Figures.count(matrix.mapTotal(label)),
                    Figures.percent(matrix.producersAccuracy(label)),
                    Figures.percent(matrix.usersAccuracy(label)),
                    Figures.percent(matrix.f1(label))))
        .paragraph("Producer's accuracy:")
        .chart(
            Charts.bars(
                "Producer's accuracy by class",
                legend,
                matrix::producersAccuracy,
                1,
                Figures::percent))
        .paragraph("User's accuracy:")
        .chart(
            Charts.bars(
                "User's accuracy by class", legend, matrix::usersAccuracy, 1, Figures::percent));
  }

  /** Areas are in hectares. */
  public static void areaAdjusted(
      Report report, StratifiedEstimates estimates, double[] mapped, Legend legend) {
    report
        .heading("Area-adjusted estimates")
        .paragraph(
            "Overall accuracy is "
                + percent(estimates.overallAccuracy())
                + ". These estimates weight"
                + " each class by its area on the map, and ± gives the 95% interval. They hold only if"
                + " the reference is a random sample within each map class, such as samplepoints"
                + " draws; for polygons or a raster the intervals are too narrow.");
    if (estimates.coverage() < 1) {
      report.warning(
          "Only "
              + Figures.percent(estimates.coverage())
              + " of the map lies in classes that have a sample. The estimates speak of that part.");
    }
    report.classTable(
        legend,
        List.of("Mapped hectares", "Estimated hectares", "Producer's", "User's"),
        label ->
            List.of(
                Figures.decimal(mapped[label], 2),
                Figures.decimal(estimates.area(label).value(), 2)
                    + " ± "
                    + Figures.decimal(estimates.area(label).margin(), 2),
                percent(estimates.producersAccuracy(label)),
                percent(estimates.usersAccuracy(label))));
  }

  private static String percent(Estimate estimate) {
    String margin = " ± " + Figures.percent(estimate.margin());
    return Figures.percent(estimate.value()) + (Double.isNaN(estimate.value()) ? "" : margin);
  }
}
