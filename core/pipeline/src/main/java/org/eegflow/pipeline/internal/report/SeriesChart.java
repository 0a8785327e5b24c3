package org.eegflow.pipeline.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eegflow.methods.Figure;

/** Lines, bars and points. Series differ in dashes or shape as well as in colour. */
final class SeriesChart {
  private static final int COLOURS = 7;
  private static final int MAX_POINTS = 4000;
  private static final double HEIGHT = 230;
  private static final List<String> DASHES = List.of("none", "7 3", "2 3", "9 3 2 3");
  private static final List<String> SHAPES =
      List.of(
          "m-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0",
          "m0-3.5l3.2 6h-6.4z",
          "m-2.3-2.3h4.6v4.6h-4.6z",
          "m0-3.4l3.4 3.4l-3.4 3.4l-3.4-3.4z");

  private SeriesChart() {}

  static void lines(Markup page, Figure figure) {
    List<String> columns = figure.columns();
    boolean numeric = FigureSection.areNumbers(columns);
    double[] places =
        IntStream.range(0, columns.size())
            .mapToDouble(i -> numeric ? Double.parseDouble(columns.get(i)) : i + 0.5)
            .toArray();
    Axis across =
        numeric ? Axis.spanning(Arrays.stream(places)) : new Axis(0, columns.size(), false);
    Axis up = Axis.spanning(FigureSection.values(figure)).roundedOrLogarithmic();
    PlotArea area = start(page, figure, up);
    if (numeric) {
      area.valuesBelow(page, across);
    } else {
      area.namesBelow(page, columns);
    }
    for (int row = 0; row < figure.rows().size(); row++) {
      StringBuilder path = new StringBuilder();
      boolean drawing = false;
      for (int i = 0; i < places.length; i++) {
        double value = FigureSection.at(figure, row, i);
        if (Double.isFinite(value)) {
          // The empty step makes a value with no neighbour show as a dot.
          path.append(drawing ? "L" : "M")
              .append(point(area.x(across.share(places[i])), area.y(up.share(value))))
              .append(drawing ? "" : "h0");
        }
        drawing = Double.isFinite(value);
      }
      drawLine(page, row, figure.rows().get(row), path.toString());
    }
    finish(page, figure);
  }

  static void bars(Markup page, Figure figure) {
    Axis up =
        Axis.spanning(DoubleStream.concat(DoubleStream.of(0), FigureSection.values(figure)))
            .rounded();
    PlotArea area = start(page, figure, up);
    area.namesBelow(page, figure.columns());
    int rows = figure.rows().size();
    int columns = figure.columns().size();
    // Where series only sort the columns into kinds, such as kept and dropped, a bar takes all.
    boolean alone =
        IntStream.range(0, columns)
            .allMatch(i -> IntStream.range(0, rows).filter(r -> hasBar(figure, r, i)).count() < 2);
    int slots = alone ? 1 : rows;
    double width = Math.min(48, 0.8 * area.width() / columns / slots);
    double zero = area.y(up.share(0));
    for (int row = 0; row < rows; row++) {
      page.open("g", "class", colour(row));
      for (int i = 0; i < columns; i++) {
        if (hasBar(figure, row, i)) {
          double value = FigureSection.at(figure, row, i);
          double x = area.x((i + 0.5) / columns) + width * ((alone ? 0 : row) - slots / 2.0);
          String path =
              "M%sV%sh%sV%sz"
                  .formatted(
                      point(x, zero),
                      NumberText.coordinate(area.y(up.share(value))),
                      NumberText.coordinate(Math.max(0.3, 0.94 * width)),
                      NumberText.coordinate(zero));
          String name = figure.columns().get(i) + ", " + figure.rows().get(row);
          page.shape(
              "path", name + ": " + NumberText.significant(value, 4), "class", "bar", "d", path);
        }
      }
      page.close();
    }
    finish(page, figure);
  }

  private static boolean hasBar(Figure figure, int row, int column) {
    double value = FigureSection.at(figure, row, column);
    return Double.isFinite(value) && value != 0;
  }

  static void points(Markup page, Figure figure) {
    Axis across = Axis.spanning(coordinates(figure, 0)).rounded();
    Axis up = Axis.spanning(coordinates(figure, 1)).rounded();
    PlotArea area = start(page, figure, up);
    area.valuesBelow(page, across);
    int every = (int) (1 + coordinates(figure, 0).count() / (MAX_POINTS + 1));
    for (int row = 0; row < Math.min(figure.rows().size(), figure.values().length); row++) {
      double[] values = figure.values()[row];
      StringBuilder path = new StringBuilder();
      for (int i = 0; i + 1 < values.length; i += 2 * every) {
        if (Double.isFinite(values[i]) && Double.isFinite(values[i + 1])) {
          path.append('M')
              .append(point(area.x(across.share(values[i])), area.y(up.share(values[i + 1]))))
              .append(SHAPES.get(row % SHAPES.size()));
        }
      }
      page.shape("path", figure.rows().get(row), "class", "points " + colour(row), "d", path);
    }
    finish(page, figure);
    if (every > 1) {
      page.leaf("p", "One point in " + every + " is drawn.", "class", "note");
    }
  }

  private static DoubleStream coordinates(Figure figure, int which) {
    return Arrays.stream(figure.values())
        .flatMapToDouble(
            row -> IntStream.range(0, row.length / 2).mapToDouble(i -> row[2 * i + which]));
  }

  private static PlotArea start(Markup page, Figure figure, Axis up) {
    List<String> ticks =
        Arrays.stream(up.ticks()).mapToObj(tick -> NumberText.significant(tick, 6)).toList();
    double left = 30 + PlotArea.widthOf(ticks);
    PlotArea area = new PlotArea(left, 10, PlotArea.PICTURE_WIDTH - left - 16, HEIGHT);
    double titleY = area.bottom() + PlotArea.roomBelow(figure.columns(), area.width()) + 12;
    page.svg(PlotArea.PICTURE_WIDTH, titleY + 10, figure.title());
    area.valuesAtLeft(
        page,
        up,
        FigureSection.asTitle(figure.valueAxis()) + (up.logarithmic() ? " (log scale)" : ""));
    page.label(FigureSection.asTitle(figure.columnAxis()), area.x(0.5), titleY, "middle");
    return area;
  }

  /** Ends the picture and names its series. */
  private static void finish(Markup page, Figure figure) {
    page.close();
    if (figure.rows().size() < 2) {
      return;
    }
    page.open("ul", "class", "legend");
    for (int row = 0; row < figure.rows().size(); row++) {
      page.open("li").open("svg", "viewBox", "0 0 20 10", "aria-hidden", "true");
      if (figure.kind() == Figure.Kind.LINES) {
        drawLine(page, row, "", "M1 5H19");
      } else if (figure.kind() == Figure.Kind.BARS) {
        page.shape("path", "", "class", "bar " + colour(row), "d", "M5 0h10v10H5z");
      } else {
        String shape = "M10 5" + SHAPES.get(row % SHAPES.size());
        page.shape("path", "", "class", "points " + colour(row), "d", shape);
      }
      page.close().text(figure.rows().get(row)).close();
    }
    page.close();
  }

  private static void drawLine(Markup page, int row, String name, String path) {
    String dashes = DASHES.get(row % DASHES.size());
    page.shape("path", name, "class", "line " + colour(row), "stroke-dasharray", dashes, "d", path);
  }

  private static String colour(int row) {
    return "s" + row % COLOURS;
  }

  private static String point(double x, double y) {
    return NumberText.coordinate(x) + " " + NumberText.coordinate(y);
  }
}
