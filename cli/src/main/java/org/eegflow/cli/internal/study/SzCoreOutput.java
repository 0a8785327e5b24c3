package org.eegflow.cli.internal.study;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eegflow.cli.internal.files.ClockOption;
import org.eegflow.messaging.internal.Printable;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.csv.PredictionCsv;
import org.eegflow.pipeline.internal.predict.EpisodeFinder;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.internal.AtomicFile;
import org.eegflow.schemas.Episode;
import org.jspecify.annotations.Nullable;

/** Writes a seizure detector's episodes as SzCORE's TSV, which holds one recording a file. */
final class SzCoreOutput {
  private static final String HEADER =
      "onset\tduration\teventType\tconfidence\tchannels\tdateTime\trecordingDuration\n";
  private static final DateTimeFormatter DATE_TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss").withZone(ZoneId.systemDefault());
  private static final String UNKNOWN = "n/a";

  private final ClockOption clock;
  private final @Nullable Path folder;
  private final PrintWriter out;

  SzCoreOutput(
      List<DatasetEntry> entries, ClockOption clock, @Nullable Path folder, PrintWriter out) {
    this.clock = clock;
    this.folder = folder;
    this.out = out;
    if (folder == null && entries.size() > 1) {
      throw new UsageException(
          "SzCORE's TSV holds one recording; name a folder with --out for these " + entries.size());
    }
    Map<String, String> taken = new HashMap<>();
    for (DatasetEntry entry : entries) {
      String other = taken.put(fileName(entry), entry.name());
      if (other != null) {
        throw new UsageException(
            other + " and " + entry.name() + " would both be written to " + fileName(entry));
      }
    }
  }

  /** As BIDS has it: {@code sub-1_eeg.edf} gives {@code sub-1_events.tsv}. */
  private static String fileName(DatasetEntry entry) {
    return String.valueOf(entry.path().getFileName()).replaceFirst("(_eeg)?\\.[^.]+(\\.gz)?$", "")
        + "_events.tsv";
  }

  void write(EpisodeFinder.Result recording, List<Episode> episodes) {
    StringBuilder text = new StringBuilder(HEADER);
    for (Episode episode : episodes) {
      String channels = String.join(",", episode.getChannels());
      text.append(
          row(
              episode.getStart(),
              episode.getEnd(),
              "sz",
              PredictionCsv.number(episode.getScore()),
              channels.isEmpty() ? UNKNOWN : PredictionCsv.text(Printable.of(channels)),
              recording));
    }
    if (episodes.isEmpty()) {
      text.append(row(0, recording.end(), "bckg", UNKNOWN, UNKNOWN, recording));
    }
    if (folder == null) {
      out.print(text);
    } else {
      out.println(
          writeFile(
              folder.resolve(fileName(recording.recording())),
              text.toString(),
              recording.recording()));
    }
  }

  private static Path writeFile(Path file, String text, DatasetEntry entry) {
    Path target = file.toAbsolutePath().normalize();
    if (target.equals(
        entry.path().toAbsolutePath().normalize().resolveSibling(target.getFileName()))) {
      throw new UsageException(
          file
              + ": beside its recording it would be taken for the true events; choose another --out");
    }
    try {
      Files.createDirectories(target.resolveSibling("."));
    } catch (IOException e) {
      throw new UsageException(file + ": cannot make its folder", e);
    }
    AtomicFile.write(file, text);
    return file;
  }

  private String row(
      double start,
      double end,
      String type,
      String confidence,
      String channels,
      EpisodeFinder.Result recording) {
    String began = clock.of(recording.recording()).map(DATE_TIME::format).orElse(UNKNOWN);
    return String.join(
            "\t",
            PredictionCsv.number(start),
            PredictionCsv.number(end - start),
            type,
            confidence,
            channels,
            began,
            PredictionCsv.number(recording.end()))
        + "\n";
  }
}
