package org.eegflow.messaging.internal.client;

import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches the brokers' disks, and refuses new samples while one is full. Safe for many threads. */
public final class DiskGuard implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DiskGuard.class);
  private static final Duration OFTEN = Duration.ofSeconds(1);

  /** A broker's answer lists all its partitions, which on a large cluster is dear. */
  private static final Duration SELDOM = Duration.ofSeconds(10);

  private static final Duration AFTER_DENIAL = Duration.ofMinutes(5);

  /** Windows and features take several times the room of their samples. */
  private static final int GROWTH = 8;

  private final KafkaAccess kafka;
  private final Admin admin;
  private final Thread thread = new Thread(this::watch, "eegflow-disk");

  /** Bytes that may be sent before the disks are looked at again. */
  private final AtomicLong allowance = new AtomicLong();

  private volatile @Nullable Disk fullest;

  public DiskGuard(KafkaAccess kafka) {
    this.kafka = kafka;
    admin = kafka.admin();
    thread.setDaemon(true);
    thread.start();
  }

  /** The disk with the least headroom; empty if Kafka does not tell. */
  public Optional<Disk> fullest() {
    return Optional.ofNullable(fullest);
  }

  /** Throws unless there is room for samples of this size. */
  public void admit(int bytes) {
    if (!isFull() && allowance.addAndGet(-bytes) < 0) {
      measure();
    }
    Disk disk = fullest;
    if (disk != null && disk.isFull()) {
      // No changing figure, so that a caller that retries can log it once.
      throw new KafkaException(
          "the disk of Kafka is full (%s); samples are refused until %s are free"
              .formatted(disk.name(), Sizes.format(disk.reserve())));
    }
  }

  public boolean isFull() {
    return fullest().filter(Disk::isFull).isPresent();
  }

  private void watch() {
    Duration pause = OFTEN;
    while (true) {
      try {
        Thread.sleep(pause.toMillis());
      } catch (InterruptedException closed) {
        return;
      }
      pause = measure();
    }
  }

  /** Returns how long the reading may stand. If no broker answers, the last one does. */
  private Duration measure() {
    try {
      Disk.read(kafka, admin).stream()
          .min(Comparator.comparingLong(Disk::headroom))
          .ifPresent(disk -> fullest = disk);
    } catch (AuthorizationException e) {
      fullest = null;
      allowance.set(Long.MAX_VALUE);
      return AFTER_DENIAL;
    } catch (KafkaException e) {
      LOG.debug("Cannot see the disks: {}", e.getMessage());
    }
    long headroom = fullest().map(Disk::headroom).orElse(Sizes.GIGABYTE);
    allowance.set(Math.max(Sizes.MEGABYTE, headroom / GROWTH));
    return headroom > 20 * Sizes.GIGABYTE && kafka.localData().isEmpty() ? SELDOM : OFTEN;
  }

  @Override
  public void close() {
    thread.interrupt();
    admin.close(Duration.ZERO);
  }
}
