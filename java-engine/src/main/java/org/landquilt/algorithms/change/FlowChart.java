package org.landquilt.algorithms.change;

import java.util.stream.IntStream;
import org.landquilt.change.Transitions;
import org.landquilt.report.Svg;
import org.landquilt.report.Svg.Anchor;
import org.landquilt.training.Legend;

/**
 * A Sankey diagram of the area that changed class: losses on the left, gains on the right. Land
 * that stayed is left out, since it would usually dwarf the rest.
 */
final class FlowChart {
  private static final int NAMES = 250;
  private static final int SPAN = 340;
  private static final int BAR = 14;
  private static final int TOP = 28;
  private static final int FLOW_HEIGHT = 280;

  /** Wide enough that the names of two thin bars do not touch. */
  private static final int GAP = 16;

  private static final int CURVE_POINTS = 24;
  private static final int LONGEST_NAME = 24;

  private FlowChart() {}

  /** Takes transitions in which some area changed. */
  static Svg of(Transitions transitions) {
    Legend classes = transitions.classes();
    double scale = FLOW_HEIGHT / transitions.changed();
    double[] lost = new double[classes.size() + 1];
    double[] gained = new double[classes.size() + 1];
    for (int label = 1; label <= classes.size(); label++) {
      lost[label] = transitions.lost(label);
      gained[label] = transitions.gained(label);
    }
    long bars = Math.max(barCount(lost), barCount(gained));
    Svg svg =
        new Svg(
            2 * (NAMES + BAR) + SPAN,
            (int) (TOP + FLOW_HEIGHT + GAP * bars),
            "The area that changed, flowing from its earlier class to its later class");
    svg.text(NAMES + BAR, 14, Anchor.END, "Lost by")
        .text(NAMES + BAR + SPAN, 14, Anchor.START, "Gained by");
    double[] left = drawBars(svg, classes, lost, scale, true);
    double[] right = drawBars(svg, classes, gained, scale, false);
    for (int from = 1; from <= classes.size(); from++) {
      for (int to = 1; to <= classes.size(); to++) {
        double thickness = from == to ? 0 : scale * transitions.hectares(from, to);
        if (thickness >= 0.05) {
          drawRibbon(svg, left[from], right[to], thickness, classes.get(from).rgb());
        }
        left[from] += thickness;
        right[to] += thickness;
      }
    }
    return svg;
  }

  private static long barCount(double[] hectares) {
    return IntStream.range(1, hectares.length).filter(label -> hectares[label] > 0).count();
  }

  /** Returns the top of each class's bar. */
  private static double[] drawBars(
      Svg svg, Legend classes, double[] hectares, double scale, boolean onLeft) {
    double[] tops = new double[hectares.length];
    double x = onLeft ? NAMES : NAMES + BAR + SPAN;
    double y = TOP;
    for (int label = 1; label < hectares.length; label++) {
      if (hectares[label] > 0) {
        double height = scale * hectares[label];
        String name = classes.name(label);
        String shown =
            name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME - 1) + "…" : name;
        svg.rectangle(x, y, BAR, Math.max(1, height), classes.get(label).rgb())
            .text(
                onLeft ? x - 6 : x + BAR + 6,
                y + height / 2 + 4,
                onLeft ? Anchor.END : Anchor.START,
                shown
                    + ", "
                    + ChangeSections.hectares(hectares[label], FLOW_HEIGHT / scale)
                    + " ha");
        tops[label] = y;
        y += height + GAP;
      }
    }
    return tops;
  }

  private static void drawRibbon(Svg svg, double start, double end, double thickness, int rgb) {
    double[] xs = new double[2 * (CURVE_POINTS + 1)];
    double[] ys = new double[xs.length];
    for (int i = 0; i <= CURVE_POINTS; i++) {
      double along = (double) i / CURVE_POINTS;
      int back = xs.length - 1 - i;
      xs[i] = NAMES + BAR + SPAN * along;
      xs[back] = xs[i];
      ys[i] = start + (end - start) * along * along * (3 - 2 * along);
      ys[back] = ys[i] + thickness;
    }
    svg.polygon(xs, ys, rgb);
  }
}
