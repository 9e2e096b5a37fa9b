package org.landquilt.algorithms.change;

import java.util.List;
import org.landquilt.change.Transitions;
import org.landquilt.report.Figures;
import org.landquilt.report.Report;

/** The parts of a report that tell what changed between two maps. */
final class ChangeSections {
  private ChangeSections() {}

  /** Adds the flow chart, the transition table, and each class's gains and losses. */
  static void describe(Report report, Transitions transitions) {
    double total = transitions.changed() > 0 ? transitions.changed() : transitions.compared();
    if (transitions.changed() > 0) {
      report.heading("Where the changed land went").chart(FlowChart.of(transitions));
    }
    report
        .heading("Transitions in hectares")
        .paragraph("A row is a class at the earlier date. The marked cell is the part that stayed.")
        .matrix(
            transitions.classes(),
            "Earlier",
            "Later",
            (from, to) -> hectares(transitions.hectares(from, to), total))
        .heading("Gains and losses in hectares")
        .classTable(
            transitions.classes(),
            List.of("Earlier", "Lost", "Gained", "Later", "Net change"),
            label -> {
              double net = transitions.gained(label) - transitions.lost(label);
              return List.of(
                  hectares(transitions.earlier(label), total),
                  hectares(transitions.lost(label), total),
                  hectares(transitions.gained(label), total),
                  hectares(transitions.later(label), total),
                  (net > 0 ? "+" : "") + hectares(net, total));
            });
  }

  /** An area with two decimals, or with four where the whole change is under a hectare. */
  static String hectares(double area, double wholeChange) {
    return Figures.decimal(area, wholeChange > 0 && wholeChange < 1 ? 4 : 2);
  }
}
