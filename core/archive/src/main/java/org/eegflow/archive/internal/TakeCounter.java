package org.eegflow.archive.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eegflow.messaging.internal.ClassifierNames;
import org.eegflow.messaging.internal.sample.Blocks;
import org.eegflow.schemas.Episode;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.SampleBlock;

/** Tells apart the recordings of a source that names no run and uses one name again and again. */
final class TakeCounter {
  private static final Duration SILENCE = Duration.ofMinutes(1);

  /** One take of one run; a run that has a name has only take 0. */
  record Key(String recording, String run, int take) {}

  private record Heard(int take, Instant at, boolean closed) {}

  private record Answered(int take, long index) {}

  private final Map<String, Heard> sources = new HashMap<>();
  private final Map<List<String>, Answered> classifiers = new HashMap<>();
  private final Map<String, Key> episodes = new HashMap<>();

  /** Give it every block, in order. */
  Key of(SampleBlock block, Instant storedAt) {
    if (!block.getRun().isEmpty()) {
      return new Key(block.getRecording(), block.getRun(), 0);
    }
    Heard before = sources.getOrDefault(block.getRecording(), new Heard(0, storedAt, false));
    boolean sampled = block.getSamples().hasRemaining();
    boolean closed = before.closed() || before.at().plus(SILENCE).isBefore(storedAt);
    int take = before.take() + (closed && Blocks.startsNewTake(block) ? 1 : 0);
    sources.put(
        block.getRecording(), new Heard(take, storedAt, block.getLast() || (closed && !sampled)));
    return new Key(block.getRecording(), "", take);
  }

  /** Give it every prediction, in order. A classifier's count starts again with each take. */
  Key of(Prediction prediction, Instant storedAt, List<StoredRun> runs) {
    if (!prediction.getRun().isEmpty()) {
      return new Key(prediction.getRecording(), prediction.getRun(), 0);
    }
    List<String> classifier =
        List.of(prediction.getRecording(), ClassifierNames.qualified(prediction));
    Answered before = classifiers.getOrDefault(classifier, new Answered(-1, Long.MAX_VALUE));
    int take = before.take();
    if (prediction.getIndex() <= before.index()) {
      take =
          runs.stream()
              .filter(
                  run -> run.run().isEmpty() && run.recording().equals(prediction.getRecording()))
              .filter(run -> run.take() > before.take() && !run.storedAt().isAfter(storedAt))
              .mapToInt(StoredRun::take)
              .min()
              .orElse(take);
    }
    classifiers.put(classifier, new Answered(take, prediction.getIndex()));
    return new Key(prediction.getRecording(), "", take);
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
