package org.eegflow.recordings.internal.egi;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.SampleTimeline;
import org.eegflow.recordings.internal.Truncation;
import org.eegflow.recordings.internal.XmlElement;

/** The stretches between an MFF recording's pauses, from {@code epochs.xml}. */
final class MffEpochs {
  private static final double MICROSECONDS = 1e6;
  private static final double NANOSECONDS = 1e9;

  private record Epoch(double begin, double end, long lastBlock) {}

  private final Path file;
  private final List<Epoch> epochs = new ArrayList<>();
  private double ticksPerSecond = MICROSECONDS;

  MffEpochs(Path file) {
    this.file = file;
    XmlElement.forEach(file, "epoch", this::add);
    if (epochs.isEmpty()) {
      throw new RecordingException(file, "it lists no epoch");
    }
  }

  private void add(XmlElement element) {
    double begin = element.numberOf("beginTime");
    double end = element.numberOf("endTime");
    double lastBlock = element.numberOf("lastBlock");
    double earliest = epochs.isEmpty() ? 0 : epochs.get(epochs.size() - 1).end();
    if (!(begin >= earliest && end >= begin && Double.isFinite(end) && lastBlock >= 1)) {
      throw new RecordingException(
          file,
          "the times or blocks of epoch "
              + (epochs.size() + 1)
              + " are unreadable or out of order");
    }
    epochs.add(new Epoch(begin, end, (long) lastBlock));
    Limits.checkEvents(file, epochs.size());
  }

  List<Long> lastBlocks() {
    return epochs.stream().map(Epoch::lastBlock).toList();
  }

  /** Checks the epochs against the samples, which also settles the unit of all times. */
  SampleTimeline timeline(MffSignal signal, ReadOptions options, List<String> warnings) {
    List<Long> ends = signal.epochEnds();
    long samples = signal.blocks().samples();
    // Early versions count in nanoseconds.
    if (!ends.isEmpty() && !fits(epochs.get(0), ends.get(0), signal.rate())) {
      ticksPerSecond = NANOSECONDS;
    }
    SampleTimeline timeline = new SampleTimeline(file, signal.rate(), samples);
    long start = 0;
    for (int i = 0; i < ends.size(); i++) {
      if (!fits(epochs.get(i), ends.get(i) - start, signal.rate())) {
        throw new RecordingException(
            file,
            "the times of epoch %d do not fit its %d samples"
                .formatted(i + 1, ends.get(i) - start));
      }
      start = ends.get(i);
      if (i + 1 < epochs.size()) {
        timeline.resume(start, seconds(epochs.get(i + 1).begin()) - origin());
      }
    }
    if (ends.size() < epochs.size() && !signal.cut()) {
      Truncation.report(
          file,
          options,
          "the signal ends before epoch " + (ends.size() + 1) + " does",
          warnings::add);
    } else if (ends.size() == epochs.size() && start < samples) {
      timeline.split(start);
      warnings.add(samples - start + " samples follow the last epoch, so their time is unknown");
    }
    return timeline;
  }

  private boolean fits(Epoch epoch, long samples, int rate) {
    return Math.abs(seconds(epoch.end() - epoch.begin()) * rate - samples) <= 1.5;
  }

  double seconds(double ticks) {
    return ticks / ticksPerSecond;
  }

  /** Seconds from the recording's stated start to its first sample. */
  double origin() {
    return seconds(epochs.get(0).begin());
  }
}
