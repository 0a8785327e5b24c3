package org.eegflow.messaging.internal.delivery;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eegflow.schemas.Checkpoint;
import org.eegflow.schemas.RunCheckpoint;
import org.eegflow.schemas.RunEnd;
import org.eegflow.schemas.WindowHeader;
import org.eegflow.schemas.internal.wire.Messages;

/** What a processor remembers about each run of each recording, oldest first. */
public final class RunStates<R> {
  /** One sending of one recording. */
  public record Key(String recording, String run) {}

  private final Map<Key, R> runs = new LinkedHashMap<>();
  private final Function<R, byte[]> toBytes;

  /** Starts from what {@link #save} gave. */
  public RunStates(
      byte[] saved, BiFunction<Key, byte[], R> fromBytes, Function<R, byte[]> toBytes) {
    this.toBytes = toBytes;
    if (saved.length > 0) {
      for (RunCheckpoint run : Messages.as(Checkpoint.class, Messages.decode(saved)).getRuns()) {
        Key key = new Key(run.getRecording(), run.getRun());
        runs.put(key, fromBytes.apply(key, Messages.bytes(run.getState())));
      }
    }
  }

  /** The runs themselves, to read and to change. */
  public Map<Key, R> all() {
    return runs;
  }

  /** The state of a window's run, started if this is its first window. */
  public R of(WindowHeader window, Supplier<R> start) {
    return runs.computeIfAbsent(
        new Key(window.getRecording(), window.getRun()), key -> start.get());
  }

  public void end(RunEnd end) {
    runs.remove(new Key(end.getRecording(), end.getRun()));
  }

  public byte[] save() {
    List<RunCheckpoint> saved = new ArrayList<>();
    runs.forEach(
        (key, run) ->
            saved.add(
                new RunCheckpoint(
                    key.recording(), key.run(), ByteBuffer.wrap(toBytes.apply(run)))));
    return saved.isEmpty() ? new byte[0] : Messages.encode(new Checkpoint(saved));
  }
}
