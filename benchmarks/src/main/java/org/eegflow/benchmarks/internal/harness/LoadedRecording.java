package org.eegflow.benchmarks.internal.harness;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.methods.FilterMethod;
import org.eegflow.methods.Settings;
import org.eegflow.methods.SignalShape;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.filter.ButterworthMethod;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Chunk;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.SampleReader;

/** Channels of a recording that share a rate, whole and in memory. */
public record LoadedRecording(List<String> channels, double rate, float[][] samples) {
  /** Every channel. */
  public static LoadedRecording read(Recording recording) {
    List<Channel> channels = recording.channels();
    float[][] samples = new float[channels.size()][Math.toIntExact(channels.get(0).samples())];
    try (SampleReader reader = recording.read(IntStream.range(0, samples.length).toArray())) {
      int filled = 0;
      for (Chunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
        int count = chunk.samples()[0].length;
        for (int channel = 0; channel < samples.length; channel++) {
          System.arraycopy(chunk.samples()[channel], 0, samples[channel], filled, count);
        }
        filled += count;
      }
    }
    return new LoadedRecording(
        channels.stream().map(Channel::name).toList(), channels.get(0).rate(), samples);
  }

  /** The recordings of a dataset table. */
  public static List<DatasetEntry> entries(Path table) {
    return Dataset.load(List.of(table), ReadOptions.NONE, System.err::println);
  }

  public static LoadedRecording read(DatasetEntry entry) {
    try (Recording recording = entry.open()) {
      return read(recording);
    }
  }

  /** After a Butterworth filter with these settings, as alternating keys and values. */
  public LoadedRecording filtered(String... settings) {
    FilterMethod method = new ButterworthMethod();
    return new LoadedRecording(
        channels,
        rate,
        method.open(Settings.of(method, settings), new SignalShape(channels, rate)).push(samples));
  }

  public WindowShape shape(double seconds) {
    return new WindowShape(channels, rate, new SignalShape(channels, rate).toSamples(seconds));
  }

  /** The first windows of this length, without overlap. */
  public List<float[][]> windows(double seconds, int count) {
    int length = shape(seconds).samples();
    return IntStream.range(0, Math.min(count, samples[0].length / length))
        .mapToObj(
            i ->
                Arrays.stream(samples)
                    .map(row -> Arrays.copyOfRange(row, i * length, (i + 1) * length))
                    .toArray(float[][]::new))
        .toList();
  }

  /** The windows as one class, for methods that learn without labels. */
  public static TrainingSet<float[][]> unlabelled(List<float[][]> windows) {
    return new TrainingSet<>(
        windows, new int[windows.size()], new int[windows.size()], List.of("all"), 1);
  }
}
