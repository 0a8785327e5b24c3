package org.eegflow.pipeline.internal.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eegflow.pipeline.internal.evaluate.ClassifierResult;
import org.eegflow.pipeline.internal.evaluate.Evaluation;
import org.eegflow.pipeline.internal.evaluate.Metrics;
import org.jspecify.annotations.Nullable;

/** The sections that split accuracy by subject and by pair of classes. */
final class BreakdownSection {
  private BreakdownSection() {}

  static void writeSubjects(Markup page, List<ClassifierResult> results) {
    List<String> subjects =
        results.stream().flatMap(r -> r.subjects().keySet().stream()).distinct().toList();
    if (subjects.size() < 2) {
      return;
    }
    page.open("section").leaf("h2", "Subjects").open("div", "class", "card");
    AccuracyChart.subjects(page, results);
    page.leaf("p", "A dot is a subject; the bar is the overall accuracy.", "class", "note").close();
    startTable(page, "Subject", results);
    for (String subject : subjects) {
      page.open("tr").leaf("th", subject, "scope", "row");
      for (ClassifierResult result : results) {
        writeCell(page, result.subjects().get(subject), "");
      }
      page.close();
    }
    endTable(page);
  }

  static void writePairs(Markup page, Evaluation evaluation) {
    if (evaluation.pairs().isEmpty()) {
      return;
    }
    page.open("section").leaf("h2", "Pairs of classes");
    startTable(page, "Pair", evaluation.classifiers());
    for (Evaluation pair : evaluation.pairs()) {
      page.open("tr").leaf("th", String.join(" against ", pair.classes()), "scope", "row");
      for (ClassifierResult column : evaluation.classifiers()) {
        Optional<ClassifierResult> result =
            pair.classifiers().stream().filter(r -> r.name().equals(column.name())).findFirst();
        writeCell(
            page,
            result.map(ClassifierResult::metrics).orElse(null),
            result.map(r -> ", 95% interval " + RankingSection.interval(r)).orElse(""));
      }
      page.close();
    }
    endTable(page);
  }

  private static void startTable(Markup page, String what, List<ClassifierResult> results) {
    List<String> head =
        Stream.concat(Stream.of(what), results.stream().map(ClassifierResult::name)).toList();
    page.open("div", "class", "card long");
    page.table(results.size() > 10 ? "matrix dense" : "matrix", head);
  }

  private static void endTable(Markup page) {
    page.endTable().leaf("p", "Accuracy; a stronger shade is higher.", "class", "note");
    page.close().close();
  }

  private static void writeCell(Markup page, @Nullable Metrics metrics, String more) {
    if (metrics == null) {
      page.leaf("td", NumberText.NONE);
      return;
    }
    String tooltip =
        "%s, chance %s, AUC %s%s"
            .formatted(
                NumberText.counted(metrics.windows(), "window"),
                NumberText.percent(metrics.chance()),
                NumberText.fixed(metrics.auc(), 3),
                more);
    // Squared, since the scores worth telling apart lie in the upper half.
    page.shaded(NumberText.percent(metrics.accuracy()), Math.pow(metrics.accuracy(), 2), tooltip);
  }
}
