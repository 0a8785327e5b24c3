package org.eegflow.recordings.internal.matlab;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.text.MatrixShape;
import org.eegflow.recordings.internal.text.StoredMatrix;

/**
 * Keirn and Aunon's {@code eegdata.mat}: a cell array {@code data} of trials, each a subject, a
 * task, a trial's name and seven rows of samples. Written from descriptions of the file and
 * untested on the original.
 */
public final class KeirnAunon {
  private static final List<String> CHANNELS = List.of("C3", "C4", "P3", "P4", "O1", "O2", "EOG");
  private static final double RATE = 250;
  private static final long LARGEST_BYTES = 128L << 20;

  /** The samples are floats, multiplexed. */
  public record Trial(String subject, String task, String name, byte[] samples) {
    long length() {
      return samples.length / Float.BYTES / CHANNELS.size();
    }
  }

  private record Parsed(String file, List<Trial> trials) {}

  // A study opens each of the file's 325 trials on its own.
  private static volatile SoftReference<Parsed> last = new SoftReference<>(null);

  private KeirnAunon() {}

  /** Empty for any other file. */
  public static List<Trial> trials(Path file) {
    String identity;
    try (InputStream in = InputFile.stream(file)) {
      if (!MatFile.recognizes(in.readNBytes(Mat5Parser.HEADER_BYTES))) {
        return List.of();
      }
      identity = file.toRealPath() + " " + Files.size(file) + " " + Files.getLastModifiedTime(file);
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
    Parsed known = last.get();
    if (known != null && known.file().equals(identity)) {
      return known.trials();
    }
    List<Trial> trials = parse(file);
    if (!trials.isEmpty()) {
      last = new SoftReference<>(new Parsed(identity, trials));
    }
    return trials;
  }

  private static List<Trial> parse(Path file) {
    MatFile mat = MatFile.read(file, (name, cell) -> cell && name.equals("data"));
    try (InputFile numbers = mat.numbers()) {
      if (!(mat.variables().field("data") instanceof MatValue.Cell data)
          || numbers.size() > LARGEST_BYTES) {
        return List.of();
      }
      List<Trial> trials = new ArrayList<>();
      for (MatValue item : data.items()) {
        if (!(item instanceof MatValue.Cell trial
            && trial.items().size() == 4
            && !trial.texts().subList(0, 3).contains("")
            && trial.items().get(3) instanceof MatValue.Numeric matrix
            && matrix.dimensions()[0] == CHANNELS.size())) {
          return List.of();
        }
        List<String> texts = trial.texts();
        byte[] samples = numbers.read(matrix.position(), (int) matrix.size() * Float.BYTES).array();
        trials.add(new Trial(texts.get(0), texts.get(1), texts.get(2), samples));
      }
      return List.copyOf(trials);
    }
  }

  /** One trial if the options name a part; else all, each a segment with its task as an event. */
  static Recording open(Path file, List<Trial> all, ReadOptions options) {
    int part = options.find("part").map(Integer::parseInt).orElse(0);
    if (part > all.size()) {
      throw new RecordingException(
          file, "has " + all.size() + " trials, so there is no part " + part);
    }
    List<Trial> trials = part == 0 ? all : List.of(all.get(part - 1));
    Limits.checkEvents(file, trials.size());
    List<String> warnings = new ArrayList<>();
    double rate = MatrixShape.rate(file, RATE, options, warnings);
    if (options.rate().isEmpty()) {
      warnings.add(
          "the file states no rate or channel names; those of Keirn and Aunon's recordings are used (250 Hz)");
    }
    long[] ends = new long[trials.size()];
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < ends.length; i++) {
      Trial trial = trials.get(i);
      long start = i == 0 ? 0 : ends[i - 1];
      ends[i] = start + trial.length();
      events.add(
          new Event(
              start / rate,
              trial.length() / rate,
              trial.task(),
              Map.of("subject", trial.subject(), "trial", trial.name())));
    }
    StoredMatrix.Signals signals =
        new StoredMatrix.Signals(MatrixShape.names(file, CHANNELS, options), "", rate);
    try {
      return InputFile.scratch(
              file,
              out -> {
                for (Trial trial : trials) {
                  out.write(trial.samples());
                }
              })
          .into(
              data ->
                  new StoredMatrix(data, 0, 1, ends)
                      .recording(file, "Keirn and Aunon MAT", signals, events, options, warnings));
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }
}
