package org.eegflow.broker.internal;

import java.io.File;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import kafka.server.BrokerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Exit;
import org.apache.kafka.common.utils.Time;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.Option;

/**
 * Runs Kafka while its disk has room. Left alone, Kafka halts the whole JVM at its first failed
 * write. Here it is stopped instead, and started again once there is room.
 */
final class BrokerSupervisor implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BrokerSupervisor.class);
  private static final Set<BrokerSupervisor> ALL = ConcurrentHashMap.newKeySet();
  private static final long MEGABYTE = 1 << 20;
  private static final Duration PAUSE = Duration.ofMillis(200);
  private static final Duration HAND_OVER = Duration.ofSeconds(5);
  private static final Duration LONGEST_STOP = Duration.ofMinutes(3);

  static {
    Exit.setHaltProcedure(BrokerSupervisor::onFatalError);
    Exit.setExitProcedure(BrokerSupervisor::onFatalError);
  }

  private final Map<String, String> settings;
  private final File folder;
  private final ScheduledExecutorService watch =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "eegflow-broker-disk");
            thread.setDaemon(true);
            return thread;
          });
  private @Nullable KafkaRaftServer server;

  /** From the moment that the disk is found full until Kafka is started again. */
  private volatile boolean outOfRoom;

  BrokerSupervisor(Map<String, String> settings, File folder) {
    this.settings = settings;
    this.folder = folder;
  }

  /** Throws unless Kafka can start in this folder without running out of room at once. */
  static void requireRoom(File folder) {
    if (!hasRoomToStart(folder)) {
      throw new BrokerSettingsException(folder + ": the disk is full; " + need(folder));
    }
  }

  /** Well below the reserve at which senders are refused, so that retention can still run. */
  private static long leastRoom(File folder) {
    return Math.min(16 * MEGABYTE, folder.getTotalSpace() / 16);
  }

  private static boolean hasRoomToStart(File folder) {
    return folder.getUsableSpace() >= 2 * leastRoom(folder);
  }

  private static String need(File folder) {
    return "the broker needs " + (2 * leastRoom(folder) / MEGABYTE + 1) + " MB free to start";
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A failed restart ends the process.
  synchronized void start() {
    ALL.add(this);
    startKafka();
    watch.scheduleWithFixedDelay(this::check, 0, PAUSE.toMillis(), TimeUnit.MILLISECONDS);
  }

  private void startKafka() {
    server = new KafkaRaftServer(new KafkaConfig(settings, false), Time.SYSTEM);
    server.startup();
  }

  private synchronized void check() {
    try {
      if (server != null && (outOfRoom || folder.getUsableSpace() < leastRoom(folder))) {
        stopForRoom();
      } else if (server == null && !watch.isShutdown() && hasRoomToStart(folder)) {
        outOfRoom = false;
        startKafka();
        LOG.info("There is room in {} again, and the broker runs", folder);
      }
    } catch (Throwable e) {
      // A disk that filled up again during the start is dealt with by the next check.
      if (server == null || (!outOfRoom && hasRoomToStart(folder))) {
        halt("did not start again: " + e);
      }
      outOfRoom = true;
    }
  }

  private void stopForRoom() {
    outOfRoom = true;
    LOG.error(
        "The disk that holds {} is full, so the broker stops and predictions wait. It goes on by"
            + " itself; {}",
        folder,
        need(folder));
    CompletableFuture<Void> giveUp =
        CompletableFuture.runAsync(
            () -> halt("did not stop cleanly on a full disk"),
            CompletableFuture.delayedExecutor(LONGEST_STOP.toMillis(), TimeUnit.MILLISECONDS));
    stopKafka();
    giveUp.cancel(false);
  }

  private void stopKafka() {
    if (server != null) {
      if (outOfRoom) {
        // Handing partitions over takes a controller, for which Kafka would wait five minutes.
        brokerOf(server).shutdown(HAND_OVER);
      }
      server.shutdown();
      server.awaitShutdown();
      server = null;
    }
  }

  /** Only the broker's own shutdown takes a time limit, and Kafka has no getter for the broker. */
  private static BrokerServer brokerOf(KafkaRaftServer server) {
    try {
      Field broker = KafkaRaftServer.class.getDeclaredField("broker");
      broker.setAccessible(true);
      return (BrokerServer) ((Option<?>) broker.get(server)).get();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this version of Kafka keeps its broker elsewhere", e);
    }
  }

  /** Kafka does not say which broker of this JVM failed, or why, so the disks are asked. */
  private static void onFatalError(int code, @Nullable String message) {
    for (BrokerSupervisor each : ALL) {
      if (!hasRoomToStart(each.folder)) {
        each.outOfRoom = true;
      }
    }
    if (ALL.stream().noneMatch(each -> each.outOfRoom)) {
      halt("met a fatal error, such as a failing disk");
    }
    // Kafka counts on this call not returning.
    throw new IllegalStateException("the broker's disk is full");
  }

  private static void halt(String what) {
    LOG.error("The embedded broker {}. Start it again; --verbose shows Kafka's own log", what);
    Runtime.getRuntime().halt(1);
  }

  @Override
  public synchronized void close() {
    watch.shutdown();
    stopKafka();
    ALL.remove(this);
  }
}
