package org.eegflow.cli.internal.ops;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.eegflow.archive.internal.ArchiveIndex;
import org.eegflow.archive.internal.Archiver;
import org.eegflow.archive.internal.EdfExport;
import org.eegflow.archive.internal.StoredRun;
import org.eegflow.deployment.internal.status.StageMonitor;
import org.eegflow.host.internal.command.Console;
import org.eegflow.host.internal.options.ClusterOptions;
import org.eegflow.messaging.internal.Printable;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.csv.PredictionCsv;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code eegflow archive}. */
@Command(
    name = "archive",
    sortOptions = false,
    header = "Saves recordings and their predictions from Kafka.",
    description =
        "Writes each run's samples, events and predictions to an Avro file that every command takes as input, and prints the names of the files.",
    footer = "%nExample:%n  eegflow archive bed-7 --kafka localhost:9092 --out archive --edf")
final class ArchiveCommand implements Callable<Integer> {
  private static final int NAMES_SHOWN = 10;

  @Mixin Console console;
  @Mixin ClusterOptions kafka;

  @Parameters(
      paramLabel = "RECORDING",
      arity = "0..*",
      description = "Names as the predictions give them (default: all that Kafka holds).")
  List<String> recordings = List.of();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      defaultValue = "archive",
      description = "The folder to write to (default: ${DEFAULT-VALUE}).")
  Path folder;

  @Option(names = "--run", paramLabel = "ID", description = "Only this run.")
  @Nullable String run;

  @Option(names = "--list", description = "Show the runs that Kafka holds, and write nothing.")
  boolean list;

  @Option(names = "--edf", description = "Also write EDF+, with the predictions as annotations.")
  boolean edf;

  @Option(
      names = "--only",
      paramLabel = "NAME",
      split = ",",
      description = "Annotate the EDF+ with these classifiers only.")
  Set<String> classifiers = Set.of();

  @Option(
      names = "--export",
      paramLabel = "FILE",
      arity = "1..*",
      description = "Write EDF+ from these archives, without Kafka.")
  List<Path> archives = List.of();

  @Override
  public Integer call() throws IOException {
    checkFlags();
    if (!archives.isEmpty()) {
      makeFolder();
      for (Path archive : archives) {
        export(archive);
      }
      return 0;
    }
    KafkaAccess cluster = kafka.access();

    List<StoredRun> runs = chosenRuns(cluster);
    if (list) {
      show(runs);
    } else {
      write(cluster, runs);
    }
    return 0;
  }

  private void checkFlags() {
    if (!archives.isEmpty() && (list || run != null || !recordings.isEmpty())) {
      throw new UsageException("--export reads files; it takes no recording, --run or --list");
    }
    if (list && edf) {
      throw new UsageException("--list writes nothing; leave out --edf");
    }
    if (!classifiers.isEmpty() && !edf && archives.isEmpty()) {
      throw new UsageException("--only chooses annotations, so it needs --edf or --export");
    }
  }

  private List<StoredRun> chosenRuns(KafkaAccess cluster) {
    List<StoredRun> runs =
        StoredRun.list(cluster, name -> recordings.isEmpty() || recordings.contains(name)).stream()
            .filter(stored -> run == null || stored.run().equals(run))
            .toList();
    String ofRun = run == null ? "" : " in run " + run;
    for (String name : recordings) {
      if (runs.stream().noneMatch(stored -> stored.recording().equals(name))) {
        List<String> names =
            StoredRun.list(cluster, any -> true).stream()
                .map(StoredRun::recording)
                .distinct()
                .limit(NAMES_SHOWN)
                .toList();
        throw new UsageException(
            "Kafka holds no samples of '%s'%s; it has %s (--list shows all)"
                .formatted(name, ofRun, names.isEmpty() ? "none" : String.join(", ", names)));
      }
    }
    if (runs.isEmpty() && !list) {
      throw new UsageException("Kafka holds no samples" + ofRun);
    }
    return runs;
  }

  private void show(List<StoredRun> runs) {
    TextTable table =
        new TextTable("RECORDING", "RUN", "SUBJECT", "STORED", "START", "END", "STATE");
    for (StoredRun stored : runs) {
      table.add(
          stored.recording(),
          stored.run(),
          stored.subject(),
          Printable.time(stored.storedAt().toEpochMilli()),
          PredictionCsv.number(stored.start()),
          PredictionCsv.number(stored.end()),
          stored.ended() ? "ended" : "open");
    }
    table.print(console.out());
  }

  private void write(KafkaAccess cluster, List<StoredRun> runs) throws IOException {
    makeFolder();
    if (StageMonitor.anyBehind(cluster)) {
      console.warn("stages are still at work, so the newest predictions may be missing");
    }
    List<Archiver.Archived> written = new Archiver(cluster, folder).write(runs);
    ArchiveIndex.add(folder, written, console::warn);
    for (Archiver.Archived archive : written) {
      StoredRun stored = archive.run();
      console.out().println(archive.file());
      console.say(
          "%s: seconds %s to %s, %s predictions%s"
              .formatted(
                  stored.recording(),
                  PredictionCsv.number(stored.start()),
                  PredictionCsv.number(stored.end()),
                  archive.predictions(),
                  stored.ended() ? "" : "; the run has not ended"));
      archive.warnings().forEach(warning -> console.warn(stored.recording() + ": " + warning));
      if (edf) {
        export(archive.file());
      }
    }
  }

  private void export(Path archive) throws IOException {
    String stem = String.valueOf(archive.getFileName()).replaceFirst("\\.avro(\\.gz)?$", "");
    Path file = folder.resolve(stem + ".edf");
    EdfExport.write(archive, file, classifiers);
    console.out().println(file);
  }

  private void makeFolder() throws IOException {
    if (!Files.isDirectory(folder)) {
      if (Files.exists(folder)) {
        throw new UsageException(folder + ": --out must name a folder");
      }
      Files.createDirectories(folder);
    }
  }
}
