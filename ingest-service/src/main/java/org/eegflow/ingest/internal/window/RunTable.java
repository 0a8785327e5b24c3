package org.eegflow.ingest.internal.window;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eegflow.messaging.internal.delivery.RunStates;
import org.eegflow.methods.State;
import org.eegflow.pipeline.internal.window.WindowStage;
import org.jspecify.annotations.Nullable;

/** The runs of one partition, within limits that keep one source from crowding out the others. */
final class RunTable {
  static final int OPEN_RUNS = 1024;
  static final int RUNS_OF_ONE_RECORDING = 16;

  /** How many closed runs are remembered, so that their repeated blocks are known as such. */
  private static final int CLOSED_RUNS = 64;

  private final RunStates<RunState> runs;

  RunTable(byte[] saved, WindowStage stage, long now) {
    runs =
        new RunStates<>(
            saved,
            (key, bytes) -> new RunState(key, State.fromBytes(bytes), stage, now),
            run -> run.save().toBytes());
  }

  @Nullable RunState find(RunStates.Key key) {
    return runs.all().get(key);
  }

  /** Puts it last, so that the runs that closed first are forgotten first. */
  void put(RunState run) {
    runs.all().remove(run.key());
    runs.all().put(run.key(), run);
  }

  Collection<RunState> all() {
    return runs.all().values();
  }

  int open() {
    return (int) all().stream().filter(RunState::isOpen).count();
  }

  /** The run that must close before this recording opens another, if one must. */
  Optional<RunState> excess(String recording) {
    List<RunState> its =
        all().stream()
            .filter(run -> run.isOpen() && run.key().recording().equals(recording))
            .toList();
    return its.size() < RUNS_OF_ONE_RECORDING
        ? Optional.empty()
        : its.stream().min(Comparator.comparingLong(RunState::nextSample));
  }

  /** Forgets a closed run if there are too many, first one of a recording that has many. */
  void closed(RunState run) {
    put(run);
    List<RunState> closed = all().stream().filter(each -> !each.isOpen()).toList();
    if (closed.size() > CLOSED_RUNS) {
      List<RunState> its =
          closed.stream()
              .filter(each -> each.key().recording().equals(run.key().recording()))
              .toList();
      runs.all().remove((its.size() > RUNS_OF_ONE_RECORDING ? its : closed).get(0).key());
    }
  }

  byte[] save() {
    return runs.save();
  }
}
