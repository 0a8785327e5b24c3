package org.eegflow.recordings.internal.dataset;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.Formats;
import org.eegflow.recordings.internal.matlab.KeirnAunon;
import org.eegflow.recordings.internal.sidecar.Sidecars;

/** Tells recordings, folders and tables apart, and lists what each stands for. */
final class DatasetLoader {
  private final Consumer<String> warnings;

  DatasetLoader(Consumer<String> warnings) {
    Set<String> reported = new HashSet<>();
    this.warnings =
        message -> {
          if (reported.add(message)) {
            warnings.accept(message);
          }
        };
  }

  List<DatasetEntry> load(List<Path> inputs, ReadOptions options) {
    List<DatasetEntry> entries = new ArrayList<>();
    for (Path input : inputs) {
      for (DatasetEntry entry :
          Formats.isPlainFolder(input) ? folder(input, options) : file(input, options)) {
        if (entry.options().find("folders").isPresent()) {
          throw new RecordingException(input, "--folders applies only to a folder of recordings");
        }
        entries.addAll(trials(entry));
      }
    }
    warnOfRepeats(entries);
    return uniquelyNamed(entries);
  }

  private List<DatasetEntry> file(Path file, ReadOptions options) {
    if (!Files.exists(file)) {
      throw new RecordingException(file, "no such file or folder");
    }
    boolean isFolder = Files.isDirectory(file);
    if (!isFolder && !Files.isRegularFile(file)) {
      throw new RecordingException(file, "is a pipe or device; save its content as a file");
    }
    if (Sidecars.isBidsRecording(file)) {
      return Bids.entries(file, List.of(file), options, warnings);
    }
    if (isFolder || !DatasetTable.recognizes(file)) {
      return List.of(
          new DatasetEntry(
              file.toString(), file, null, null, 0, Double.POSITIVE_INFINITY, null, options));
    }
    List<DatasetEntry> entries = new ArrayList<>();
    for (DatasetEntry row : DatasetTable.read(file, options, warnings)) {
      if (!Formats.isPlainFolder(row.path())) {
        entries.add(row);
        continue;
      }
      for (DatasetEntry found : Folders.entries(row.path(), row.options(), warnings)) {
        String name = row.name().replaceFirst("/$", "") + "/" + row.path().relativize(found.path());
        entries.add(copy(row, name, found.path()));
      }
    }
    return entries;
  }

  private List<DatasetEntry> folder(Path folder, ReadOptions options) {
    if (options.find("folders").isEmpty()) {
      for (String name : List.of("dataset.csv", "dataset.tsv")) {
        Optional<Path> table = TablePaths.ignoringCase(folder, List.of(name));
        if (table.isPresent() && DatasetTable.recognizes(table.get())) {
          return file(table.get(), options);
        }
      }
      List<Path> recordings = Bids.recordings(folder);
      if (!recordings.isEmpty()) {
        return Bids.entries(folder, recordings, options, warnings);
      }
    }
    return Folders.entries(folder, options, warnings);
  }

  /** Keirn and Aunon's one file is a whole dataset, in which each trial is a recording. */
  private static List<DatasetEntry> trials(DatasetEntry entry) {
    boolean whole =
        entry.options().find("part").or(() -> entry.options().find("variable")).isEmpty();

    List<KeirnAunon.Trial> trials =
        whole && !Files.isDirectory(entry.path()) ? KeirnAunon.trials(entry.path()) : List.of();
    List<DatasetEntry> entries = new ArrayList<>();
    for (KeirnAunon.Trial trial : trials) {
      entries.add(
          new DatasetEntry(
              String.join("/", entry.name(), trial.subject(), trial.task(), trial.name()),
              entry.path(),
              trial.subject(),
              trial.task(),
              entry.start(),
              entry.end(),
              entry.split(),
              entry.options().with("part", Integer.toString(entries.size() + 1))));
    }
    return trials.isEmpty() ? List.of(entry) : entries;
  }

  /** The same samples under two names could land on both sides of a split. */
  private void warnOfRepeats(List<DatasetEntry> entries) {
    Map<List<String>, List<DatasetEntry>> byContent = new LinkedHashMap<>();
    for (DatasetEntry entry : entries) {
      List<String> content = new ArrayList<>(List.of(Folders.real(entry.path()).toString()));
      Stream.of("part", "variable", "stream")
          .forEach(name -> content.add(entry.options().find(name).orElse("")));
      byContent.computeIfAbsent(content, key -> new ArrayList<>()).add(entry);
    }
    for (List<DatasetEntry> same : byContent.values()) {
      same.sort(Comparator.comparingDouble(DatasetEntry::start));
      for (int i = 1; i < same.size(); i++) {
        if (same.get(i).start() < same.get(i - 1).end()) {
          warnings.accept(same.get(i).path() + ": the same samples are listed more than once");
        }
      }
    }
  }

  /** Messages are keyed by name, so two recordings may not share one. */
  private static List<DatasetEntry> uniquelyNamed(List<DatasetEntry> entries) {
    Map<String, Path> taken = new HashMap<>();
    Map<String, Integer> repeats = new HashMap<>();
    List<DatasetEntry> named = new ArrayList<>();
    for (DatasetEntry entry : entries) {
      Path owner = taken.getOrDefault(entry.name(), entry.path());
      String base = owner.equals(entry.path()) ? entry.name() : entry.path().toString();
      String name = base;
      while (taken.putIfAbsent(name, entry.path()) != null) {
        name = base + "#" + (repeats.merge(base, 1, Integer::sum) + 1);
      }
      named.add(copy(entry, name, entry.path()));
    }
    return List.copyOf(named);
  }

  private static DatasetEntry copy(DatasetEntry entry, String name, Path path) {
    return new DatasetEntry(
        name,
        path,
        entry.subject(),
        entry.label(),
        entry.start(),
        entry.end(),
        entry.split(),
        entry.options());
  }
}
