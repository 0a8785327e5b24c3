package org.eegflow.archive.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eegflow.messaging.internal.ClassifierNames;
import org.eegflow.messaging.internal.sample.SampleHistory;
import org.eegflow.schemas.Episode;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.SampleBlock;

/** Tells apart the takes of a run, by the rule of {@link SampleHistory#startsNewTake}. */
final class TakeCounter {
  private static final Duration SILENCE = Duration.ofMinutes(1);

  /** One take of one run, counted from 0. */
  record Key(String recording, String run, int take) {}

  private record Heard(int take, Instant at, boolean closed, SampleHistory history) {}

  private record Answered(int take, long index) {}

  private final Map<List<String>, Heard> sources = new HashMap<>();
  private final Map<List<String>, Answered> classifiers = new HashMap<>();
  private final Map<String, Key> episodes = new HashMap<>();

  /** Give it every block, in order. */
  Key of(SampleBlock block, Instant storedAt) {
    List<String> run = List.of(block.getRecording(), block.getRun());
    Heard before =
        sources.computeIfAbsent(run, key -> new Heard(0, storedAt, false, new SampleHistory()));
    boolean sampled = block.getSamples().hasRemaining();
    boolean closed = before.closed() || before.at().plus(SILENCE).isBefore(storedAt);
    boolean anew = before.history().startsNewTake(block, closed);
    SampleHistory history = anew ? new SampleHistory() : before.history();
    history.add(block);
    int take = before.take() + (anew ? 1 : 0);
    sources.put(run, new Heard(take, storedAt, block.getLast() || (closed && !sampled), history));
    return new Key(block.getRecording(), block.getRun(), take);
  }

  /** Give it every prediction, in order. A classifier's count starts again with each take. */
  Key of(Prediction prediction, Instant storedAt, List<StoredRun> runs) {

    List<String> classifier =
        List.of(
            prediction.getRecording(), prediction.getRun(), ClassifierNames.qualified(prediction));
    Answered before = classifiers.getOrDefault(classifier, new Answered(-1, Long.MAX_VALUE));
    int take = before.take();
    if (prediction.getIndex() <= before.index()) {
      take =
          runs.stream()
              .filter(
                  run ->
                      run.run().equals(prediction.getRun())
                          && run.recording().equals(prediction.getRecording()))
              .filter(run -> run.take() > before.take() && !run.storedAt().isAfter(storedAt))
              .mapToInt(StoredRun::take)
              .min()
              .orElse(Math.max(0, take));
    }
    classifiers.put(classifier, new Answered(take, prediction.getIndex()));
    return new Key(prediction.getRecording(), prediction.getRun(), take);
  }

  /**
   * Give it every episode, in order. One belongs to the latest take that began before it opened.
   */
  Key of(Episode episode, Instant storedAt, List<StoredRun> runs) {
    return episodes.computeIfAbsent(
        episode.getId(),
        id ->
            new Key(
                episode.getRecording(),
                episode.getRun(),
                runs.stream()
                    .filter(
                        run ->
                            run.run().equals(episode.getRun())
                                && run.recording().equals(episode.getRecording())
                                && !run.storedAt().isAfter(storedAt))
                    .mapToInt(StoredRun::take)
                    .max()
                    .orElse(0)));
  }
}
