package org.eegflow.host.internal.options;

import java.util.LinkedHashMap;
import java.util.Map;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.recordings.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The flags that tell how to read a file. Use as a mixin. */
public final class ReadFlags {
  @ArgGroup(validate = false, heading = "%nWhat a file does not say about itself:%n")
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
  }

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
    ReadOptions options = ReadOptions.NONE;
    for (Map.Entry<String, @Nullable String> flag : given.entrySet()) {

      options = with(options, flag.getKey(), flag.getValue());
    }
    return options;
  }

  public static ReadOptions with(ReadOptions options, String name, @Nullable String value) {
    try {
      return value == null ? options : options.with(name, value);
    } catch (IllegalArgumentException e) {
      throw new UsageException("--" + e.getMessage());
    }
  }
}
