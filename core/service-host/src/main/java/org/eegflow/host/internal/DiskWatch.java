package org.eegflow.host.internal;

import io.micrometer.core.instrument.Gauge;
import java.time.Duration;
import java.util.function.ToDoubleFunction;
import org.eegflow.messaging.internal.client.Disk;
import org.eegflow.messaging.internal.client.DiskGuard;
import org.eegflow.messaging.internal.client.Sizes;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs and exports how full the brokers' disks are. */
final class DiskWatch extends ServiceRoutes {
  private static final Logger LOG = LoggerFactory.getLogger(DiskWatch.class);

  private enum Level {
    ENOUGH,
    LOW,
    FULL
  }

  private Level logged = Level.ENOUGH;

  @Override
  public void configure() {
    DiskGuard disks = new DiskGuard(host().kafka());
    host().onStop(disks);
    gauge(disks, "free.bytes", "Room on the brokers' fullest disk", Disk::free);
    gauge(disks, "low", "1 while that disk is nearly full", disk -> disk.isLow() ? 1 : 0);
    gauge(disks, "full", "1 while samples are refused", disk -> disk.isFull() ? 1 : 0);
    every(Duration.ofSeconds(1), "watching the disks", () -> disks.fullest().ifPresent(this::log));
  }

  private void gauge(DiskGuard disks, String name, String help, ToDoubleFunction<Disk> value) {
    Gauge.builder(
            "eegflow.disk." + name,
            () -> disks.fullest().map(value::applyAsDouble).orElse(Double.NaN))
        .description(help)
        .register(host().meters());
  }

  private void log(Disk disk) {
    Level level = disk.isLow() ? Level.LOW : Level.ENOUGH;
    if (disk.isFull()) {
      level = Level.FULL;
    }
    if (level == logged) {
      return;
    }
    String room = Sizes.format(disk.free()) + " free in " + disk.name();
    String reserve = Sizes.format(disk.reserve());
    if (level == Level.FULL) {
      LOG.error("The disk is full, with {}. Samples are refused until {} are free", room, reserve);
    } else if (level == Level.LOW) {
      LOG.warn(
          "The disk is nearly full, with {}. Samples are taken down to {}; make room, or lower"
              + " --retention or --retention-size",
          room,
          reserve);
    } else {
      LOG.info("The disk has room again, with {}", room);
    }
    logged = level;
  }
}
