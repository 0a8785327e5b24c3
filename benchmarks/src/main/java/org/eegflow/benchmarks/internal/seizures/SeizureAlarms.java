package org.eegflow.benchmarks.internal.seizures;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eegflow.benchmarks.internal.harness.BenchmarkContext;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.ResultRow;
import org.eegflow.pipeline.Study;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.episode.EpisodeSpan;
import org.eegflow.pipeline.internal.model.ModelFile;
import org.eegflow.pipeline.internal.predict.EpisodeFinder;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;

/**
 * Trains {@code examples/seizures.yaml} on patients and healthy subjects together, and runs its
 * detector on the subjects that each fold leaves out.
 */
public final class SeizureAlarms implements Comparison {
  private static final int FOLDS = 5;
  private static final String SEIZURE = "seizure";
  private static final String PATIENTS = "siena/dataset.csv";
  private static final List<String> TABLES =
      List.of(PATIENTS, "eegmat/dataset.csv", "eegmmidb/twelve-subjects.csv");

  /** A row of the joint table. */
  private record Row(String table, DatasetEntry entry, int fold) {}

  @Override
  public String name() {
    return "seizures";
  }

  @Override
  public List<ResultRow> run(BenchmarkContext context) throws IOException {
    List<Row> rows = TABLES.stream().flatMap(table -> rows(context, table)).toList();
    Map<String, List<Boolean>> outcomes = new LinkedHashMap<>();
    for (int fold = 0; fold < FOLDS; fold++) {
      EpisodeFinder finder = train(context, rows, fold);
      for (Row row : rows) {
        if (row.fold() == fold) {
          count(row, finder, outcomes);
        }
      }
    }
    List<ResultRow> results = new ArrayList<>();
    outcomes.forEach(
        (work, all) -> {
          long count = all.stream().filter(each -> each).count();
          results.add(
              ResultRow.measurement(
                  work, "%", count + " of " + all.size(), 100.0 * count / all.size()));
        });
    return results;
  }

  /** Deals a table's subjects to the folds in turn. */
  private static Stream<Row> rows(BenchmarkContext context, String table) {
    List<DatasetEntry> entries =
        Dataset.load(List.of(context.data(table)), ReadOptions.NONE, System.err::println);
    List<String> subjects = entries.stream().map(SeizureAlarms::subject).distinct().toList();
    return entries.stream()
        .map(entry -> new Row(table, entry, subjects.indexOf(subject(entry)) % FOLDS));
  }

  private static String subject(DatasetEntry entry) {
    return String.valueOf(entry.subject());
  }

  private static EpisodeFinder train(BenchmarkContext context, List<Row> rows, int leftOut)
      throws IOException {
    Path model = context.folder().resolve("seizures.model");
    List<DatasetEntry> training =
        rows.stream().filter(row -> row.fold() != leftOut).map(Row::entry).toList();
    Study.of(context.project("examples/seizures.yaml"), training).train().save(model);
    return new EpisodeFinder(ModelFile.read(model));
  }

  private static void count(Row row, EpisodeFinder finder, Map<String, List<Boolean>> outcomes) {
    List<EpisodeSpan> alarms =
        finder.find(row.entry(), Progress.SILENT).episodes().stream()
            .filter(found -> found.detector().equals(SEIZURE))
            .map(EpisodeFinder.Found::span)
            .toList();
    String set = row.table().substring(0, row.table().indexOf('/'));
    if (!row.table().equals(PATIENTS)) {
      outcomes
          .computeIfAbsent("Recordings of " + set + " with an alarm", key -> new ArrayList<>())
          .add(!alarms.isEmpty());
      return;
    }
    List<Boolean> found =
        outcomes.computeIfAbsent("Seizures of " + set + " found", key -> new ArrayList<>());
    // An alarm must overlap the seizure itself: what lies before it in a clip is spliced on.
    try (Recording recording = row.entry().open()) {
      recording.events().stream()
          .filter(event -> event.text().equals(SEIZURE))
          .forEach(
              event ->
                  found.add(
                      alarms.stream()
                          .anyMatch(
                              alarm ->
                                  alarm.end() > event.onset()
                                      && alarm.start() < event.onset() + event.duration())));
    }
  }
}
