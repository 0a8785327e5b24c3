package org.eegflow.broker.internal;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import kafka.server.KafkaConfig;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.jspecify.annotations.Nullable;

/** A real Apache Kafka broker and KRaft controller in this JVM, on loopback. */
public final class EmbeddedBroker implements AutoCloseable {
  /** The same for all, so that the nodes of a cluster agree without being told. */
  private static final String CLUSTER_ID = "ZWVnZmxvdy1lbWJlZGRlZA";

  private final int port;
  private final Path folder;
  private final boolean temporary;
  private @Nullable FileChannel lock;
  private @Nullable BrokerSupervisor server;

  private EmbeddedBroker(int port, Path folder, boolean temporary) {
    this.port = port;
    this.folder = folder;
    this.temporary = temporary;
  }

  /** Starts a single broker. Port 0 takes a free one; without a folder nothing is kept. */
  public static EmbeddedBroker start(int port, @Nullable Path data) {
    return start(BrokerSettings.alone(port), data);
  }

  /** Returns when the broker serves clients; in a cluster that takes a majority of the nodes. */
  public static EmbeddedBroker start(BrokerSettings settings, @Nullable Path data) {
    EmbeddedBroker broker =
        new EmbeddedBroker(settings.port(), DataFolder.prepare(data), data == null);
    try {
      BrokerSupervisor.requireRoom(broker.folder.toFile());
      broker.lock();
      broker.launch(settings);
      return broker;
    } catch (Exception e) {
      broker.close();
      if (e instanceof BrokerSettingsException usage) {
        throw usage;
      }
      throw new IllegalStateException("the embedded broker did not start: " + e.getMessage(), e);
    }
  }

  /** Kafka takes its own lock only after it has written to the metadata log. */
  private void lock() throws IOException {
    lock =
        FileChannel.open(
            folder.resolve(DataFolder.LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    String taken = folder + ": another broker is using this folder";
    try {
      if (lock.tryLock() == null) {
        throw new BrokerSettingsException(taken);
      }
    } catch (OverlappingFileLockException e) {
      throw new BrokerSettingsException(taken, e);
    }
  }

  private void launch(BrokerSettings settings) throws Exception {
    String logs = folder.resolve(DataFolder.LOGS).toAbsolutePath().toString();
    if (logs.contains(",")) {
      throw new BrokerSettingsException(
          folder + ": Kafka cannot use a folder with a comma in its path");
    }
    Map<String, String> values = settings.toKafka(logs, temporary);
    KafkaConfig config;
    try {
      config = new KafkaConfig(values, false);
    } catch (ConfigException | IllegalArgumentException e) {
      throw new BrokerSettingsException("--broker-config: " + e.getMessage(), e);
    }
    DataFolder.makePrivate(Path.of(config.metadataLogDir()));
    for (String each : config.logDirs()) {
      DataFolder.makePrivate(Path.of(each));
    }
    new Formatter()
        .setPrintStream(new PrintStream(OutputStream.nullOutputStream()))
        .setNodeId(config.nodeId())
        .setClusterId(CLUSTER_ID)
        .setDirectories(config.logDirs())
        .setMetadataLogDirectory(config.metadataLogDir())
        .setControllerListenerName(BrokerSettings.CONTROLLER)
        .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
        .setIgnoreFormatted(true)
        .run();
    server = new BrokerSupervisor(values, new File(config.logDirs().get(0)));
    server.start();
  }

  /** Where it keeps its data. */
  public Path folder() {
    return folder;
  }

  /** The address for {@code --kafka}. */
  public String hosts() {
    return BrokerSettings.LOOPBACK + ":" + port;
  }

  @Override
  public void close() {
    if (server != null) {
      server.close();
      server = null;
    }
    try {
      if (lock != null) {
        lock.close();
      }
      if (temporary) {
        Utils.delete(folder.toFile());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
