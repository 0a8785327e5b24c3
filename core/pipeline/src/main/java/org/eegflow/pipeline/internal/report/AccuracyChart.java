package org.eegflow.pipeline.internal.report;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.eegflow.pipeline.internal.evaluate.ClassifierResult;
import org.eegflow.pipeline.internal.evaluate.Metrics;

/** A row a classifier on one scale of accuracy, with the level of chance. */
final class AccuracyChart {
  private static final double WIDTH = 1040;
  private static final double ROW = 30;

  private final Markup page;
  private final List<ClassifierResult> results;
  private final Axis axis;
  private final PlotArea area;

  private AccuracyChart(
      Markup page, List<ClassifierResult> results, DoubleStream shown, String description) {
    this.page = page;
    this.results = results;
    double chance = results.stream().mapToDouble(r -> r.metrics().chance()).min().orElse(0);
    double lowest = shown.filter(Double::isFinite).reduce(chance, Math::min);
    axis = new Axis(Math.max(0, Math.floor(lowest * 10 - 0.2) / 10), 1, false);
    int longest = results.stream().mapToInt(result -> result.name().length()).max().orElse(0);
    double left = 24 + Math.min(480, 8.2 * longest);
    area = new PlotArea(left, 24, WIDTH - left - 72, ROW * results.size());
    page.open("div", "class", "accuracy scroll").svg(WIDTH, area.bottom() + 28, description);
    for (double tick : axis.ticks()) {
      page.line("grid", x(tick), area.top(), x(tick), area.bottom());
      page.label(Math.round(100 * tick) + "%", x(tick), area.bottom() + 14, "middle");
    }
    for (int row = 0; row < results.size(); row++) {
      page.open("g", "class", "strong");
      page.label(results.get(row).name(), left - 14, y(row), "end");
      page.label(
          NumberText.percent(results.get(row).metrics().accuracy()), WIDTH - 4, y(row), "end");
      page.close();
    }
  }

  /** Each accuracy with its interval. Those that a paired test puts below the best are hollow. */
  static void ranking(Markup page, List<ClassifierResult> results) {
    DoubleStream lows = results.stream().mapToDouble(result -> result.interval().low());
    AccuracyChart chart = new AccuracyChart(page, results, lows, "Accuracy of each classifier");
    for (int row = 0; row < results.size(); row++) {
      ClassifierResult result = results.get(row);
      // Classifiers that cut other windows have another level of chance.
      double chance = chart.x(result.metrics().chance());
      double y = chart.y(row);
      page.line("chance", chance, y - ROW / 2, chance, y + ROW / 2);
      if (row == 0) {
        page.label("chance", chance, 12, "middle");
      }
      page.open("g", "class", RankingSection.isWorse(result) ? "worse" : "s0");
      if (RankingSection.hasInterval(result)) {
        page.line(
            "interval", chart.x(result.interval().low()), y, chart.x(result.interval().high()), y);
      }
      chart.dot("estimate", result.name(), result.metrics().accuracy(), y, 5.5);
      page.close();
    }
    page.close().close();
  }

  /** A dot a subject, and a mark at each classifier's accuracy. */
  static void subjects(Markup page, List<ClassifierResult> results) {
    DoubleStream all =
        results.stream()
            .flatMap(r -> r.subjects().values().stream())
            .mapToDouble(Metrics::accuracy);
    AccuracyChart chart = new AccuracyChart(page, results, all, "Accuracy for each subject");
    for (int row = 0; row < results.size(); row++) {
      ClassifierResult result = results.get(row);
      if (row > 0) {
        double top = chart.y(row) - ROW / 2;
        page.line("grid", chart.area.left(), top, chart.area.right(), top);
      }
      int count = result.subjects().size();
      int index = 0;
      for (Map.Entry<String, Metrics> subject : result.subjects().entrySet()) {
        // Each subject has a height of its own, so that equal scores do not hide each other.
        double y = chart.y(row) + 0.45 * ROW * ((index++ + 0.5) / count - 0.5);
        chart.dot("points s0", subject.getKey(), subject.getValue().accuracy(), y, 3.5);
      }
      double x = chart.x(result.metrics().accuracy());
      page.line("overall", x, chart.y(row) - 11, x, chart.y(row) + 11);
    }
    page.close().close();
  }

  private void dot(String style, String name, double accuracy, double y, double radius) {
    String tooltip = name + ": " + NumberText.percent(accuracy);
    page.shape("circle", tooltip, "class", style, "cx", x(accuracy), "cy", y, "r", radius);
  }

  private double x(double accuracy) {
    return area.x(axis.share(accuracy));
  }

  private double y(int row) {
    return area.top() + area.height() * (row + 0.5) / results.size();
  }
}
