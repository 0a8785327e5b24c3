package org.eegflow.ingest.internal.window;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eegflow.messaging.internal.delivery.Output;
import org.eegflow.messaging.internal.delivery.RunProgress;
import org.eegflow.messaging.internal.sample.SampleHistory;
import org.eegflow.schemas.SampleBlock;

/**
 * Keeps the positions of a partition's runs beside its offset. A run is checkpointed when it
 * starts, so checkpoint and position together tell what it has had, even if its blocks are gone.
 */
final class RunPositions {
  private final Set<RunState> changedSinceCheckpoint = new LinkedHashSet<>();

  /** Committed positions of runs whose checkpoint was lost, until they are heard again. */
  private final Map<Long, List<Long>> withoutState = new HashMap<>();

  void started(RunState run, SampleBlock block, Output output) {
    List<Long> committed = withoutState.remove(run.id());
    if (committed != null && continues(RunPosition.of(committed), block)) {
      run.resume(RunPosition.of(committed));
      run.skipLostSamples();
    }
    output.requestCheckpoint();
  }

  private static boolean continues(RunPosition position, SampleBlock block) {
    SampleHistory history = new SampleHistory();
    history.skipTo(position.sample());
    return !history.startsNewTake(block, position.ended());
  }

  void changed(RunState run, Output output) {
    if (changedSinceCheckpoint.add(run) && changedSinceCheckpoint.size() > RunProgress.RUNS) {
      output.requestCheckpoint();
    }
  }

  void checkpointed() {
    changedSinceCheckpoint.clear();
  }

  RunProgress progress(Collection<RunState> runs) {
    Map<Long, List<Long>> byRun = new LinkedHashMap<>();
    Stream.concat(changedSinceCheckpoint.stream(), runs.stream().filter(RunState::isOpen))
        .forEach(run -> byRun.put(run.id(), run.position().numbers()));
    withoutState.forEach(byRun::putIfAbsent);
    return new RunProgress(byRun);
  }

  void resume(RunProgress committed, Collection<RunState> runs) {
    withoutState.putAll(committed.byRun());
    for (RunState run : runs) {
      List<Long> position = withoutState.remove(run.id());
      if (position != null) {
        run.resume(RunPosition.of(position));
      }
    }
  }
}
