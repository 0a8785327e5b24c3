package org.eegflow.pipeline.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegflow.pipeline.internal.evaluate.ClassifierResult;
import org.eegflow.pipeline.internal.evaluate.Evaluation;

/** The section with a confusion matrix for each classifier, and what was chosen or skipped. */
final class ConfusionSection {
  private static final int MAX_CHOICES = 5;

  private ConfusionSection() {}

  static void write(Markup page, Evaluation evaluation) {
    List<String> classes = evaluation.classes();
    page.open("section").leaf("h2", "Confusion matrices");
    page.leaf(
        "p",
        "A row is a true class and a column an answer. Cells count windows and are shaded by"
            + " their share of the row.",
        "class",
        "note");
    page.open("div", "class", classes.size() > 5 ? "pictures" : "matrices");
    for (ClassifierResult result : evaluation.classifiers()) {
      page.open("figure", "class", "card").open("figcaption").leaf("h3", result.name());
      page.leaf("p", result.description(), "class", "note").close();
      writeMatrix(page, classes, result);
      writeCounts(page, "Chosen on training data: ", result.chosen(), "fold");
      writeCounts(page, "Not scored: ", result.skipped(), "window");
      if (result.artifacts() > 0) {
        String marked = NumberText.counted(result.artifacts(), "window");
        page.leaf("p", "Scored, but marked as artifacts: " + marked + ".", "class", "note");
      }
      page.close();
    }
    page.close().close();
  }

  private static void writeMatrix(Markup page, List<String> classes, ClassifierResult result) {
    boolean unsure = Arrays.stream(result.unsure()).anyMatch(count -> count > 0);
    List<String> answers = new ArrayList<>(classes);
    if (unsure) {
      answers.add("unsure");
    }
    boolean dense = answers.size() > 5 || answers.stream().mapToInt(String::length).sum() > 28;
    page.table(
        dense ? "matrix dense" : "matrix", Stream.concat(Stream.of(""), answers.stream()).toList());
    for (int row = 0; row < classes.size(); row++) {
      int[] counts = Arrays.copyOf(result.confusion()[row], answers.size());
      if (unsure) {
        counts[classes.size()] = result.unsure()[row];
      }
      double total = Math.max(1, Arrays.stream(counts).sum());
      page.open("tr").leaf("th", classes.get(row), "scope", "row");
      for (int column = 0; column < counts.length; column++) {
        double share = counts[column] / total;
        String tooltip =
            "%s of %s answered %s"
                .formatted(NumberText.percent(share), classes.get(row), answers.get(column));
        page.shaded(
            counts[column] == 0 && dense ? "·" : NumberText.count(counts[column]), share, tooltip);
      }
      page.close();
    }
    page.endTable();
  }

  private static void writeCounts(
      Markup page, String title, Map<String, Integer> counts, String noun) {
    if (counts.isEmpty()) {
      return;
    }
    String commonest =
        counts.entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .limit(MAX_CHOICES)
            .map(each -> each.getKey() + " (" + NumberText.counted(each.getValue(), noun) + ")")
            .collect(Collectors.joining("; "));
    int more = counts.size() - MAX_CHOICES;
    page.leaf("p", title + commonest + (more > 0 ? "; " + more + " more." : "."), "class", "note");
  }
}
