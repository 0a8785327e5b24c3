package org.eegflow.recordings.internal.dataset;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.FileNames;
import org.eegflow.recordings.internal.sidecar.Sidecars;
import org.eegflow.recordings.internal.table.Table;
import org.eegflow.recordings.internal.table.UserText;

/** Folders laid out by the Brain Imaging Data Structure. */
final class Bids {
  private Bids() {}

  /**
   * Those of a whole dataset, or of one subject's or session's folder; empty for any other folder.
   * Derivatives, source data and code are beside the subjects' folders, so they stay out.
   */
  static List<Path> recordings(Path folder) {
    boolean inside = FileNames.name(Folders.real(folder)).matches("(sub|ses)-.+|i?eeg");
    return (inside ? List.of(folder) : FileNames.children(folder))
        .stream()
            .filter(
                child ->
                    inside
                        || (FileNames.name(child).startsWith("sub-") && Files.isDirectory(child)))
            .flatMap(child -> Folders.files(child).stream())
            .filter(Sidecars::isBidsRecording)
            .toList();
  }

  static List<DatasetEntry> entries(
      Path input, List<Path> found, ReadOptions options, Consumer<String> warnings) {
    List<Path> files = Folders.present(input, found, warnings);
    String column = options.find("label-column").orElse(null);
    boolean inName =
        column != null
            && files.stream().anyMatch(file -> Sidecars.entities(file).containsKey(column));
    Map<String, String> bySubject =
        column == null || inName ? Map.of() : participants(files.get(0), column, options, warnings);
    List<DatasetEntry> entries = new ArrayList<>();
    for (Path file : files) {
      String subject = "sub-" + Sidecars.entities(file).get("sub");
      String label = (inName ? Sidecars.entities(file).get(column) : bySubject.get(subject));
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
          input, "no recording has a value for " + UserText.quote(String.valueOf(column)));
    }
    return entries;
  }

  private static Map<String, String> participants(
      Path recording, String column, ReadOptions options, Consumer<String> warnings) {
    Path file =
        Sidecars.ancestors(recording).stream()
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
}
