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
import org.apache.camel.builder.RouteBuilder;
import org.eegflow.messaging.internal.Printable;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.host.ServiceHost;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.Formats;
import org.eegflow.recordings.internal.sidecar.Sidecars;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends each recording that is copied into a folder, then moves it to {@code sent}, or with the
 * reason to {@code refused}. Of several copies that watch one folder, one works at a time.
 */
public final class DropFolder implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DropFolder.class);
  private static final int SWEEP_MILLIS = 500;

  /**
   * What to watch.
   *
   * @param settle how long a recording and its companions must stay unchanged before it is sent
   * @param patience how long an unreadable one must stay unchanged before it is refused
   */
  public record Watch(Path folder, Duration settle, Duration patience, ReadOptions options) {}

  private record Unreadable(String signature, String reason) {}

  private final Watch watch;
  private final Shelves shelves;
  private final Arrivals arrivals;
  private final Courier courier;
  private final MeterRegistry meters;
  private final BooleanSupplier stopping;
  private final FileChannel lock;
  private final Map<Path, Unreadable> unreadable = new HashMap<>();
  private final Map<Path, String> troubles = new HashMap<>();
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
      shelves = new Shelves(watch.folder());
      lock =
          FileChannel.open(
              shelves.journals().resolve("lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw new UsageException(watch.folder() + ": --drop needs a folder that it can write", e);
    }
    arrivals = new Arrivals(shelves, nanos);
    courier = new Courier(kafka, shelves, stopping);
  }

  /** Sweeps the folder twice a second for as long as the host runs. */
  public static void addTo(ServiceHost host, Watch watch) throws Exception {
    DropFolder folder =
        new DropFolder(watch, host.kafka(), host.meters(), System::nanoTime, host::isStopping);
    host.onStop(folder);
    RouteBuilder.addRoutes(
        host.camel(),
        routes ->
            routes
                .from("timer:drop-folder?delay=0&period=" + SWEEP_MILLIS)
                .routeId("drop-folder")
                .process(tick -> folder.sweep()));
    LOG.info("Watching {} for recordings", watch.folder());
  }

  /** Looks at the folder once, and deals with whatever is ready. */
  public void sweep() {
    attempt(shelves.root(), this::sweepIfOurs);
  }

  private boolean sweepIfOurs() throws IOException {
    if (!holdsLock()) {
      return true;
    }
    List<Path> files = arrivals.look();
    unreadable.keySet().retainAll(Set.copyOf(files));
    troubles.keySet().removeIf(file -> !Files.exists(file));
    List<Path> strays = new ArrayList<>();
    boolean allDone = true;
    for (Path file : files) {
      if (!stopping.getAsBoolean() && Arrivals.exists(file)) {
        allDone &= attempt(file, () -> consider(file, strays));
      }
    }
    // A companion may wait long for its recording, so it goes only when nothing else is under way.
    for (Path stray : allDone ? strays : List.<Path>of()) {
      if (Arrivals.exists(stray) && isQuiet(List.of(stray), watch.patience())) {
        attempt(stray, () -> refuse(List.of(stray), "not a recording, and no recording names it"));
      }
    }
    return true;
  }

  private boolean holdsLock() throws IOException {
    try {
      if (!locked && lock.tryLock() != null) {
        locked = true;
        courier.finishMoves();
      }
      return locked;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    }
  }

  /** Returns false while the file has to wait. */
  private boolean consider(Path file, List<Path> strays) throws IOException {
    if (!isQuiet(List.of(file), watch.settle())) {
      return false;
    }
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return refuse(List.of(file), "a link or a device; copy the recording itself");
    }
    List<Path> parts = List.of(file);
    try {
      if (Sidecars.isSidecar(file) || !Formats.isRecording(file)) {
        strays.add(file);
        return true;
      }
      Parcel parcel = Parcel.of(shelves.root(), file, watch.options());
      parts = parcel.files();
      return isQuiet(parts, watch.settle()) && deliver(parcel);
    } catch (RecordingException | PipelineException e) {
      // It may be a copy that has stalled, or one whose companions are yet to come.
      return isQuiet(parts, watch.patience()) && refuse(parts, String.valueOf(e.getMessage()));
    }
  }

  private boolean deliver(Parcel parcel) throws IOException {
    Path file = parcel.entry().path();
    Unreadable known = unreadable.get(file);
    if (known != null && known.signature().equals(parcel.signature())) {
      throw new PipelineException(known.reason());
    }
    try {
      parcel.readThrough();
    } catch (RecordingException | PipelineException e) {
      unreadable.put(file, new Unreadable(parcel.signature(), String.valueOf(e.getMessage())));
      throw e;
    }
    boolean delivered = courier.deliver(parcel);
    if (delivered) {
      meters.counter("eegflow.drop.files", "outcome", "sent").increment();
    }
    return delivered;
  }

  private boolean isQuiet(List<Path> files, Duration time) {
    return arrivals.unchangedFor(files).compareTo(time) >= 0;
  }

  private boolean refuse(List<Path> files, String reason) throws IOException {
    Path place = shelves.refuse(files, reason);
    LOG.warn("{}", Printable.of("Refused, and moved to " + place + ": " + reason));
    meters.counter("eegflow.drop.files", "outcome", "refused").increment();
    return true;
  }

  private interface Step {
    boolean run() throws IOException;
  }

  /** One file's trouble must not hold up the others, nor fill the log. */
  private boolean attempt(Path subject, Step step) {
    try {
      boolean done = step.run();
      troubles.remove(subject);
      return done;
    } catch (IOException | RuntimeException e) {
      if (!e.toString().equals(troubles.put(subject, e.toString()))) {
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
