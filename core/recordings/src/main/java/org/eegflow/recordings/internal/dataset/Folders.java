package org.eegflow.recordings.internal.dataset;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.Companions;
import org.eegflow.recordings.internal.FileNames;
import org.eegflow.recordings.internal.Formats;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.events.AnnotationFiles;
import org.eegflow.recordings.internal.events.EventTable;
import org.eegflow.recordings.internal.table.TextDecoding;
import org.eegflow.recordings.internal.text.TextFormat;
import org.jspecify.annotations.Nullable;

/** Finds the recordings in a folder and the folders below it. */
final class Folders {
  private static final int SKIPPED_NAMES_SHOWN = 3;

  private static final Set<String> NEVER_SAMPLES =
      Set.of(".json", ".yaml", ".yml", ".md", ".log", ".loc", ".locs", ".ced", ".elc", ".sfp");

  private Folders() {}

  /** Every file, MFF folder and broken link below the folder. Each folder is entered once. */
  static List<Path> files(Path folder) {
    List<Path> files = new ArrayList<>();
    collect(folder, 0, new HashSet<>(), files);
    return files;
  }

  private static void collect(Path folder, int depth, Set<Path> entered, List<Path> files) {
    if (depth > Limits.NESTING) {
      throw new RecordingException(
          folder, "is over the limit of " + Limits.NESTING + " nested folders");
    }
    if (entered.add(real(folder))) {
      for (Path child : FileNames.children(folder)) {
        if (Formats.isPlainFolder(child)) {
          collect(child, depth + 1, entered, files);
        } else if (Files.isRegularFile(child) || Files.isDirectory(child) || !Files.exists(child)) {
          files.add(child);
        }
      }
    }
  }

  /** A DataLad or git-annex clone has links in place of the files that were not fetched. */
  static List<Path> present(Path folder, List<Path> files, Consumer<String> warnings) {
    List<Path> broken = files.stream().filter(file -> !Files.exists(file)).toList();
    if (broken.isEmpty()) {
      return files;
    }
    String problem =
        broken.size()
            + " of "
            + files.size()
            + " files, such as "
            + FileNames.name(broken.get(0))
            + ", are links to nothing ('datalad get' fetches a dataset's files)";
    if (broken.size() == files.size()) {
      throw new RecordingException(folder, problem);
    }
    warnings.accept(folder + ": " + problem + "; they are left out");
    return files.stream().filter(Files::exists).toList();
  }

  static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  static List<DatasetEntry> entries(Path folder, ReadOptions options, Consumer<String> warnings) {
    List<DatasetEntry> entries = new ArrayList<>();
    List<String> levels =
        options.find("folders").map(given -> List.of(given.split("/"))).orElse(List.of());
    for (Path file : recordings(folder, warnings)) {
      Path below = folder.relativize(file);
      if (below.getNameCount() <= levels.size()) {
        throw new RecordingException(
            file,
            "is not in a folder that names its "
                + String.join(" and ", levels)
                + ", as --folders says");
      }
      entries.add(
          new DatasetEntry(
              file.toString(),
              file,
              level(below, levels.indexOf("subject")),
              level(below, levels.indexOf("label")),
              0,
              Double.POSITIVE_INFINITY,
              null,
              options.without("folders")));
    }
    return entries;
  }

  private static @Nullable String level(Path below, int level) {
    return level < 0 ? null : below.getName(level).toString();
  }

  private static List<Path> recordings(Path folder, Consumer<String> warnings) {
    List<Path> recordings = new ArrayList<>();
    List<Path> skipped = new ArrayList<>();
    Set<Path> companions = new HashSet<>();
    for (Path file : present(folder, files(folder), warnings)) {
      if (isRecording(file)) {
        recordings.add(file);
        Formats.companions(file).forEach(part -> companions.add(part.toAbsolutePath().normalize()));
      } else if (!AnnotationFiles.isAnnotations(file)) {
        skipped.add(file);
      }
    }
    recordings.removeIf(file -> companions.contains(file.toAbsolutePath().normalize()));
    skipped.removeIf(file -> companions.contains(file.toAbsolutePath().normalize()));
    if (recordings.isEmpty()) {
      throw new RecordingException(
          folder, "holds no recording of a known format, and no dataset.csv");
    }
    if (!skipped.isEmpty()) {
      List<String> names =
          skipped.stream()
              .limit(SKIPPED_NAMES_SHOWN)
              .map(file -> folder.relativize(file).toString())
              .toList();
      int more = skipped.size() - names.size();
      warnings.accept(
          folder
              + ": left out as no recording: "
              + String.join(", ", names)
              + (more > 0 ? " and " + more + " more" : ""));
    }
    return recordings;
  }

  /** The text format accepts any text, so a text file must also look like samples. */
  private static boolean isRecording(Path file) {
    if (Formats.hasSignature(file)) {
      return Formats.isRecording(file);
    }
    return Formats.isRecording(file)
        && !NEVER_SAMPLES.contains(Companions.extension(file))
        && TextDecoding.isText(file)
        && !DatasetTable.recognizes(file)
        && !EventTable.recognizes(file)
        && TextFormat.holdsSamples(file);
  }
}
