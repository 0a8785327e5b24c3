package org.eegflow.recordings.internal.matlab;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.table.UserText;
import org.eegflow.recordings.internal.text.MatrixShape;
import org.eegflow.recordings.internal.text.StoredMatrix;

/** A FieldTrip structure of raw trials, or of an average. Trials lie end to end, each a segment. */
final class FieldTrip {
  private static final int COPY_BYTES = 1 << 16;
  private static final int MOST_INFO_COLUMNS = 100;

  private final Path file;
  private final MatValue data;
  private final InputFile numbers;
  private final ReadOptions options;
  private final List<String> labels;
  private final List<String> warnings = new ArrayList<>();

  FieldTrip(Path file, MatValue data, InputFile numbers, ReadOptions options) {
    this.file = file;
    this.data = data;
    this.numbers = numbers;
    this.options = options;
    labels = data.field("label").texts();
  }

  /** The structures by their variable's name, which is empty if the fields are the variables. */
  static Map<String, MatValue> structures(MatValue variables, ReadOptions options) {
    Map<String, MatValue> found = new TreeMap<>(Map.of("", variables));
    ((MatValue.Struct) variables)
        .fields()
        .keySet()
        .forEach(name -> found.put(name, variables.field(name)));
    options.find("variable").ifPresent(name -> found.keySet().retainAll(Set.of(name)));
    found
        .values()
        .removeIf(
            each ->
                each.field("label").texts().isEmpty()
                    || each.each("time").isEmpty()
                    || items(samples(each)).isEmpty());
    return found;
  }

  private static MatValue samples(MatValue structure) {
    return structure.field(
        structure.each("trial").isEmpty() || structure.field("avg") instanceof MatValue.Numeric
            ? "avg"
            : "trial");
  }

  private static List<MatValue> items(MatValue value) {
    return value instanceof MatValue.Cell cell ? cell.items() : List.of(value);
  }

  Recording open() {
    int channels = Limits.checkChannels(file, labels.size());
    List<MatValue.Numeric> trials = trials();
    long[] ends = new long[trials.size()];
    Arrays.setAll(ends, i -> (i == 0 ? 0 : ends[i - 1]) + trials.get(i).size() / channels);
    double rate = rate();
    List<Event> events = events(ends, rate);
    StoredMatrix.Signals signals = new StoredMatrix.Signals(labels, "", rate, units());
    try (numbers) {
      return InputFile.scratch(file, out -> copy(trials, out))
          .into(
              joined ->
                  new StoredMatrix(joined, 0, 1, ends)
                      .recording(file, "FieldTrip", signals, events, options, warnings));
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  private List<MatValue.Numeric> trials() {
    List<MatValue.Numeric> trials = new ArrayList<>();
    for (MatValue item : items(samples(data))) {
      if (!(item instanceof MatValue.Numeric trial
          && trial.size() > 0
          && trial.dimensions().length == 2
          && trial.dimensions()[0] == labels.size())) {
        throw new RecordingException(
            file,
            "trial "
                + (trials.size() + 1)
                + " of the FieldTrip structure is no matrix of its "
                + labels.size()
                + " channels by samples; ft_checkdata(data, 'datatype', 'raw') converts other kinds of data");
      }
      trials.add(trial);
    }
    Limits.checkEvents(file, trials.size());
    return trials;
  }

  /** A matrix with a row a channel is already multiplexed. */
  private void copy(List<MatValue.Numeric> trials, OutputStream out) throws IOException {
    byte[] buffer = new byte[COPY_BYTES];
    for (MatValue.Numeric trial : trials) {
      long bytes = trial.size() * Float.BYTES;
      for (long done = 0; done < bytes; done += COPY_BYTES) {
        int length = (int) Math.min(COPY_BYTES, bytes - done);
        numbers.read(trial.position() + done, buffer, length);
        out.write(buffer, 0, length);
      }
    }
  }

  /** Newer structures leave out {@code fsample}; the time axis then gives it. */
  private double rate() {
    double stated = data.field("fsample").number();
    List<MatValue> times = items(data.field("time"));
    if (!(stated > 0)
        && !times.isEmpty()
        && times.get(0) instanceof MatValue.Numeric time
        && time.size() > 1) {
      double measured = (time.size() - 1) / (value(time, time.size() - 1) - time.first());
      stated = Math.abs(measured / Math.rint(measured) - 1) < 1e-4 ? Math.rint(measured) : measured;
    }
    return stated > 0
        ? Limits.checkRate(file, stated)
        : MatrixShape.rate(file, Double.NaN, options, warnings);
  }

  /** The header describes the channels of the original file, of which these may be a few. */
  private Map<String, String> units() {
    List<String> names = data.field("hdr").field("label").texts();
    List<String> units = data.field("hdr").field("chanunit").texts();
    Map<String, String> byName = new HashMap<>();
    for (int i = 0; i < Math.min(names.size(), units.size()); i++) {
      byName.put(names.get(i), units.get(i).equalsIgnoreCase("unknown") ? "" : units.get(i));
    }
    return byName;
  }

  /** An event at each trial's time 0, or at its start if that is outside it. */
  private List<Event> events(long[] ends, double rate) {
    List<MatValue> times = items(data.field("time"));
    List<Event> events = new ArrayList<>();
    for (int trial = 0; trial < ends.length; trial++) {
      long start = trial == 0 ? 0 : ends[trial - 1];
      long zero =
          trial < times.size() && times.get(trial) instanceof MatValue.Numeric time
              ? Math.round(-time.first() * rate)
              : 0;
      long offset = zero > 0 && zero < ends[trial] - start ? zero : 0;
      List<String> info = info(trial, ends.length);
      Map<String, String> attributes = new HashMap<>();
      for (int column = 1; column < info.size(); column++) {
        attributes.put("trialinfo" + (column + 1), info.get(column));
      }
      if (!info.isEmpty() || ends.length > 1 || offset > 0) {
        events.add(
            new Event(
                (start + offset) / rate, 0, info.isEmpty() ? "trial" : info.get(0), attributes));
      }
    }
    return events;
  }

  /** The trial's row of {@code trialinfo}. */
  private List<String> info(int trial, int trials) {
    if (!(data.field("trialinfo") instanceof MatValue.Numeric info)
        || (info.dimensions()[0] != trials && info.size() != trials)) {
      return List.of();
    }
    return LongStream.range(0, Math.min(MOST_INFO_COLUMNS, info.size() / trials))
        .mapToObj(column -> UserText.code(Float.toString(value(info, column * trials + trial))))
        .toList();
  }

  private float value(MatValue.Numeric array, long index) {
    return numbers.read(array.position() + index * Float.BYTES, Float.BYTES).getFloat();
  }
}
