package org.eegflow.benchmarks.internal.features;

import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.benchmarks.internal.harness.BenchmarkContext;
import org.eegflow.benchmarks.internal.harness.LoadedRecording;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.nonlinear.Nonlinear;
import org.eegflow.recordings.DatasetEntry;

/** Recordings spread evenly over the five sets of Bonn, each one window of 4,097 samples. */
final class BonnRecordings {
  private BonnRecordings() {}

  static ExtractorTiming timing(BenchmarkContext context, int count, String... settings) {
    List<DatasetEntry> entries = LoadedRecording.entries(context.data("bonn/five-sets.csv"));
    List<LoadedRecording> signals =
        IntStream.range(0, count)
            .mapToObj(i -> LoadedRecording.read(entries.get(i * entries.size() / count)))
            .toList();
    LoadedRecording first = signals.get(0);
    Nonlinear method = new Nonlinear();
    Extractor extractor =
        method.load(
            Settings.of(method, settings),
            new WindowShape(first.channels(), first.rate(), 0),
            State.EMPTY);
    return new ExtractorTiming(
        context, extractor, signals.stream().map(LoadedRecording::samples).toList());
  }
}
