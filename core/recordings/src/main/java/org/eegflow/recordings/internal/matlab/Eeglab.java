package org.eegflow.recordings.internal.matlab;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.Breaks;
import org.eegflow.recordings.internal.Companions;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.Truncation;
import org.eegflow.recordings.internal.text.MatrixShape;
import org.eegflow.recordings.internal.text.StoredMatrix;

/** An EEGLAB dataset. Epochs lie end to end, as EEGLAB keeps them, and each is a segment. */
final class Eeglab {
  private static final Set<String> BOUNDARIES = Set.of("boundary", "-99");
  private static final Set<String> NO_ATTRIBUTES = Set.of("type", "latency", "duration", "urevent");

  private final Path file;
  private final MatValue eeg;
  private final ReadOptions options;
  private final List<String> warnings = new ArrayList<>();
  private final List<Long> breaks = new ArrayList<>();

  Eeglab(Path file, MatValue eeg, ReadOptions options) {
    this.file = file;
    this.eeg = eeg;
    this.options = options;
  }

  /** The fields are in a struct, usually named EEG, or since 2021 are the file's own variables. */
  static Optional<MatValue> dataset(MatValue variables) {
    Stream<MatValue> structs =
        ((MatValue.Struct) variables).fields().values().stream().map(values -> values.get(0));
    return Stream.concat(Stream.of(variables.field("EEG"), variables), structs)
        .filter(
            each ->
                Stream.of("data", "srate", "nbchan", "pnts")
                    .noneMatch(field -> each.each(field).isEmpty()))
        .findFirst();
  }

  /** Empty if the samples are in the file itself. */
  static Optional<Path> dataFile(
      Path file, MatValue eeg, MatValue variables, Consumer<String> warnings) {
    if (!(samples(eeg, variables) instanceof MatValue.Chars name)) {
      return Optional.empty();
    }
    String extension = name.text().toLowerCase(Locale.ROOT).endsWith(".dat") ? ".dat" : ".fdt";
    return Optional.of(Companions.locate(file, name.text(), extension, warnings));
  }

  /** Early versions name a variable beside the struct. */
  private static MatValue samples(MatValue eeg, MatValue variables) {
    MatValue data = eeg.field("data");
    return data instanceof MatValue.Chars
            && variables.field(data.text()) instanceof MatValue.Numeric beside
        ? beside
        : data;
  }

  Recording open(MatFile mat) {
    int channels = Limits.checkChannels(file, count("nbchan"));
    long epochLength = count("pnts");
    long epochs = eeg.field("trials").number() > 1 ? count("trials") : 1;
    Limits.checkEvents(file, epochs);
    long promised = epochLength * epochs;
    Optional<Path> separate = dataFile(file, eeg, mat.variables(), warnings::add);
    if (separate.isEmpty()) {
      if (!(samples(eeg, mat.variables()) instanceof MatValue.Numeric data)) {
        throw new RecordingException(file, "the dataset holds no samples");
      }
      if (data.dimensions()[0] != channels) {
        throw new RecordingException(
            file,
            "nbchan is " + channels + ", but the data have " + data.dimensions()[0] + " rows");
      }
      long held = data.size() / channels;
      if (held != promised) {
        warnings.add(
            "pnts and trials give "
                + promised
                + " samples, but the data have "
                + held
                + "; those are read");
      }
      long length =
          data.dimensions().length > 2 ? data.dimensions()[1] : epochs > 1 ? epochLength : held;
      return recording(mat.numbers(), data.position(), 1, channels, held, length);
    }
    mat.numbers().close();
    if (!Files.exists(separate.get())) {
      throw new RecordingException(
          file,
          "its samples are in a separate file that is not in its folder; "
              + Companions.baseName(file)
              + ".fdt would be read");
    }
    return InputFile.open(separate.get())
        .into(data -> fromDataFile(data, channels, promised, epochLength));
  }

  private Recording fromDataFile(InputFile data, int channels, long promised, long epochLength) {
    long held = data.size() / Float.BYTES / channels;
    String counts =
        "the header promises " + promised + " samples a channel, but the data file holds " + held;
    // The older .dat stores channel after channel, so a truncated one cannot be read.
    boolean byChannel = Companions.extension(data.path()).equals(".dat");
    if (held == 0 || (byChannel && held != promised)) {
      throw new RecordingException(file, counts);
    }
    if (held < promised) {
      Truncation.report(file, options, counts, warnings::add);
    } else if (held > promised) {
      warnings.add(counts + "; the rest is left out");
    }
    return recording(
        data, 0, byChannel ? promised : 1, channels, Math.min(held, promised), epochLength);
  }

  private Recording recording(
      InputFile data, long start, long run, int channels, long samples, long epochLength) {
    double stated = eeg.field("srate").number();
    double rate =
        stated > 0
            ? Limits.checkRate(file, stated)
            : MatrixShape.rate(file, Double.NaN, options, warnings);
    Limits.checkEvents(file, samples / epochLength);
    List<Event> events = events(rate);
    LongStream starts =
        LongStream.concat(
            Arrays.stream(StoredMatrix.evenEnds(epochLength, samples / epochLength)),
            breaks.stream().mapToLong(at -> at));
    return new StoredMatrix(data, start, run, Breaks.ends(starts, samples))
        .recording(
            file,
            "EEGLAB",
            new StoredMatrix.Signals(names(channels), Channel.MICROVOLTS, rate),
            events,
            options,
            warnings);
  }

  private long count(String field) {
    double count = eeg.field(field).number();
    if (!(count >= 1 && count < 1e12 && count == Math.rint(count))) {
      throw new RecordingException(file, field + " must be a whole number from 1, not " + count);
    }
    return (long) count;
  }

  private List<String> names(int channels) {
    List<MatValue> labels = eeg.field("chanlocs").each("labels");
    List<String> defaultNames =
        IntStream.range(0, channels)
            .mapToObj(i -> String.format(Locale.ROOT, "EEG %03d", i))
            .toList();
    if (labels.size() != channels) {
      if (!labels.isEmpty()) {
        warnings.add(
            "chanlocs names "
                + labels.size()
                + " channels of "
                + channels
                + ", so its names are not used");
      }
      return MatrixShape.names(file, defaultNames, options);
    }
    return IntStream.range(0, channels)
        .mapToObj(i -> labels.get(i).text().isEmpty() ? defaultNames.get(i) : labels.get(i).text())
        .toList();
  }

  /** Latencies count samples from 1 and may be fractions: a boundary lies between two samples. */
  private List<Event> events(double rate) {
    if (!(eeg.field("event") instanceof MatValue.Struct table)) {
      return List.of();
    }
    int count = Math.max(table.each("latency").size(), table.each("type").size());
    Limits.checkEvents(file, count);
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double sample = table.field("latency", i).number() - 1;
      if (!Double.isFinite(sample)) {
        continue;
      }
      String type = table.field("type", i).text();
      if (BOUNDARIES.contains(type)) {
        breaks.add((long) Math.ceil(sample));
      }
      Map<String, String> attributes = new HashMap<>();
      for (String field : table.fields().keySet()) {
        String value = table.field(field, i).text();
        if (!NO_ATTRIBUTES.contains(field) && !value.isEmpty()) {
          attributes.put(field, value);
        }
      }
      double duration = table.field("duration", i).number();
      double onset = sample > -1 ? Math.max(0, sample) : sample;
      events.add(
          new Event(
              onset / rate,
              duration > 0 && Double.isFinite(duration) ? duration / rate : 0,
              type,
              attributes));
    }
    if (events.size() < count) {
      warnings.add((count - events.size()) + " events have no latency and are left out");
    }
    return events;
  }
}
