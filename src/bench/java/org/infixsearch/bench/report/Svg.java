package org.infixsearch.bench.report;

import java.util.Locale;
import org.infixsearch.bench.results.EnumNames;

/** The few shapes that the chart is made of. */
final class Svg {
  private static final String STYLE =
      """
      <style>
      text { font: 12px "DejaVu Sans", Verdana, sans-serif; fill: #24292f }
      .title { font-weight: bold; font-size: 13px }
      .note { fill: #57606a; font-size: 11px }
      .ahead { font-weight: bold }
      .behind { font-weight: bold; fill: #b3261e }
      </style>
      """;

  private final StringBuilder body = new StringBuilder();

  /** Where a text lies in relation to its point. */
  enum TextAnchor {
    START,
    MIDDLE,
    END
  }

  /** Draws a text whose middle is at the given height. */
  void text(double x, double y, TextAnchor anchor, String style, String text) {
    String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    add(
        String.format(
            Locale.ROOT,
            "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" class=\"%s\">%s</text>",
            x,
            y + 4,
            EnumNames.of(anchor),
            style,
            escaped.replaceAll("\\p{Cntrl}", " ")));
  }

  void box(double x, double y, double width, double height, String colour) {
    add(
        String.format(
            Locale.ROOT,
            "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\"/>",
            x,
            y,
            width,
            height,
            colour));
  }

  void dot(double x, double y, double radius, String colour) {
    add(
        String.format(
            Locale.ROOT,
            "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\" stroke=\"#fff\"/>",
            x,
            y,
            radius,
            colour));
  }

  private void add(String element) {
    body.append(element).append('\n');
  }

  /** Returns the picture on a white ground, so that it reads on a dark page too. */
  String document(int width, int height) {
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\""
        + " width=\"%s\" height=\"%s\" viewBox=\"0 0 %1$s %2$s\">\n".formatted(width, height)
        + "<title>Infix beside its peers</title>\n"
        + STYLE
        + "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
        + body
        + "</svg>\n";
  }
}
