package org.eegflow.episode.internal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eegflow.messaging.internal.sample.SampleHistory;
import org.eegflow.methods.State;
import org.eegflow.pipeline.internal.episode.EpisodeChange;
import org.eegflow.pipeline.internal.episode.EpisodeSpan;
import org.eegflow.pipeline.internal.episode.SignalMonitor;
import org.eegflow.schemas.SampleBlock;
import org.jspecify.annotations.Nullable;

/** What the technical stage knows of one run. Times are {@link System#nanoTime}. */
final class MonitoredRun {
  final @Nullable String subject;
  final SignalMonitor monitor;

  /** The open {@code no-predictions} episodes, by the model's name or "". */
  final Map<String, EpisodeSpan> unanswered = new TreeMap<>();

  private final List<String> channels;
  private final double rate;

  /** The first sample since the run began or came back. */
  long firstSample;

  /** When that sample came, or when this state was loaded. */
  long liveSince;

  long heardAt;
  boolean ended;
  SampleHistory history = new SampleHistory();

  private MonitoredRun(
      @Nullable String subject,
      List<String> channels,
      double rate,
      @Nullable State monitor,
      long now) {
    this.subject = subject;
    this.channels = List.copyOf(channels);
    this.rate = rate;
    this.monitor = new SignalMonitor(channels, rate, monitor);
    liveSince = now;
    heardAt = now;
  }

  static MonitoredRun start(SampleBlock block, long now) {
    MonitoredRun run =
        new MonitoredRun(block.getSubject(), block.getChannels(), block.getRate(), null, now);
    run.firstSample = block.getFirstSample();
    return run;
  }

  boolean fits(SampleBlock block) {
    return block.getRate() == rate && block.getChannels().equals(channels);
  }

  /** A {@code no-predictions} episode from this second up to the latest sample. */
  EpisodeSpan unansweredFrom(double second) {
    long from = Math.min(monitor.nextSample(), Math.max(firstSample, Math.round(second * rate)));
    return monitor.span("no-predictions", from, monitor.nextSample(), List.of());
  }

  /** An open episode as it is when it ends at the latest sample. */
  EpisodeChange close(EpisodeSpan open) {
    return new EpisodeChange(
        new EpisodeSpan(
            open.label(),
            open.start(),
            monitor.nextSample() / rate,
            open.clockMicros(),
            open.peak(),
            open.channels(),
            null),
        true);
  }

  State save() {
    return State.builder()
        .putTexts("subject", Stream.ofNullable(subject).toList())
        .putTexts("channels", channels)
        .put("rate", rate)
        .put("monitor", monitor.save())
        .put("first", firstSample)
        .put("history", history.save())
        .put("ended", ended ? 1 : 0)
        .putTexts("names", List.copyOf(unanswered.keySet()))
        .putStates("unanswered", unanswered.values().stream().map(EpisodeSpan::toState).toList())
        .build();
  }

  static MonitoredRun restore(State saved, long now) {
    MonitoredRun run =
        new MonitoredRun(
            saved.texts("subject").stream().findFirst().orElse(null),
            saved.texts("channels"),
            saved.number("rate"),
            saved.state("monitor"),
            now);
    run.firstSample = saved.whole("first");
    run.history = SampleHistory.restore(saved.longs("history"));
    run.ended = saved.whole("ended") == 1;
    List<String> names = saved.texts("names");
    for (int i = 0; i < names.size(); i++) {
      run.unanswered.put(names.get(i), EpisodeSpan.fromState(saved.states("unanswered").get(i)));
    }
    return run;
  }
}
