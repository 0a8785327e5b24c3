package org.eegflow.messaging.internal.delivery;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.eegflow.messaging.internal.Printable;
import org.eegflow.schemas.DeadLetter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One stage's metrics, which go when the stage does. */
final class StageMeters implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(StageMeters.class);

  private final MeterRegistry registry;
  private final StageSpec stage;
  private final Tags tags;
  private final Counter received;
  private final Counter sent;
  private final Counter restarts;
  private final Timer commits;
  private final AtomicLong runs = new AtomicLong();
  private final AtomicLong partitions = new AtomicLong();
  private final AtomicLong lag = new AtomicLong();

  StageMeters(MeterRegistry registry, StageSpec stage) {
    this.registry = registry;
    this.stage = stage;
    tags = Tags.of("stage", stage.name(), "group", stage.group());
    received = counter("received", "Records fetched");
    sent = counter("sent", "Messages committed");
    restarts = counter("restarts", "Times that it went back to its last commit");
    commits =
        Timer.builder("eegflow.stage.commits")
            .description("Transactions")
            .tags(tags)
            .register(registry);
    gauge("recordings", "Open recordings that it holds state for", runs);
    gauge("partitions", "Partitions that this copy holds", partitions);
    gauge("lag", "Offsets still to fetch in those partitions", lag);
  }

  private Counter counter(String name, String help) {
    return Counter.builder("eegflow.stage." + name).description(help).tags(tags).register(registry);
  }

  private void gauge(String name, String help, AtomicLong value) {
    Gauge.builder("eegflow.stage." + name, value::get)
        .description(help)
        .tags(tags)
        .register(registry);
  }

  void received(int records) {
    received.increment(records);
  }

  void restarted() {
    restarts.increment();
  }

  void holding(List<PartitionTask> tasks, long offsetsBehind) {
    runs.set(tasks.stream().mapToLong(task -> task.processor().openRuns()).sum());
    partitions.set(tasks.size());
    lag.set(offsetsBehind);
  }

  void committed(List<Output> outputs, long nanos) {
    commits.record(nanos, TimeUnit.NANOSECONDS);
    for (Output output : outputs) {
      sent.increment(output.records().size());
      output.letters().forEach(this::setAside);
      for (Output.Counted one : output.counted()) {
        registry.counter("eegflow.stage." + one.name(), tags.and("kind", one.kind())).increment();
      }
    }
  }

  private void setAside(DeadLetter letter) {
    Counter count =
        registry.counter("eegflow.stage.dead.letters", tags.and("kind", letter.getKind().name()));
    count.increment();
    // A flood of bad records gets a line at each doubling.
    boolean logged = letter.getValue() == null || Long.bitCount((long) count.count()) == 1;
    if (logged && stage.scope().isEmpty()) {
      String reason = Printable.of(letter.getReason());
      LOG.warn("Stage {} wrote a dead letter: {}", letter.getStageName(), reason);
    }
  }

  @Override
  public void close() {
    registry.getMeters().stream()
        .filter(meter -> stage.group().equals(meter.getId().getTag("group")))
        .forEach(registry::remove);
  }
}
