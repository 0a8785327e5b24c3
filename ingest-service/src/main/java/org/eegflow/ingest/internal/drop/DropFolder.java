package org.eegflow.ingest.internal.drop;

import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.eegflow.messaging.internal.Printable;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.Formats;
import org.eegflow.recordings.internal.events.AnnotationFiles;
import org.eegflow.recordings.internal.sidecar.Sidecars;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends each recording that is copied into a folder, then moves it to {@code sent}, or with the
 * reason to {@code refused}. Of several copies that watch one folder, one works at a time.
 */
public final class DropFolder implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DropFolder.class);

  /**
   * What to watch.
   *
   * @param settle how long a recording and its companions must stay unchanged before it is sent
   * @param patience how long an unreadable one must stay unchanged before it is refused
   */
  public record Watch(Path folder, Duration settle, Duration patience, ReadOptions options) {}

  private record Unreadable(String signature, String reason) {}

  private final Watch watch;
  private final DropFolderLayout layout;
  private final FileChangeTracker changes;
  private final DroppedFileSender sender;
  private final MeterRegistry meters;
  private final BooleanSupplier stopping;
  private final FileChannel lock;
  private final Map<Path, Unreadable> unreadable = new HashMap<>();
  private final Map<Path, String> failures = new HashMap<>();
  private boolean locked;

  /** Makes the folder if need be; nothing happens until {@link #sweep}. */
  public DropFolder(
      Watch watch,
      KafkaAccess kafka,
      MeterRegistry meters,
      LongSupplier nanos,
      BooleanSupplier stopping) {
    this.watch = watch;
    this.meters = meters;
    this.stopping = stopping;
    try {
      layout = new DropFolderLayout(watch.folder());
      lock =
          FileChannel.open(
              layout.journals().resolve("lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw new UsageException(watch.folder() + ": --drop needs a folder that it can write", e);
    }
    changes = new FileChangeTracker(layout, nanos);
    sender = new DroppedFileSender(kafka, layout, stopping);
  }

  /** Looks at the folder once, and deals with whatever is ready. */
  public void sweep() {
    attempt(layout.root(), this::sweepIfOurs);
  }

  private boolean sweepIfOurs() throws IOException {
    if (!holdsLock()) {
      return true;
    }
    List<Path> files = changes.look();
    unreadable.keySet().retainAll(Set.copyOf(files));
    failures.keySet().removeIf(file -> !Files.exists(file));
    List<Path> unclaimed = new ArrayList<>();
    boolean allDone = true;
    for (Path file : files) {
      if (!stopping.getAsBoolean() && FileChangeTracker.exists(file)) {
        allDone &= attempt(file, () -> consider(file, unclaimed));
      }
    }
    // A companion may wait long for its recording, so it goes only when nothing else is under way.
    for (Path companion : allDone ? unclaimed : List.<Path>of()) {
      if (FileChangeTracker.exists(companion) && isQuiet(List.of(companion), watch.patience())) {
        attempt(
            companion,
            () -> refuse(List.of(companion), "not a recording, and no recording names it"));
      }
    }
    return true;
  }

  private boolean holdsLock() throws IOException {
    try {
      if (!locked && lock.tryLock() != null) {
        locked = true;
        sender.finishMoves();
      }
      return locked;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    }
  }

  /** Returns false while the file has to wait. */
  private boolean consider(Path file, List<Path> unclaimed) throws IOException {
    if (!isQuiet(List.of(file), watch.settle())) {
      return false;
    }
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
        && !Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
      return refuse(List.of(file), "a link or a device; copy the recording itself");
    }
    List<Path> parts = List.of(file);
    try {
      if (Sidecars.isSidecar(file)
          || AnnotationFiles.isAnnotations(file)
          || !Formats.isRecording(file)) {
        unclaimed.add(file);
        return true;
      }
      DroppedRecording recording = DroppedRecording.of(layout.root(), file, watch.options());
      parts = recording.files();
      return isQuiet(parts, watch.settle()) && send(recording);
    } catch (RecordingException | PipelineException e) {
      // It may be a copy that has stalled, or one whose companions are yet to come.
      return isQuiet(parts, watch.patience()) && refuse(parts, String.valueOf(e.getMessage()));
    }
  }

  private boolean send(DroppedRecording recording) throws IOException {
    Path file = recording.entry().path();
    Unreadable known = unreadable.get(file);
    if (known != null && known.signature().equals(recording.signature())) {
      throw new PipelineException(known.reason());
    }
    try {
      if (!sender.wasSent(recording)) {
        recording.readThrough();
      }
    } catch (RecordingException | PipelineException e) {
      unreadable.put(file, new Unreadable(recording.signature(), String.valueOf(e.getMessage())));
      throw e;
    }
    boolean sent = sender.send(recording);
    if (sent) {
      meters.counter("eegflow.drop.files", "outcome", "sent").increment();
    }
    return sent;
  }

  private boolean isQuiet(List<Path> files, Duration time) {
    return changes.unchangedFor(files).compareTo(time) >= 0;
  }

  private boolean refuse(List<Path> files, String reason) throws IOException {
    Path place = layout.refuse(files, reason);
    LOG.warn("{}", Printable.of("Refused, and moved to " + place + ": " + reason));
    meters.counter("eegflow.drop.files", "outcome", "refused").increment();
    return true;
  }

  private interface Step {
    boolean run() throws IOException;
  }

  /** One file's failure must not hold up the others, nor fill the log. */
  private boolean attempt(Path subject, Step step) {
    try {
      boolean done = step.run();
      failures.remove(subject);
      return done;
    } catch (IOException | RuntimeException e) {
      if (!e.toString().equals(failures.put(subject, e.toString()))) {
        LOG.warn("{}", Printable.of(subject + ": will try again after " + e));
      }
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
