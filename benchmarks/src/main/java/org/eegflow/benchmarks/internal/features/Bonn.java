package org.eegflow.benchmarks.internal.features;

import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.benchmarks.internal.harness.Bench;
import org.eegflow.benchmarks.internal.harness.Signal;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.nonlinear.Nonlinear;
import org.eegflow.recordings.DatasetEntry;

/** Recordings spread evenly over the five sets of Bonn, each one window of 4,097 samples. */
final class Bonn {
  private Bonn() {}

  static ExtractorRace race(Bench bench, int count, String... settings) {
    List<DatasetEntry> entries = Signal.entries(bench.data("bonn/five-sets.csv"));
    List<Signal> signals =
        IntStream.range(0, count)
            .mapToObj(i -> Signal.read(entries.get(i * entries.size() / count)))
            .toList();
    Signal first = signals.get(0);
    Nonlinear method = new Nonlinear();
    Extractor extractor =
        method.load(
            Settings.of(method, settings),
            new WindowShape(first.channels(), first.rate(), 0),
            State.EMPTY);
    return new ExtractorRace(bench, extractor, signals.stream().map(Signal::samples).toList());
  }
}
