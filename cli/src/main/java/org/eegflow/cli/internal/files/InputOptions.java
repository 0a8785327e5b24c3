package org.eegflow.cli.internal.files;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eegflow.cli.internal.Console;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The flags of every command that takes recordings, folders or dataset tables. Use as a mixin. */
public final class InputOptions {
  @ArgGroup(
      validate = false,
      heading = "%nWhat the input does not say (a table's own cells come first):%n")
  Flags flags = new Flags();

  /** A class of its own, so that the help lists these apart from the command's flags. */
  static final class Flags {
    @Option(names = "--rate", paramLabel = "HZ", description = "Samples a second.")
    @Nullable String rate;

    @Option(
        names = "--channels",
        paramLabel = "NAMES",
        description = "Names for unnamed channels, as in C3,Cz,C4.")
    @Nullable String channels;

    @Option(
        names = "--unit",
        paramLabel = "UNIT",
        description = "V, mV, uV or nV, for channels with no known unit.")
    @Nullable String unit;

    @Option(
        names = "--orientation",
        paramLabel = "WAY",
        description = "Whether a matrix has its channels in columns or rows.")
    @Nullable String orientation;

    @Option(
        names = "--encoding",
        paramLabel = "NAME",
        description = "The code page of text, as in windows-1251.")
    @Nullable String encoding;

    @Option(
        names = "--decimal",
        paramLabel = "MARK",
        description = "The decimal mark: point or comma.")
    @Nullable String decimal;

    @Option(
        names = "--variable",
        paramLabel = "NAME",
        description = "The matrix to read from a MAT file.")
    @Nullable String variable;

    @Option(
        names = "--part",
        paramLabel = "N",
        description = "One trial of Keirn and Aunon's eegdata.mat, from 1.")
    @Nullable String part;

    @Option(
        names = "--board",
        paramLabel = "NAME",
        description = "The board of a BrainFlow file, by name or id.")
    @Nullable String board;

    @Option(
        names = "--stream",
        paramLabel = "NAME",
        description = "The stream to read from an XDF file.")
    @Nullable String stream;

    @Option(
        names = "--sample-bytes",
        paramLabel = "N",
        description = "The sample width of a CNT file: 2 or 4.")
    @Nullable String sampleBytes;

    @Option(
        names = "--cnt-layout",
        paramLabel = "WAY",
        description = "The sample order of a CNT file: multiplexed or blocks.")
    @Nullable String cntLayout;

    @Option(
        names = "--truncated",
        paramLabel = "WHAT",
        description = "What to do with a file that is cut short: refuse or read.")
    @Nullable String truncated;

    @Option(
        names = "--events",
        paramLabel = "FILE",
        description = "A table or annotation file that gives the events.")
    @Nullable String events;

    @Option(
        names = "--event-column",
        paramLabel = "NAME",
        description = "The column that names events, in an event table or a signal CSV.")
    @Nullable String eventColumn;

    @Option(
        names = "--label-column",
        paramLabel = "NAME",
        description =
            "The column with the labels, in a dataset table, participants.tsv or a signal CSV.")
    @Nullable String labelColumn;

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

  /** The flags that tell how to read a file. */
  public ReadOptions options() {
    Map<String, @Nullable String> given = new LinkedHashMap<>();
    given.put("rate", flags.rate);
    given.put("channels", flags.channels);
    given.put("unit", flags.unit);
    given.put("orientation", flags.orientation);
    given.put("encoding", flags.encoding);
    given.put("decimal", flags.decimal);
    given.put("variable", flags.variable);
    given.put("part", flags.part);
    given.put("board", flags.board);
    given.put("stream", flags.stream);
    given.put("sample-bytes", flags.sampleBytes);
    given.put("cnt-layout", flags.cntLayout);
    given.put("truncated", flags.truncated);
    given.put("events", flags.events);
    given.put("event-column", flags.eventColumn);
    given.put("label-column", flags.labelColumn);
    given.put("folders", flags.folders);
    ReadOptions options = ReadOptions.NONE;
    for (Map.Entry<String, @Nullable String> flag : given.entrySet()) {
      String value = flag.getValue();
      try {
        options = value == null ? options : options.with(flag.getKey(), value);
      } catch (IllegalArgumentException e) {
        throw new UsageException("--" + e.getMessage());
      }
    }
    return options;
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
    return entries.stream().map(this::completed).toList();
  }

  private DatasetEntry completed(DatasetEntry entry) {
    boolean whole = entry.start() == 0 && Double.isInfinite(entry.end());
    return new DatasetEntry(
        Objects.requireNonNullElse(flags.name, entry.name()),
        entry.path(),
        entry.subject() == null ? flags.subject : entry.subject(),
        entry.label() == null ? flags.label : entry.label(),
        whole ? flags.start : entry.start(),
        whole ? flags.end : entry.end(),
        entry.split(),
        entry.options());
  }
}
