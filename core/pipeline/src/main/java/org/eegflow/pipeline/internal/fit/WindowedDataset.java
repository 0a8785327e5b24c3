package org.eegflow.pipeline.internal.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegflow.pipeline.internal.Parallel;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.file.Candidate;
import org.eegflow.pipeline.internal.file.ClassifierEntry;
import org.eegflow.pipeline.internal.file.FeatureRecipe;
import org.eegflow.pipeline.internal.file.Names;
import org.eegflow.pipeline.internal.predict.WindowFeed;
import org.eegflow.pipeline.internal.soundness.StudyCheck;
import org.eegflow.pipeline.internal.window.WindowStage;
import org.eegflow.recordings.DatasetEntry;

/** A dataset, read once and cut by every window stage in use. */
public final class WindowedDataset {
  private final List<DatasetEntry> recordings;
  private final Map<String, WindowTable> tables = new LinkedHashMap<>();
  private final List<String> findings;

  WindowedDataset(List<DatasetEntry> recordings, List<TableBuilder> builders, Progress progress) {
    this.recordings = recordings;
    WindowFeed feed =
        new WindowFeed(builders.stream().map(TableBuilder::windows).toList(), progress);
    Map<String, WindowStage> stages = new LinkedHashMap<>();
    builders.forEach(each -> stages.put(each.stage().info().name(), each.windows()));
    StudyCheck check = new StudyCheck(recordings, stages);
    feed.start("Reading", recordings.size());
    List<List<TableBuilder.Part>> parts =
        Parallel.map(recordings.size(), i -> read(feed, check, builders, i));
    findings = check.findings();
    for (int t = 0; t < builders.size(); t++) {
      int table = t;
      TableBuilder builder = builders.get(t);
      tables.put(
          builder.stage().info().name(),
          builder.build(parts.stream().map(each -> each.get(table)).toList()));
    }
  }

  /** Channels and rate are those of the first recording that is not marked for testing. */
  public static WindowedDataset read(
      List<ClassifierEntry> classifiers, List<DatasetEntry> recordings, Progress progress) {
    DatasetEntry first =
        recordings.stream().filter(each -> !isTest(each)).findFirst().orElse(recordings.get(0));
    boolean needsUnlabelled = classifiers.stream().anyMatch(ClassifierEntry::needsUnlabelled);
    Map<String, List<FeatureRecipe>> byWindows =
        classifiers.stream()
            .flatMap(entry -> entry.candidates().stream())
            .map(Candidate::features)
            .distinct()
            .collect(
                Collectors.groupingBy(
                    each -> each.windows().name(), LinkedHashMap::new, Collectors.toList()));
    List<TableBuilder> builders =
        byWindows.values().stream()
            .map(each -> new TableBuilder(each.get(0).windows(), each, first, needsUnlabelled))
            .toList();
    return new WindowedDataset(recordings, builders, progress);
  }

  /** Whether the dataset's {@code split} column keeps this recording for testing. */
  public static boolean isTest(DatasetEntry entry) {
    return "test".equals(entry.split());
  }

  private List<TableBuilder.Part> read(
      WindowFeed feed, StudyCheck check, List<TableBuilder> builders, int recording) {
    List<TableBuilder.Part> parts =
        builders.stream().map(builder -> builder.part(recording)).toList();
    check.read(
        feed,
        recording,
        batch -> {
          for (int i = 0; i < parts.size(); i++) {
            parts.get(i).add(batch.get(i));
          }
        });
    return parts;
  }

  /** What makes a study of this dataset unsound, as whole sentences. */
  public List<String> findings() {
    return findings;
  }

  public List<DatasetEntry> recordings() {
    return recordings;
  }

  WindowTable table(String windows) {
    return Objects.requireNonNull(tables.get(windows));
  }

  /** The labels that windows have, sorted; only the wanted ones if any is named. Two at least. */
  public List<String> classes(List<String> wanted) {
    Set<String> found = labels();
    if (found.isEmpty() && !findings.isEmpty()) {
      throw new PipelineException("no window has a label. " + String.join(" ", findings));
    }
    if (found.isEmpty()) {
      throw new PipelineException(
          "no window has a label: give the recordings one (a 'label' column in a dataset table),"
              + " or name their events in the cut's 'labels' ('eegflow inspect' lists them)");
    }
    List<String> classes =
        wanted.isEmpty()
            ? List.copyOf(found)
            : wanted.stream()
                .map(name -> Names.match("class", name, found, 0))
                .distinct()
                .sorted()
                .toList();
    if (classes.size() < 2) {
      throw new PipelineException(
          "there is only one class, '" + classes.get(0) + "'; two or more are needed");
    }
    return classes;
  }

  /** Every label that a window has. */
  Set<String> labels() {
    Set<String> found = new TreeSet<>();
    for (WindowTable table : tables.values()) {
      IntStream.range(0, table.size())
          .mapToObj(i -> table.row(i).info().label())
          .filter(Objects::nonNull)
          .forEach(found::add);
    }
    return found;
  }
}
