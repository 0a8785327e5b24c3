package org.eegflow.cli.internal.study;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.Writer;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eegflow.messaging.internal.csv.PredictionCsv;
import org.eegflow.pipeline.internal.episode.SleepSummary;
import org.eegflow.pipeline.internal.predict.EpisodeFinder;

/** Prints a row of sleep figures for each recording. Times are in minutes. */
final class SleepSummaryCsv {
  private final CsvWriter csv;
  private final String detector;
  private final List<String> stages;

  SleepSummaryCsv(Writer out, String detector, List<String> classes) {
    this.detector = detector;
    stages = classes.stream().sorted(SleepSummary.hypnogramOrder()).toList();
    csv = RowOutput.csv(out);
    csv.writeRecord(
        Stream.concat(
                Stream.of(
                    "recording",
                    "time_in_bed",
                    "total_sleep_time",
                    "efficiency",
                    "sleep_latency",
                    "rem_latency",
                    "wake_after_sleep_onset",
                    "unscored"),
                stages.stream().map(PredictionCsv::text))
            .toList());
  }

  void write(EpisodeFinder.Result night) {
    SleepSummary summary =
        SleepSummary.of(
            night.episodes().stream()
                .filter(each -> each.detector().equals(detector))
                .map(EpisodeFinder.Found::span)
                .toList(),
            night.recording().start(),
            night.end());
    DoubleStream figures =
        DoubleStream.concat(
            DoubleStream.of(
                summary.timeInBed(),
                summary.totalSleepTime(),
                summary.efficiency(),
                summary.sleepLatency().orElse(Double.NaN),
                summary.remLatency().orElse(Double.NaN),
                summary.wakeAfterSleepOnset(),
                summary.unscored()),
            stages.stream().mapToDouble(stage -> summary.byStage().getOrDefault(stage, 0.0)));
    csv.writeRecord(
        Stream.concat(
                Stream.of(PredictionCsv.text(night.recording().name())),
                figures.mapToObj(PredictionCsv::number))
            .toList());
  }
}
