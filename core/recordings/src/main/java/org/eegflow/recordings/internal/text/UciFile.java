package org.eegflow.recordings.internal.text;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.Truncation;
import org.eegflow.recordings.internal.table.Cells;
import org.eegflow.recordings.internal.table.NumberParser;
import org.eegflow.recordings.internal.table.UserText;

/**
 * The UCI EEG Database's trials: comments, then a line a sample with the trial, channel, sample
 * number and microvolts. Each trial is a segment that starts with its stimulus as an event.
 */
final class UciFile {
  private static final Pattern SUMMARY = Pattern.compile("#\\s*\\d+ trials, (\\d{1,6}) chans.*");
  private static final Pattern STIMULUS = Pattern.compile("#\\s*(S\\d[^,]*?)\\s*,\\s*trial.*");
  private static final int SUMMARY_LINES = 8;

  /** The header's 3.906 ms is this rate, rounded. */
  private static final double RATE = 256;

  private static final int LONGEST_TRIAL = 1 << 22;

  private final Path file;
  private final ReadOptions options;
  private final List<String> warnings = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private List<String> firstNames = List.of();
  private ByteBuffer values = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
  private String trial = "";
  private String stimulus = "";
  private int promisedChannels;
  private int length;
  private int sample;
  private int trials;

  private UciFile(Path file, ReadOptions options) {
    this.file = file;
    this.options = options;
  }

  static boolean recognizes(Excerpt excerpt) {
    return excerpt.lines().stream()
        .limit(SUMMARY_LINES)
        .anyMatch(line -> SUMMARY.matcher(line).matches());
  }

  static Recording open(Path file, ReadOptions options) throws IOException {
    UciFile uci = new UciFile(file, options);
    return InputFile.scratch(file, uci::scan)
        .into(
            data ->
                new StoredMatrix(data, 0, uci.length, StoredMatrix.evenEnds(uci.length, uci.trials))
                    .recording(
                        file,
                        "UCI EEG",
                        new StoredMatrix.Signals(uci.firstNames, Channel.MICROVOLTS, RATE),
                        uci.events,
                        options,
                        uci.warnings));
  }

  private void scan(OutputStream out) throws IOException {
    Cells cells = new Cells(Cells.BLANKS);
    NumberParser numbers = new NumberParser(NumberParser.EITHER);
    try (Lines lines = new Lines(file, options)) {
      while (lines.next()) {
        lines.splitInto(cells);
        if (lines.isComment()) {
          comment(lines.text(100));
        } else if (cells.count() == 4 && cells.number(3, numbers) != NumberParser.TEXT) {
          row(lines, cells, numbers, out);
        } else if (cells.count() > 0 && !lines.isUnfinished()) {
          throw lines.problem("it is not a trial, a channel, a sample number and a value");
        }
      }
    }
    endTrial(out);
    if (trials == 0) {
      throw new RecordingException(file, "holds no samples");
    }
  }

  private void comment(String line) {
    Matcher summary = SUMMARY.matcher(line);
    if (summary.matches()) {
      promisedChannels = Integer.parseInt(summary.group(1));
    }
    Matcher named = STIMULUS.matcher(line);
    if (named.matches()) {
      stimulus = named.group(1);
    }
  }

  private void row(Lines lines, Cells cells, NumberParser numbers, OutputStream out)
      throws IOException {
    if (!cells.is(0, trial)) {
      endTrial(out);
      trial = cells.text(0);
      if (!stimulus.isEmpty()) {
        events.add(new Event((double) trials * length / RATE, 0, stimulus));
      }
    }
    if (names.isEmpty() || !cells.is(1, names.get(names.size() - 1))) {
      length = length == 0 ? sample : length;
      if (!names.isEmpty() && sample != length) {
        throw lines.problem("the channel before has " + sample + " samples, not " + length);
      }
      names.add(cells.text(1));
      Limits.checkChannels(file, names.size());
      sample = 0;
    }
    if (cells.number(2, numbers) != sample) {
      throw lines.problem(
          "sample " + sample + " should come here, not " + UserText.quote(cells.text(2)));
    }
    sample++;
    if (!values.hasRemaining()) {
      if (values.capacity() >= Float.BYTES * LONGEST_TRIAL) {
        throw lines.problem("the trial is over the limit of " + LONGEST_TRIAL + " values");
      }
      values =
          ByteBuffer.allocate(2 * values.capacity())
              .order(ByteOrder.LITTLE_ENDIAN)
              .put(values.flip());
    }
    values.putFloat((float) cells.number(3, numbers));
  }

  private void endTrial(OutputStream out) throws IOException {
    if (names.isEmpty()) {
      return;
    }
    length = length == 0 ? sample : length;
    if (sample > length) {
      throw new RecordingException(
          file,
          "the last channel of trial " + trial + " has " + sample + " samples, not " + length);
    }
    List<String> whole = List.copyOf(names.subList(0, names.size() - (sample < length ? 1 : 0)));
    if (whole.size() < Math.max(names.size(), promisedChannels)) {
      Truncation.report(
          file,
          options,
          "trial " + trial + " has " + whole.size() + " whole channels of " + promisedChannels,
          warnings::add);
    }
    firstNames = trials == 0 ? whole : firstNames;
    if (whole.equals(firstNames)) {
      out.write(values.array(), 0, Float.BYTES * length * whole.size());
      Limits.checkEvents(file, ++trials);
    } else if (whole.size() >= firstNames.size()) {
      throw new RecordingException(file, "trial " + trial + " has other channels than the first");
    }
    names.clear();
    values.clear();
  }
}
