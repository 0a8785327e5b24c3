package org.eegflow.cli.internal.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.eegflow.host.internal.command.Console;
import org.eegflow.host.internal.options.ReadFlags;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that takes recordings, folders or dataset tables. Use as a mixin. */
public final class InputOptions {
  @Mixin ReadFlags reading = new ReadFlags();

  @ArgGroup(
      validate = false,
      heading = "%nAbout the recordings (a dataset table's own cells come first):%n")
  Flags flags = new Flags();

  static final class Flags {
    @Option(
        names = "--folders",
        paramLabel = "LEVELS",
        description = "What subfolders name: label, subject, label/subject or subject/label.")
    @Nullable String folders;

    @Option(
        names = "--name",
        paramLabel = "NAME",
        description = "The name of a single recording (default: its path as given).")
    @Nullable String name;

    @Option(names = "--subject", paramLabel = "ID", description = "The subject of the recordings.")
    @Nullable String subject;

    @Option(
        names = "--label",
        paramLabel = "LABEL",
        description = "The true label of the recordings.")
    @Nullable String label;

    @Option(
        names = "--start",
        paramLabel = "SECONDS",
        description = "Where to start in each recording.")
    double start;

    @Option(
        names = "--end",
        paramLabel = "SECONDS",
        description = "Where to stop in each recording.")
    double end = Double.POSITIVE_INFINITY;
  }

  public ReadOptions options() {
    return ReadFlags.with(reading.options(), "folders", flags.folders);
  }

  /** The recordings that the paths stand for; never empty. */
  public List<DatasetEntry> load(List<Path> inputs, Console console) {
    if (!(flags.start >= 0 && flags.end > flags.start)) {
      throw new UsageException("--start must be 0 or more, and --end must be after it");
    }
    List<DatasetEntry> entries = Dataset.load(inputs, options(), console::warn);
    if (flags.name != null && entries.size() != 1) {
      throw new UsageException(
          "--name names one recording, but there are "
              + entries.size()
              + "; use a table's name column");
    }
    return entries.stream().map(entry -> completed(entry, inputs.contains(entry.path()))).toList();
  }

  /** For a file that the user named, --subject overrides the subject in a BIDS name. */
  private DatasetEntry completed(DatasetEntry entry, boolean named) {
    boolean whole = entry.start() == 0 && Double.isInfinite(entry.end());
    return new DatasetEntry(
        Objects.requireNonNullElse(flags.name, entry.name()),
        entry.path(),
        entry.subject() == null || (named && flags.subject != null)
            ? flags.subject
            : entry.subject(),
        entry.label() == null ? flags.label : entry.label(),
        whole ? flags.start : entry.start(),
        whole ? flags.end : entry.end(),
        entry.split(),
        entry.options());
  }
}
