package org.eegflow.cli.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToDoubleFunction;
import org.eegflow.cli.internal.Cli;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.host.internal.testing.TestBroker;
import org.eegflow.messaging.internal.client.Durations;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.recordings.internal.edf.EdfWriter;
import org.eegflow.schemas.Prediction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * Recordings come and go for a long time while the model is swapped; the services must not grow.
 * Run it with {@code .ci/soak}.
 */
@EnabledIfSystemProperty(named = SoakIT.LENGTH, matches = ".+")
class SoakIT {
  static final String LENGTH = "eegflow.soak";
  private static final int READINGS = 10;
  private static final int SECONDS = 16;
  private static final int BLOCK = 2 * Amplifier.RATE;
  private static final Duration PACE = Duration.ofMillis(400);

  private final Map<String, Program> services = new LinkedHashMap<>();
  private final Map<String, List<Gauges>> readings = new LinkedHashMap<>();
  private final List<Double> stateKilobytes = new ArrayList<>();
  private KafkaAccess kafka;
  private Amplifier amplifier;
  private int rounds;
  @TempDir Path folder;

  @AfterEach
  void stop() {
    services.values().forEach(Program::close);
  }

  @Test
  void heapThreadsAndStateStayFlat() throws IOException {
    long length = Durations.parse(System.getProperty(LENGTH)).toNanos();
    List<Path> models =
        List.of(
            Imagery.train(folder),
            Imagery.train(Files.createDirectory(folder.resolve("other")), "S001R12"));
    kafka = TestBroker.fresh();
    Cli.output("deploy", models.get(0), "--kafka", kafka, "--partitions", 1, "--retention", "1h");
    startServices();
    Path file = shortRecording();
    long began = System.nanoTime();
    for (int reading = 1; reading <= READINGS; reading++) {
      Cli.output("deploy", models.get(reading % 2), "--kafka", kafka, "--kafka-timeout", "2m");
      do {
        round(file);
      } while (System.nanoTime() - began < length / READINGS * reading);
      read((System.nanoTime() - began) / 6e10);
    }
    assertEveryWindowAnsweredOnce(Imagery.predict(models.get(0), file, "any").size());
    await()
        .atMost(Program.PATIENCE)
        .pollInterval(Duration.ofSeconds(2))
        .until(
            () ->
                services.values().stream()
                    .allMatch(
                        service ->
                            Gauges.sum(
                                    Gauges.get(service.url() + "/metrics"),
                                    "eegflow_stage_recordings")
                                == 0));
    readings.forEach(
        (name, its) -> {
          assertFlat(name + " heap", its, Gauges::heapMegabytes);
          assertFlat(name + " threads", its, Gauges::threads);
          assertFlat(name + " files", its, Gauges::files);
        });
    assertFlat("state", stateKilobytes, Double::doubleValue);
    assertThat(services.values()).allMatch(service -> service.terminate() == 0);
  }

  /** The dashboard gets a small cache, so that it is full within the first readings. */
  private void startServices() {
    Map<String, String> settings =
        Map.of(
            "EEGFLOW_KAFKA",
            kafka.hosts(),
            "EEGFLOW_KAFKA_TIMEOUT",
            "2m",
            "EEGFLOW_PORT",
            "0",
            "EEGFLOW_SILENCE",
            "20s",
            "EEGFLOW_DROP_SETTLE",
            "1s",
            "EEGFLOW_CACHE",
            "1");
    services.put(
        "ingest",
        Program.eegflow(folder, settings, "serve", "ingest", "--drop", folder.resolve("drop")));
    for (String name : List.of("features", "classifiers", "dashboard")) {
      services.put(name, Program.eegflow(folder, settings, "serve", name));
    }
    services.values().forEach(Program::url);
    amplifier = new Amplifier(services.get("ingest").url());
  }

  private Path shortRecording() {
    Path file = folder.resolve("short.edf");
    List<EdfWriter.Signal> signals =
        Amplifier.CHANNELS.stream()
            .map(name -> new EdfWriter.Signal(name, "uV", -1000, 1000))
            .toList();
    try (EdfWriter writer = EdfWriter.create(file, signals, Amplifier.RATE)) {
      for (Map<String, Object> event : amplifier.eventsBetween(0, SECONDS)) {
        writer.event(
            new org.eegflow.recordings.Event(
                (Double) event.get("onset"),
                (Double) event.get("duration"),
                (String) event.get("text")));
      }
      writer.write(amplifier.slice(0, SECONDS * Amplifier.RATE));
    }
    return file;
  }

  /** Four new recordings: a dropped file, posts, a WebSocket that ends and one that breaks off. */
  private void round(Path file) throws IOException {
    int round = rounds++;
    Files.copy(file, folder.resolve("drop/dropped-" + round + ".edf"));
    try (Amplifier.Connection ending = amplifier.connect("ending-" + round);
        Amplifier.Connection broken = amplifier.connect("broken-" + round)) {
      for (int from = 0; from < SECONDS * Amplifier.RATE; from += BLOCK) {
        Map<String, Object> block = amplifier.block(from, BLOCK);
        ending.send(block);
        broken.send(block);
        amplifier.post("posted-" + round, block);
        LockSupport.parkNanos(PACE.toNanos());
      }
      ending.send(Map.of("last", true));
      amplifier.post("posted-" + round, Map.of("last", true));
      ending.awaitAnswer("last");
      broken.awaitAnswer("\"next\":" + SECONDS * Amplifier.RATE);
    }
    services.values().forEach(service -> Gauges.get(service.url() + "/metrics"));
    for (String view : List.of("recordings", "predictions", "pipeline")) {
      Gauges.get(services.get("dashboard").url() + "/api/" + view);
    }
  }

  private void read(double minutes) {
    stateKilobytes.add(stateBytes() / 1e3);
    System.out.printf(
        Locale.ROOT,
        "minute %.1f: %d recordings so far, %.0f kB of checkpoints%n",
        minutes,
        4 * rounds,
        stateKilobytes.get(stateKilobytes.size() - 1));
    services.forEach(
        (name, service) -> {
          Gauges now = Gauges.of(service, folder);
          readings.computeIfAbsent(name, first -> new ArrayList<>()).add(now);
          System.out.printf(
              Locale.ROOT,
              "  %-12s %6.1f MB %4d threads %4d files %4d open recordings%n",
              name,
              now.heapMegabytes(),
              now.threads(),
              now.files(),
              now.recordings());
        });
  }

  /** What compaction would leave of the checkpoints. */
  private int stateBytes() {
    Map<ByteBuffer, Integer> sizes = new HashMap<>();
    try (Subscription checkpoints =
        Subscription.fromStart(kafka, TopicNames.DEFAULT.checkpoints())) {
      checkpoints.readToEnd(
          record ->
              sizes.put(ByteBuffer.wrap(record.key()), Math.max(0, record.serializedValueSize())));
    }
    return sizes.values().stream().mapToInt(Integer::intValue).sum();
  }

  private void assertEveryWindowAnsweredOnce(int each) {
    List<String> windows = new ArrayList<>();
    int expected = 4 * rounds * each;
    try (Subscription predictions =
        Subscription.fromStart(kafka, TopicNames.DEFAULT.predictions())) {
      await()
          .atMost(Program.PATIENCE)
          .pollInSameThread()
          .untilAsserted(
              () -> {
                predictions.readToEnd(
                    Prediction.class,
                    one ->
                        windows.add(
                            one.getRecording() + " " + one.getClassifier() + " " + one.getEnd()));
                assertThat(windows.size()).isGreaterThanOrEqualTo(expected);
              });
    }
    System.out.println(windows.size() + " predictions of " + expected + " expected");
    assertThat(List.of(windows.size(), Set.copyOf(windows).size())).containsOnly(expected);
  }

  /** The first readings are left out: bounded caches are still filling. */
  private static <T> void assertFlat(String what, List<T> readings, ToDoubleFunction<T> figure) {
    double middle = readings.subList(3, 6).stream().mapToDouble(figure).max().orElseThrow();
    double end = readings.subList(7, READINGS).stream().mapToDouble(figure).average().orElseThrow();
    assertThat(end).as(what).isLessThanOrEqualTo(1.1 * middle);
  }
}
