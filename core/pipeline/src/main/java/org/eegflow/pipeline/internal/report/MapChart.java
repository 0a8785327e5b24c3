package org.eegflow.pipeline.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eegflow.methods.Figure;

/** A matrix as coloured cells. Values of both signs get a scale that is neutral at zero. */
final class MapChart {
  private static final int LEVELS = 33;
  private static final int[] RISING = {0x16234f, 0x24598f, 0x2a9190, 0x8cc465, 0xfbe94a};
  private static final int[] SIGNED = {0x14508c, 0x74add1, 0xf4f4f2, 0xf2a65a, 0xa84500};
  private static final double KEY_ROOM = 84;
  private static final int NAMED_COLUMNS = 8;

  private MapChart() {}

  static void draw(Markup page, Figure figure) {
    Axis range = Axis.spanning(FigureSection.values(figure));
    boolean signed = range.min() < 0 && range.max() > 0;
    double size = Math.max(-range.min(), range.max());
    Axis axis = signed ? new Axis(-size, size, false) : range;
    int[] colours = signed ? SIGNED : RISING;
    int rows = figure.rows().size();
    double left = 12 + PlotArea.widthOf(figure.rows());
    double height = Math.max(120, Math.min(420, 14.0 * rows));
    PlotArea area = new PlotArea(left, 10, PlotArea.PICTURE_WIDTH - left - KEY_ROOM, height);
    double titleY = area.bottom() + PlotArea.roomBelow(figure.columns(), area.width()) + 12;
    page.svg(PlotArea.PICTURE_WIDTH, titleY + 10, figure.title());
    area.namesAtLeft(page, figure.rows());
    evenScale(figure.columns())
        .ifPresentOrElse(
            scale -> area.valuesBelow(page, scale), () -> area.namesBelow(page, figure.columns()));
    page.label(FigureSection.asTitle(figure.columnAxis()), area.x(0.5), titleY, "middle");
    int[][] levels = new int[rows][figure.columns().size()];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < levels[row].length; column++) {
        double share = axis.share(FigureSection.at(figure, row, column));
        levels[row][column] = Double.isFinite(share) ? (int) Math.round(share * (LEVELS - 1)) : -1;
      }
    }
    drawCells(page, area, levels, colours);

    PlotArea key = new PlotArea(area.right() + 10, area.top(), 12, height);
    int[][] ramp = new int[LEVELS][];
    Arrays.setAll(ramp, row -> new int[] {LEVELS - 1 - row});
    drawCells(page, key, ramp, colours);
    for (double tick : axis.ticks()) {
      page.label(
          NumberText.significant(tick, 4), key.right() + 4, key.y(axis.share(tick)), "start");
    }
    PlotArea.turned(
        page,
        FigureSection.asTitle(figure.valueAxis()),
        PlotArea.PICTURE_WIDTH - 5,
        key.y(0.5),
        "middle",
        -90);
    page.close();
  }

  /** From edge to edge, if many columns are named by numbers that rise in equal steps. */
  private static Optional<Axis> evenScale(List<String> columns) {
    if (columns.size() <= NAMED_COLUMNS || !FigureSection.areNumbers(columns)) {
      return Optional.empty();
    }
    double[] at = columns.stream().mapToDouble(Double::parseDouble).toArray();
    double last = at[at.length - 1];
    double step = (last - at[0]) / (at.length - 1);
    return IntStream.range(0, at.length)
            .allMatch(i -> Math.abs(at[i] - at[0] - i * step) < step / 4)
        ? Optional.of(new Axis(at[0] - step / 2, last + step / 2, false))
        : Optional.empty();
  }

  /** One path a colour, with equal neighbours joined, which keeps large maps small. */
  private static void drawCells(Markup page, PlotArea area, int[][] levels, int[] colours) {
    if (levels.length == 0 || levels[0].length == 0) {
      return;
    }
    Map<Integer, StringBuilder> paths = new TreeMap<>();
    for (int row = 0; row < levels.length; row++) {
      int start = 0;
      for (int end = 1; end <= levels[row].length; end++) {
        if (end == levels[row].length || levels[row][end] != levels[row][start]) {
          paths
              .computeIfAbsent(levels[row][start], level -> new StringBuilder())
              .append("M" + start + " " + row + "H" + end + "v1H" + start + "z");
          start = end;
        }
      }
    }
    paths.remove(-1);
    String transform =
        "translate(%s %s) scale(%s %s)"
            .formatted(
                NumberText.coordinate(area.left()),
                NumberText.coordinate(area.top()),
                NumberText.fixed(area.width() / levels[0].length, 5),
                NumberText.fixed(area.height() / levels.length, 5));
    page.open("g", "transform", transform, "shape-rendering", "crispEdges");
    paths.forEach(
        (level, path) -> page.shape("path", "", "fill", blend(colours, level), "d", path));
    page.close();
  }

  private static String blend(int[] colours, int level) {
    double place = level * (colours.length - 1.0) / (LEVELS - 1);
    int below = Math.min((int) place, colours.length - 2);
    int colour = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (colours[below] >> shift) & 0xff;
      int to = (colours[below + 1] >> shift) & 0xff;
      colour |= (int) Math.round(from + (place - below) * (to - from)) << shift;
    }
    return String.format("#%06x", colour);
  }
}
