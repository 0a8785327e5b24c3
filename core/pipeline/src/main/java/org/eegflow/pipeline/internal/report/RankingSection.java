package org.eegflow.pipeline.internal.report;

import java.util.List;
import java.util.stream.Stream;
import org.eegflow.pipeline.internal.evaluate.ClassifierResult;
import org.eegflow.pipeline.internal.evaluate.Evaluation;
import org.eegflow.pipeline.internal.evaluate.Metrics;

/** The finding in a few sentences, and the section that compares the classifiers. */
final class RankingSection {
  private static final double LEVEL = 0.05;
  private static final int MAX_NAMES = 6;
  private static final List<String> COLUMNS =
      List.of(
          "Classifier",
          "Accuracy",
          "95% interval",
          "Chance",
          "Balanced accuracy",
          "Kappa",
          "AUC",
          "p against the best",
          "Windows",
          "ms per window");

  private RankingSection() {}

  static boolean isWorse(ClassifierResult result) {
    return result.pAgainstBest().orElse(1) < LEVEL;
  }

  static boolean hasInterval(ClassifierResult result) {
    return Double.isFinite(result.interval().low() + result.interval().high());
  }

  /** Claims only what the intervals and tests support. */
  static void writeFinding(Markup page, List<ClassifierResult> results) {
    ClassifierResult best = results.get(0);
    Metrics metrics = best.metrics();
    page.open("p", "class", "finding").leaf("strong", best.name());
    page.text(results.size() > 1 ? " has the highest accuracy, " : " has an accuracy of ");
    page.leaf("strong", NumberText.percent(metrics.accuracy()));
    page.text(hasInterval(best) ? " (95% interval " + interval(best) + ")" : "");
    page.text("; chance is " + NumberText.percent(metrics.chance()) + ".");
    if (best.interval().low() <= metrics.chance()) {
      page.text(" The interval does not lie above chance.");
    }
    List<String> close =
        results.stream().skip(1).filter(r -> !isWorse(r)).map(ClassifierResult::name).toList();
    if (close.size() > MAX_NAMES) {
      page.text(" Paired tests do not separate it from " + close.size() + " of the others.");
    } else if (!close.isEmpty()) {
      page.text(" Paired tests do not separate it from " + either(close) + ".");
    } else if (results.size() > 1) {
      page.text(" Paired tests put all the others below it.");
    }
    page.close();
  }

  static void write(Markup page, Evaluation evaluation) {
    List<ClassifierResult> results = evaluation.classifiers();
    ClassifierResult.Interval interval = results.get(0).interval();
    page.open("section").leaf("h2", "Ranking").open("div", "class", "card");
    AccuracyChart.ranking(page, results);
    page.open("p", "class", "note");
    page.text(evaluation.perSubject() ? "Mean accuracy over subjects" : "Accuracy on test windows");
    page.text(", with a 95% interval from resampling ");
    page.text(NumberText.count(interval.groups()) + " " + interval.unit() + ". ");
    page.text("Chance is always answering with the largest class.");
    if (results.stream().anyMatch(RankingSection::isWorse)) {
      page.text(" A hollow dot is below the best in a paired test (p < 0.05).");
    }
    if (results.size() > 1) {
      page.text(
          " The best of several is picked by its test score, so that score is a little optimistic.");
    }
    page.close().close().open("div", "class", "card").table("scores", COLUMNS);
    results.forEach(result -> writeRow(page, result));
    page.endTable().close().close();
  }

  private static void writeRow(Markup page, ClassifierResult result) {
    Metrics metrics = result.metrics();
    page.open("tr").open("th", "scope", "row").text(result.name());
    page.leaf("small", result.description()).close();
    page.open("td").leaf("strong", NumberText.percent(metrics.accuracy())).close();
    double p = result.pAgainstBest().orElse(Double.NaN);
    Stream.of(
            hasInterval(result) ? interval(result) : NumberText.NONE,
            NumberText.percent(metrics.chance()),
            NumberText.percent(metrics.balancedAccuracy()),
            NumberText.fixed(metrics.kappa(), 3),
            NumberText.fixed(metrics.auc(), 3),
            p < 0.001 ? "< 0.001" : NumberText.fixed(p, 3))
        .forEach(cell -> page.leaf("td", cell));
    page.open("td").text(NumberText.count(metrics.windows()));
    long skipped = result.skipped().values().stream().mapToLong(count -> count).sum();
    if (skipped > 0) {
      page.leaf("small", NumberText.count(skipped) + " not scored");
    }
    page.close().leaf("td", NumberText.significant(result.millisPerWindow(), 2)).close();
  }

  static String interval(ClassifierResult result) {
    return NumberText.fixed(100 * result.interval().low(), 1)
        + "–"
        + NumberText.percent(result.interval().high());
  }

  private static String either(List<String> names) {
    int last = names.size() - 1;
    return (last == 0 ? "" : String.join(", ", names.subList(0, last)) + " or ") + names.get(last);
  }
}
