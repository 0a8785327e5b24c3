package org.eegflow.pipeline.internal.report;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eegflow.methods.Figure;
import org.eegflow.methods.internal.cut.Stretch;
import org.eegflow.pipeline.internal.episode.EventScore;
import org.eegflow.pipeline.internal.episode.SleepSummary;
import org.eegflow.pipeline.internal.evaluate.ClassifierResult;
import org.eegflow.pipeline.internal.evaluate.DetectorResult;

/** The section on detectors: their scores, and each recording's true and found episodes. */
public final class EpisodeSection {
  /** The heads of {@link #cells}. */
  public static final List<String> COLUMNS =
      List.of(
          "Detector",
          "Found",
          "Sensitivity (95%)",
          "False alarms",
          "Per day (95%)",
          "Hours",
          "Precision",
          "F1",
          "Median delay");

  private static final int RECORDINGS_DRAWN = 200;
  private static final double ROW = 16;
  private static final double WIDTH = 900;

  private EpisodeSection() {}

  /** A detector's row, for the report and the terminal. */
  public static List<String> cells(String name, DetectorResult.Scores scores) {
    EventScore score = scores.score();
    return List.of(
        name,
        score.found() + " of " + score.total(),
        NumberText.fixed(score.sensitivity(), 2) + range(scores.sensitivity(), 2),
        Integer.toString(score.falseAlarms()),
        NumberText.fixed(score.falseAlarmsPerDay(), 1) + range(scores.falseAlarmsPerDay(), 1),
        NumberText.fixed(24 * score.days(), 1),
        NumberText.fixed(score.precision(), 2),
        NumberText.fixed(score.f1(), 2),
        NumberText.fixed(score.medianDelay(), 0) + (score.found() > 0 ? " s" : ""));
  }

  private static String range(ClassifierResult.Interval interval, int decimals) {
    return " ("
        + NumberText.fixed(interval.low(), decimals)
        + " to "
        + NumberText.fixed(interval.high(), decimals)
        + ")";
  }

  static void write(Markup page, List<DetectorResult> detectors) {
    for (DetectorResult detector : detectors) {
      page.open("section").leaf("h2", "Episodes: " + detector.name());
      List<DetectorResult.RecordingEpisodes> drawn =
          detector.recordings().stream().limit(RECORDINGS_DRAWN).toList();
      if (detector.scores() == null) {
        writeHypnograms(page, drawn);
      } else {
        writeScores(page, detector, detector.scores());
        writeTimelines(page, drawn);
      }
      if (drawn.size() < detector.recordings().size()) {
        page.leaf("p", "The first " + RECORDINGS_DRAWN + " recordings are drawn.", "class", "note");
      }
      page.close();
    }
  }

  private static void writeScores(
      Markup page, DetectorResult detector, DetectorResult.Scores scores) {
    page.open("div", "class", "card").table("scores", COLUMNS).open("tr");
    cells(detector.name(), scores).forEach(cell -> page.leaf("td", cell));
    page.close()
        .endTable()
        .leaf(
            "p",
            "'"
                + scores.label()
                + "' from "
                + detector.classifier()
                + ", by SzCORE's rules: a detection counts from 30 s before to 60 s after a true episode. The delay runs from its onset to the alarm. Intervals are over subjects.",
            "class",
            "note")
        .close();
    double[][] points = {coordinates(scores.curve()), coordinates(List.of(scores.score()))};
    Figure curve =
        new Figure(
            Figure.Kind.POINTS,
            "Sensitivity against false alarms",
            "false alarms a day",
            "sensitivity",
            List.of("thresholds from 0.05 to 0.99", "this detector"),
            List.of(),
            points);
    page.open("div", "class", "pictures")
        .open("figure", "class", "card")
        .open("figcaption")
        .leaf("h3", curve.title());
    page.leaf(
            "p",
            "On the test recordings, so a threshold picked here is not tested.",
            "class",
            "note")
        .close();
    SeriesChart.points(page, curve);
    page.close().close();
  }

  private static double[] coordinates(List<EventScore> scores) {
    return scores.stream()
        .flatMapToDouble(
            each ->
                DoubleStream.of(each.falseAlarmsPerDay(), each.sensitivity().orElse(Double.NaN)))
        .toArray();
  }

  private static void writeTimelines(
      Markup page, List<DetectorResult.RecordingEpisodes> recordings) {
    List<String> names = recordings.stream().map(each -> fileName(each.name())).toList();
    double left = PlotArea.widthOf(names) + 12;
    PlotArea area = new PlotArea(left, 4, WIDTH - left - 16, ROW * recordings.size());
    Axis minutes =
        Axis.spanning(
            recordings.stream()
                .flatMapToDouble(each -> DoubleStream.of(each.start() / 60, each.end() / 60)));
    page.open("figure", "class", "card")
        .open("figcaption")
        .leaf("h3", "Each recording")
        .close()
        .svg(WIDTH, area.bottom() + 40, "True and found episodes of each recording");
    area.namesAtLeft(page, names);
    for (int row = 0; row < recordings.size(); row++) {
      DetectorResult.RecordingEpisodes recording = recordings.get(row);
      double middle = area.top() + ROW * (row + 0.5);
      page.line(
          "grid",
          area.x(minutes.share(recording.start() / 60)),
          middle,
          area.x(minutes.share(recording.end() / 60)),
          middle);
      for (int series = 0; series < 2; series++) {
        for (Stretch each : series == 0 ? recording.truth() : recording.found()) {
          double from = area.x(minutes.share(each.start() / 60));
          String tip =
              recording.name()
                  + (series == 0 ? ": true, " : ": found, ")
                  + NumberText.fixed(each.start(), 0)
                  + " to "
                  + NumberText.fixed(each.end(), 0)
                  + " s";
          page.shape(
              "rect",
              tip,
              "class",
              "bar s" + series,
              "x",
              from,
              "y",
              middle - 6 + 6 * series,
              "width",
              Math.max(1, area.x(minutes.share(Math.min(each.end(), recording.end()) / 60)) - from),
              "height",
              6.0);
        }
      }
    }
    finish(page, area, minutes, "true (above the line)", "found (below it)");
  }

  private static void writeHypnograms(
      Markup page, List<DetectorResult.RecordingEpisodes> recordings) {
    List<String> labels =
        recordings.stream()
            .flatMap(each -> Stream.concat(each.truth().stream(), each.found().stream()))
            .map(Stretch::label)
            .distinct()
            .sorted(SleepSummary.hypnogramOrder())
            .toList();
    page.open("div", "class", "pictures");
    for (DetectorResult.RecordingEpisodes recording : recordings) {
      double left = PlotArea.widthOf(labels) + 12;
      PlotArea area =
          new PlotArea(left, 4, PlotArea.PICTURE_WIDTH - left - 16, 1.5 * ROW * labels.size());
      Axis minutes = Axis.spanning(DoubleStream.of(recording.start() / 60, recording.end() / 60));
      page.open("figure", "class", "card")
          .open("figcaption")
          .leaf("h3", recording.name())
          .close()
          .svg(
              PlotArea.PICTURE_WIDTH,
              area.bottom() + 40,
              "True and found stages of " + recording.name());
      area.namesAtLeft(page, labels);
      for (int series = 0; series < 2; series++) {
        StringBuilder path = new StringBuilder();
        double reached = Double.NEGATIVE_INFINITY;
        for (Stretch each : series == 0 ? recording.truth() : recording.found()) {
          String y =
              NumberText.coordinate(
                  area.top() + 1.5 * ROW * (labels.indexOf(each.label()) + 0.5) - 2 + 4 * series);
          path.append(
              each.start() <= reached + 1e-6
                  ? "V" + y
                  : "M"
                      + NumberText.coordinate(area.x(minutes.share(each.start() / 60)))
                      + " "
                      + y);
          path.append('H')
              .append(
                  NumberText.coordinate(
                      area.x(minutes.share(Math.min(each.end(), recording.end()) / 60))));
          reached = each.end();
        }
        page.shape("path", "", "class", "line s" + series, "d", path);
      }
      finish(page, area, minutes, "true (upper line)", "found (lower line)");
    }
    page.close();
  }

  private static void finish(Markup page, PlotArea area, Axis minutes, String... series) {
    area.valuesBelow(page, minutes);
    page.label("Minutes", area.x(0.5), area.bottom() + 30, "middle")
        .close()
        .open("ul", "class", "legend");
    for (int i = 0; i < series.length; i++) {
      page.open("li")
          .open("svg", "viewBox", "0 0 20 10", "aria-hidden", "true")
          .shape("path", "", "class", "bar s" + i, "d", "M2 3h16v4H2z")
          .close()
          .text(series[i])
          .close();
    }
    page.close().close();
  }

  private static String fileName(String recording) {
    return recording.substring(recording.lastIndexOf('/') + 1);
  }
}
