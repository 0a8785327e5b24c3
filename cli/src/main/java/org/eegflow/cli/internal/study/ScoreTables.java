package org.eegflow.cli.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegflow.host.internal.command.Console;
import org.eegflow.pipeline.internal.evaluate.ClassifierResult;
import org.eegflow.pipeline.internal.evaluate.DetectorResult;
import org.eegflow.pipeline.internal.evaluate.Evaluation;
import org.eegflow.pipeline.internal.evaluate.Metrics;
import org.eegflow.pipeline.internal.report.EpisodeSection;

/** An evaluation as tables for a terminal. */
final class ScoreTables {
  private static final int CHOICES_SHOWN = 4;

  private final Evaluation evaluation;
  private final List<ClassifierResult> results;
  private final StringBuilder text = new StringBuilder();

  private ScoreTables(Evaluation evaluation) {
    this.evaluation = evaluation;
    this.results = evaluation.classifiers();
  }

  static String render(Evaluation evaluation) {
    ScoreTables tables = new ScoreTables(evaluation);
    tables.heading();
    tables.ranking();
    tables.notes();
    tables.episodes();
    tables.confusion(tables.results.get(0));
    tables.subjects();
    tables.pairs();
    return tables.text.toString();
  }

  private void heading() {
    line(
        "Split "
            + evaluation.split()
            + (evaluation.perSubject() ? ", a model per subject" : "")
            + ": "
            + count(evaluation.folds(), "fold")
            + " of "
            + count(evaluation.recordings(), "recording")
            + (evaluation.subjects() > 0
                ? " from " + count(evaluation.subjects(), "subject")
                : ", subjects not named"));
    line("");
  }

  private void ranking() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "classifier",
            "accuracy",
            "95% interval",
            "balanced",
            "kappa",
            "AUC",
            "chance",
            "p vs best",
            "windows",
            "ms each"));
    for (ClassifierResult result : results) {
      Metrics metrics = result.metrics();
      rows.add(
          List.of(
              result.name(),
              score(metrics.accuracy()),
              score(result.interval().low()) + "-" + score(result.interval().high()),
              score(metrics.balancedAccuracy()),
              score(metrics.kappa()),
              score(metrics.auc()),
              score(metrics.chance()),
              result.pAgainstBest().orElse(1) < 0.001 ? "<0.001" : score(result.pAgainstBest()),
              Integer.toString(metrics.windows()),
              score(result.millisPerWindow())));
    }
    table(rows);
    ClassifierResult.Interval interval = results.get(0).interval();
    line("Intervals and p resample " + interval.groups() + " " + interval.unit() + ".");
  }

  private void notes() {
    note(
        result ->
            result.skipped().isEmpty()
                ? ""
                : "not scored: " + counts(result.skipped(), "window", Integer.MAX_VALUE));
    note(
        result ->
            result.artifacts() == 0
                ? ""
                : "scored although marked as artifacts: " + count(result.artifacts(), "window"));
    note(ScoreTables::unsure);
    note(
        result ->
            result.chosen().isEmpty()
                ? ""
                : "chose " + counts(result.chosen(), "time", CHOICES_SHOWN));
  }

  /** Classifiers with the same note share a line. */
  private void note(Function<ClassifierResult, String> note) {
    results.stream()
        .filter(result -> !note.apply(result).isEmpty())
        .collect(
            Collectors.groupingBy(
                note,
                LinkedHashMap::new,
                Collectors.mapping(ClassifierResult::name, Collectors.joining(", "))))
        .forEach((said, names) -> line(names + ": " + said));
  }

  private static String unsure(ClassifierResult result) {
    int unsure = Arrays.stream(result.unsure()).sum();
    int[][] confusion = result.confusion();
    int right = IntStream.range(0, confusion.length).map(c -> confusion[c][c]).sum();
    int sure = result.metrics().windows() - unsure;
    return unsure == 0
        ? ""
        : "unsure of "
            + count(unsure, "window")
            + ", counted as wrong"
            + (sure > 0 ? "; accuracy on the rest " + score((double) right / sure) : "");
  }

  private static String counts(Map<String, Integer> counts, String unit, int most) {
    return counts.entrySet().stream()
            .limit(most)
            .map(each -> each.getKey() + " [" + count(each.getValue(), unit) + "]")
            .collect(Collectors.joining("; "))
        + (counts.size() > most ? "; and " + count(counts.size() - most, "other") : "");
  }

  /** Columns are numbered, since long class names would not fit side by side. */
  private void confusion(ClassifierResult best) {
    List<String> classes = evaluation.classes();
    line("");
    line("Confusion of " + best.name() + " (true class by predicted class)");
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("", IntStream.rangeClosed(1, classes.size()).mapToObj(Integer::toString)));
    for (int c = 0; c < classes.size(); c++) {
      rows.add(
          row(
              (c + 1) + " " + classes.get(c),
              Arrays.stream(best.confusion()[c]).mapToObj(Integer::toString)));
    }
    table(rows);
  }

  private void subjects() {
    Set<String> subjects = new TreeSet<>();
    results.forEach(result -> subjects.addAll(result.subjects().keySet()));
    if (subjects.size() > 1) {
      Map<String, Function<ClassifierResult, Optional<Metrics>>> parts = new LinkedHashMap<>();
      subjects.forEach(
          subject ->
              parts.put(subject, result -> Optional.ofNullable(result.subjects().get(subject))));
      accuracies("subject", parts);
    }
  }

  private void pairs() {
    Map<String, Function<ClassifierResult, Optional<Metrics>>> parts = new LinkedHashMap<>();
    for (Evaluation pair : evaluation.pairs()) {
      parts.put(
          String.join(" / ", pair.classes()),
          result ->
              pair.classifiers().stream()
                  .filter(each -> each.name().equals(result.name()))
                  .map(ClassifierResult::metrics)
                  .findFirst());
    }
    if (!parts.isEmpty()) {
      accuracies("pair", parts);
    }
  }

  private void accuracies(
      String part, Map<String, Function<ClassifierResult, Optional<Metrics>>> parts) {
    line("");
    line("Accuracy by " + part);
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("", results.stream().map(ClassifierResult::name)));
    parts.forEach(
        (name, metrics) ->
            rows.add(
                row(
                    name,
                    results.stream()
                        .map(metrics)
                        .map(each -> each.map(found -> score(found.accuracy())).orElse("-")))));
    table(rows);
  }

  private void episodes() {
    List<List<String>> rows = new ArrayList<>(List.of(EpisodeSection.COLUMNS));
    for (DetectorResult detector : evaluation.detectors()) {
      if (detector.scores() != null) {
        rows.add(EpisodeSection.cells(detector.name(), detector.scores()));
      }
    }
    if (rows.size() > 1) {
      line("");
      table(rows);
    }
  }

  private static List<String> row(String name, Stream<String> cells) {
    return Stream.concat(Stream.of(Console.printable(name)), cells).toList();
  }

  private void table(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    rows.forEach(row -> Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
    for (List<String> row : rows) {
      StringBuilder line =
          new StringBuilder(row.get(0)).append(" ".repeat(widths[0] - row.get(0).length()));
      for (int i = 1; i < widths.length; i++) {
        line.append(" ".repeat(2 + widths[i] - row.get(i).length())).append(row.get(i));
      }
      line(line.toString());
    }
  }

  private void line(String line) {
    text.append(Console.printable(line)).append('\n');
  }

  private static String count(int count, String unit) {
    return count + " " + unit + (count == 1 ? "" : "s");
  }

  private static String score(double value) {
    return String.format(Locale.ROOT, "%.3f", value);
  }

  private static String score(OptionalDouble value) {
    return value.isPresent() ? score(value.getAsDouble()) : "-";
  }
}
