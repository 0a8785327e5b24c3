package org.eegflow.benchmarks.internal.edf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eegflow.benchmarks.internal.harness.BenchmarkContext;
import org.eegflow.benchmarks.internal.harness.LoadedRecording;
import org.eegflow.methods.FilterMethod;
import org.eegflow.methods.Settings;
import org.eegflow.methods.SignalShape;
import org.eegflow.methods.internal.filter.ResampleMethod;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.internal.edf.EdfWriter;

/** Makes 64-channel, 256 Hz EDF+ files of any length from the first minute of eegmmidb's runs. */
public final class GeneratedEdf {
  public static final int RATE = 256;
  private static final int MINUTE = 60;
  private static final int SUBJECTS = 5;
  private static final double RANGE_MICROVOLTS = 2000;

  private GeneratedEdf() {}

  /** One minute of this run of each subject, labelled with the subject. */
  public static List<DatasetEntry> minutes(BenchmarkContext context, String run)
      throws IOException {
    List<DatasetEntry> entries = new ArrayList<>();
    for (int number = 1; number <= SUBJECTS; number++) {
      String subject = "S00" + number;
      Path file = write(context, subject, run, 1);
      entries.add(
          new DatasetEntry(subject + run, file, null, subject, 0, MINUTE, null, ReadOptions.NONE));
    }
    return entries;
  }

  /** A file of this length, made by repeating one minute. */
  static Path lasting(BenchmarkContext context, int minutes) throws IOException {
    return write(context, "S001", "R08", minutes);
  }

  private static Path write(BenchmarkContext context, String subject, String run, int minutes)
      throws IOException {
    LoadedRecording source =
        LoadedRecording.read(
            DatasetEntry.of(context.data("eegmmidb/" + subject + "/" + subject + run + ".edf")));
    FilterMethod resample = new ResampleMethod();
    float[][] resampled =
        resample
            .open(
                Settings.of(resample, "rate", Integer.toString(RATE)),
                new SignalShape(source.channels(), source.rate()))
            .push(source.samples());
    List<EdfWriter.Signal> signals =
        source.channels().stream()
            .map(name -> new EdfWriter.Signal(name, "uV", -RANGE_MICROVOLTS, RANGE_MICROVOLTS))
            .toList();
    List<float[][]> seconds =
        new LoadedRecording(source.channels(), RATE, resampled).windows(1, MINUTE);
    Path file = context.folder().resolve(subject + run + ".edf");
    try (EdfWriter writer = EdfWriter.create(file, signals, RATE)) {
      for (int minute = 0; minute < minutes; minute++) {
        seconds.forEach(writer::write);
      }
    }
    return file;
  }
}
