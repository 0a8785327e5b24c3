package org.eegflow.pipeline.internal.report;

import java.util.List;

/** The area of a chart in which values are drawn, and the labels around it. */
record PlotArea(double left, double top, double width, double height) {
  static final double PICTURE_WIDTH = 520;

  /** About how wide a character of a label is. */
  static final double CHARACTER = 6.6;

  private static final double LINE = 14;
  private static final int LONGEST_LABEL = 22;

  double right() {
    return left + width;
  }

  double bottom() {
    return top + height;
  }

  double x(double share) {
    return left + share * width;
  }

  double y(double share) {
    return bottom() - share * height;
  }

  static String shortened(String label) {
    return label.codePointCount(0, label.length()) <= LONGEST_LABEL
        ? label
        : label.substring(0, label.offsetByCodePoints(0, LONGEST_LABEL - 1)) + "…";
  }

  static double widthOf(List<String> labels) {
    return CHARACTER * labels.stream().mapToInt(each -> shortened(each).length()).max().orElse(0);
  }

  /** The room that these column names take below a frame of this width. */
  static double roomBelow(List<String> names, double width) {
    return slants(names, width) ? LINE + 0.77 * widthOf(names) : LINE + 8;
  }

  private static boolean slants(List<String> names, double width) {
    return !FigureSection.areNumbers(names) && (widthOf(names) + 6) * names.size() > width;
  }

  /** Grid lines and their values on the left. */
  void valuesAtLeft(Markup svg, Axis axis, String title) {
    for (double tick : axis.ticks()) {
      double y = y(axis.share(tick));
      svg.line(tick == 0 ? "axis" : "grid", left, y, right(), y);
      svg.label(NumberText.significant(tick, 6), left - 6, y, "end");
    }
    turned(svg, title, 12, top + height / 2, "middle", -90);
  }

  void valuesBelow(Markup svg, Axis axis) {
    svg.line("axis", left, bottom(), right(), bottom());
    for (double tick : axis.ticks()) {
      double x = x(axis.share(tick));
      svg.line("axis", x, bottom(), x, bottom() + 4);
      svg.label(NumberText.significant(tick, 6), x, bottom() + LINE, "middle");
    }
  }

  /** A name under each of the equal columns, or under every few if they would touch. */
  void namesBelow(Markup svg, List<String> names) {
    boolean slants = slants(names, width);
    List<String> shown = FigureSection.areNumbers(names) ? rounded(names) : names;
    double room = slants ? LINE : widthOf(shown) + 6;
    int every = (int) Math.max(1, Math.ceil(room * names.size() / width));
    for (int i = 0; i < names.size(); i += every) {
      double x = x((i + 0.5) / names.size());
      if (slants) {
        turned(svg, shortened(shown.get(i)), x + 3, bottom() + 11, "end", -50);
      } else {
        svg.label(shortened(shown.get(i)), x, bottom() + LINE, "middle");
      }
    }
  }

  /** A name beside each of the equal rows, or beside every few if they would touch. */
  void namesAtLeft(Markup svg, List<String> names) {
    int every = (int) Math.max(1, Math.ceil((LINE - 1) * names.size() / height));
    for (int i = 0; i < names.size(); i += every) {
      svg.label(shortened(names.get(i)), left - 6, top + height * (i + 0.5) / names.size(), "end");
    }
  }

  static void turned(Markup svg, String text, double x, double y, String anchor, int degrees) {
    String place = NumberText.coordinate(x) + " " + NumberText.coordinate(y);
    String transform = "translate(" + place + ") rotate(" + degrees + ")";
    svg.leaf("text", text, "transform", transform, "text-anchor", anchor);
  }

  private static List<String> rounded(List<String> numbers) {
    return numbers.stream()
        .map(each -> NumberText.significant(Double.parseDouble(each), 4))
        .toList();
  }
}
