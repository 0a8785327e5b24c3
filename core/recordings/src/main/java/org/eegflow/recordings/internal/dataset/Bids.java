package org.eegflow.recordings.internal.dataset;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.text.Table;
import org.eegflow.recordings.internal.text.Words;

/** Folders laid out by the Brain Imaging Data Structure. */
final class Bids {
  private static final Pattern RECORDING =
      Pattern.compile("(?i)sub-[^_]+_(?:.*_)?i?eeg\\.(?:edf|bdf|vhdr|set|gdf|cnt|xdf)(?:\\.gz)?");
  private static final String DESCRIPTION = "dataset_description.json";
  // From a recording's folder up through session and subject to the dataset.
  private static final int LEVELS = 4;

  private Bids() {}

  static boolean isRecording(Path file) {
    return RECORDING.matcher(Folders.name(file)).matches();
  }

  /**
   * Those of a whole dataset, or of one subject's or session's folder; empty for any other folder.
   * Derivatives, source data and code are beside the subjects' folders, so they stay out.
   */
  static List<Path> recordings(Path folder) {
    boolean inside = Folders.name(Folders.real(folder)).matches("(sub|ses)-.+|i?eeg");
    return (inside ? List.of(folder) : Folders.children(folder))
        .stream()
            .filter(
                child ->
                    inside || (Folders.name(child).startsWith("sub-") && Files.isDirectory(child)))
            .flatMap(child -> Folders.files(child).stream())
            .filter(Bids::isRecording)
            .toList();
  }

  static List<DatasetEntry> entries(
      Path input, List<Path> found, ReadOptions options, Consumer<String> warnings) {
    List<Path> files = Folders.present(input, found, warnings);
    String column = options.find("label-column").orElse(null);
    boolean inName =
        column != null && files.stream().anyMatch(file -> entities(file).containsKey(column));
    Map<String, String> bySubject =
        column == null || inName ? Map.of() : participants(files.get(0), column, options, warnings);
    List<DatasetEntry> entries = new ArrayList<>();
    for (Path file : files) {
      String subject = "sub-" + entities(file).get("sub");
      String label = (inName ? entities(file).get(column) : bySubject.get(subject));
      if (column != null && label == null) {
        warnings.accept(
            input + ": " + subject + " has recordings with no " + column + "; they are left out");
        continue;
      }
      entries.add(
          new DatasetEntry(
              file.toString(),
              file,
              subject,
              label,
              0,
              Double.POSITIVE_INFINITY,
              null,
              options.without("label-column")));
    }
    if (entries.isEmpty()) {
      throw new RecordingException(
          input, "no recording has a value for " + Words.quote(String.valueOf(column)));
    }
    return entries;
  }

  private static Map<String, String> participants(
      Path recording, String column, ReadOptions options, Consumer<String> warnings) {
    Path file =
        ancestors(recording).stream()
            .map(folder -> folder.resolve("participants.tsv"))
            .filter(Files::isRegularFile)
            .findFirst()
            .orElseThrow(
                () ->
                    new RecordingException(
                        recording, "its dataset has no participants.tsv for --label-column"));
    Table table = Table.read(file, List.of("participant_id"), options, warnings);
    List<String> labels = table.labels(table.required(column, "label-column"), warnings);
    int id = table.column("participant_id");
    Map<String, String> bySubject = new HashMap<>();
    for (int i = 0; i < labels.size(); i++) {
      if (!labels.get(i).isEmpty()) {
        bySubject.put(
            "sub-" + table.rows().get(i).cell(id).replaceFirst("(?i)^sub-", ""), labels.get(i));
      }
    }
    return bySubject;
  }

  /**
   * The nearest file such as {@code task-rest_events.tsv} whose entities are all the recording's,
   * by the specification's inheritance principle.
   */
  static Optional<Path> sidecar(Path recording, String suffix) {
    if (!isRecording(recording)) {
      return Optional.empty();
    }
    Set<Map.Entry<String, String>> own = entities(recording).entrySet();
    for (Path folder : ancestors(recording)) {
      Optional<Path> found =
          Folders.children(folder).stream()
              .filter(
                  file ->
                      ("_" + Folders.name(file))
                          .matches("(_[^_]+-[^_]+)*+_" + Pattern.quote(suffix)))
              .filter(file -> own.containsAll(entities(file).entrySet()))
              .max(Comparator.comparingInt(file -> entities(file).size()));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** The recording's folder, and those above it as far as the layout goes. */
  private static List<Path> ancestors(Path recording) {
    List<Path> folders = new ArrayList<>();
    Path folder = recording.toAbsolutePath().normalize().getParent();
    while (folder != null && folders.size() < LEVELS) {
      folders.add(folder);
      boolean below =
          Folders.name(folder).matches("(sub|ses)-.+|i?eeg")
              && !Files.exists(folder.resolve(DESCRIPTION));
      folder = below ? folder.getParent() : null;
    }
    return folders;
  }

  private static Map<String, String> entities(Path file) {
    Map<String, String> entities = new HashMap<>();
    for (String part : Folders.name(file).split("_", -1)) {
      int dash = part.indexOf('-');
      if (dash > 0) {
        entities.put(part.substring(0, dash), part.substring(dash + 1));
      }
    }
    return entities;
  }
}
