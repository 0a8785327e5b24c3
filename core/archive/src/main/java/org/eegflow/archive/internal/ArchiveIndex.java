package org.eegflow.archive.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.eegflow.messaging.internal.csv.PredictionCsv;
import org.eegflow.recordings.internal.AtomicFile;
import org.jspecify.annotations.Nullable;

/** The dataset table that gives the archives of a folder their names, subjects and labels. */
public final class ArchiveIndex {
  private static final String HEADER = "path,name,subject,label";

  private ArchiveIndex() {}

  /** Adds a row for each archive that has none. The user's own edits and tables are kept. */
  public static void add(Path folder, List<Archiver.Archived> archives, Consumer<String> warnings)
      throws IOException {
    Path table = folder.resolve("dataset.csv");
    String before = HEADER + "\n";
    if (Files.exists(table)) {
      before = new String(Files.readAllBytes(table), StandardCharsets.UTF_8);
    }
    if (!before.lines().findFirst().orElse("").equals(HEADER) || before.contains("\ufffd")) {
      warnings.accept(table + " is another table, so the archives are not listed in it");
      return;
    }
    StringWriter text = new StringWriter().append(before.endsWith("\n") ? before : before + "\n");
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      for (Archiver.Archived archive : archives) {
        String path = String.valueOf(archive.file().getFileName());
        StoredRun run = archive.run();
        if (!before.contains(path)) {
          csv.writeRecord(path, cell(run.recording()), cell(run.subject()), cell(run.label()));
        }
      }
    }
    AtomicFile.write(table, text.toString());
  }

  private static String cell(@Nullable String text) {
    return text == null ? "" : PredictionCsv.text(text);
  }
}
