package org.landquilt.report;

import java.util.Locale;
import org.landquilt.style.Markup;

/** A drawing for a report, in pixels from the top left. Colours are 0xRRGGBB. */
public final class Svg {
  /** Which point of a text lies at its position. */
  public enum Anchor {
    START,
    MIDDLE,
    END
  }

  private final StringBuilder markup = new StringBuilder();

  /** The description is for readers who cannot see the drawing. */
  public Svg(int width, int height, String description) {
    add(
        "<svg role=\"img\" aria-label=\"%s\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %2$d %3$d\">",
        Markup.escape(description), width, height);
  }

  public Svg rectangle(double x, double y, double width, double height, int rgb) {
    return add(
        "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\"/>",
        x, y, width, height, Markup.hex(rgb));
  }

  public Svg line(double x1, double y1, double x2, double y2, int rgb) {
    return add(
        "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" stroke=\"%s\"/>",
        x1, y1, x2, y2, Markup.hex(rgb));
  }

  /** An outlined, lightly filled shape. */
  public Svg polygon(double[] xs, double[] ys, int rgb) {
    return add(
        "<polygon points=\"%s\" fill=\"%s\" fill-opacity=\".18\" stroke=\"%2$s\" stroke-width=\"2\"/>",
        points(xs, ys), Markup.hex(rgb));
  }

  /** A half-transparent shape without an outline. */
  Svg ribbon(double[] xs, double[] ys, int rgb) {
    return add(
        "<polygon points=\"%s\" fill=\"%s\" fill-opacity=\".55\"/>",
        points(xs, ys), Markup.hex(rgb));
  }

  private static String points(double[] xs, double[] ys) {
    StringBuilder points = new StringBuilder();
    for (int i = 0; i < xs.length; i++) {
      points.append(String.format(Locale.ROOT, "%.1f,%.1f ", xs[i], ys[i]));
    }
    return points.toString();
  }

  public Svg text(double x, double y, Anchor anchor, String text) {
    return add(
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>",
        x, y, anchor.name().toLowerCase(Locale.ROOT), Markup.escape(text));
  }

  /** Centred text that reads upwards. */
  public Svg uprightText(double x, double y, String text) {
    return add(
        "<text transform=\"translate(%.1f %.1f) rotate(-90)\" text-anchor=\"middle\">%s</text>",
        x, y, Markup.escape(text));
  }

  String markup() {
    return "<p>" + markup + "</svg></p>\n";
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private Svg add(String format, Object... values) {
    markup.append(String.format(Locale.ROOT, format, values)).append('\n');
    return this;
  }
}
