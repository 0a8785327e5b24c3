package org.eegflow.pipeline.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eegflow.pipeline.internal.evaluate.ClassifierResult;
import org.eegflow.pipeline.internal.evaluate.Evaluation;
import org.eegflow.pipeline.internal.evaluate.Split;

/** An evaluation as one HTML page that needs no other file, no script and no network. */
public final class HtmlReport {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      """;

  private HtmlReport() {}

  public static String render(Evaluation evaluation) {
    List<ClassifierResult> results = evaluation.classifiers();
    Markup page = new Markup().open("body");
    page.open("header").leaf("p", "eegflow evaluation", "class", "kind");
    page.leaf("h1", evaluation.pipeline());
    if (!results.isEmpty()) {
      RankingSection.writeFinding(page, results);
    }
    page.close();
    writeWarnings(page, evaluation);
    writeDesign(page, evaluation);
    if (!results.isEmpty()) {
      RankingSection.write(page, evaluation);
      EpisodeSection.write(page, evaluation.detectors());
      BreakdownSection.writeSubjects(page, results);
      BreakdownSection.writePairs(page, evaluation);
      ConfusionSection.write(page, evaluation);
      FigureSection.write(page, results);
    }
    page.leaf("footer", "Made by eegflow. Research software, not a medical device.").close();
    Markup title = new Markup().leaf("title", evaluation.pipeline() + ": eegflow evaluation");
    return HEAD + title + "<style>\n" + style() + "</style>\n</head>\n" + page + "</html>\n";
  }

  private static void writeWarnings(Markup page, Evaluation evaluation) {
    List<String> warnings =
        Stream.concat(Stream.of(evaluation), evaluation.pairs().stream())
            .flatMap(each -> each.warnings().stream())
            .distinct()
            .toList();
    if (!warnings.isEmpty()) {
      page.open("aside", "class", "warnings").leaf("h2", "Read this before the scores").open("ul");
      warnings.forEach(warning -> page.leaf("li", warning));
      page.close().close();
    }
  }

  private static void writeDesign(Markup page, Evaluation evaluation) {
    page.open("div", "class", "card").open("dl");
    writeFact(page, "Split", evaluation.split().toString());
    writeFact(page, "Folds", NumberText.count(evaluation.folds()));
    writeFact(page, "Recordings", NumberText.count(evaluation.recordings()));
    if (evaluation.subjects() > 0) {
      writeFact(page, "Subjects", NumberText.count(evaluation.subjects()));
    }
    writeFact(page, "Seed", Long.toString(evaluation.seed()));
    writeFact(page, "Classes", String.join(", ", evaluation.classes()));
    String models = evaluation.perSubject() ? " Each subject has a model of their own." : "";
    page.close().leaf("p", meaning(evaluation.split()) + models, "class", "note").close();
  }

  private static void writeFact(Markup page, String name, String value) {
    page.open("div").leaf("dt", name).leaf("dd", value).close();
  }

  private static String meaning(Split split) {
    return switch (split) {
      case BY_SUBJECT -> "Every test window is from a subject whom training did not see.";
      case BY_RECORDING -> "Every test window is from a recording that training did not see.";
      case BY_TRIAL -> "Every test window is from a trial that training did not see.";
      case GIVEN -> "The dataset says which recordings train and which test.";
      case HALVES -> "The first half trains and the second half tests.";
      case SHUFFLED -> "Windows are dealt into folds at random, whatever recording they are from.";
      case LEAVE_ONE_OUT -> "Each window is tested by a model trained on all the other windows.";
    };
  }

  private static String style() {
    try (InputStream in = HtmlReport.class.getResourceAsStream("report.css")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
