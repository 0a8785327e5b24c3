package org.eegflow.cli.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.quota.ClientQuotaAlteration;
import org.apache.kafka.common.quota.ClientQuotaEntity;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.host.internal.testing.TestBroker;
import org.eegflow.ingest.internal.drop.DropFolder;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.internal.FileNames;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DropFolderIT {
  private static final Duration SETTLE = Duration.ofSeconds(5);
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final KafkaAccess kafka = TestBroker.fresh();
  private final Path edf = TestData.data("eegmat/Subject00_2.edf");
  private final AtomicLong nanos = new AtomicLong();
  private DropFolder watcher;

  @TempDir Path folder;

  @BeforeEach
  void watch() {
    Topics.ensure(kafka);
    watcher = watcher(() -> false);
  }

  @AfterEach
  void stop() throws IOException {
    watcher.close();
  }

  private DropFolder watcher(BooleanSupplier stopping) {
    return new DropFolder(
        new DropFolder.Watch(folder, SETTLE, PATIENCE, ReadOptions.NONE),
        kafka,
        new SimpleMeterRegistry(),
        nanos::get,
        stopping);
  }

  /** Lets this much time pass in which nobody touches the folder. */
  private void pass(Duration time, DropFolder sweeper) {
    sweeper.sweep();
    nanos.addAndGet(time.toNanos());
    sweeper.sweep();
  }

  /** Every file but the watcher's own, with RUN for the name of each delivery's folder. */
  private Map<String, Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(
              file -> !Files.isDirectory(file) && !file.startsWith(folder.resolve(".eegflow")))
          .collect(
              Collectors.toMap(
                  file ->
                      folder.relativize(file).toString().replaceFirst("\\d{8}T\\d{6}Z-\\w+", "RUN"),
                  file -> file));
    }
  }

  @Test
  void fileIsSentOnlyOnceItsCopyIsComplete() throws IOException {
    byte[] bytes = Files.readAllBytes(edf);
    Path copy = Files.write(folder.resolve("a.edf"), Arrays.copyOf(bytes, bytes.length / 2));
    pass(SETTLE.multipliedBy(2), watcher);
    Files.write(
        copy, Arrays.copyOfRange(bytes, bytes.length / 2, bytes.length), StandardOpenOption.APPEND);
    pass(SETTLE.minusSeconds(1), watcher);
    assertThat(Sent.blocks(kafka)).isEmpty();

    pass(PATIENCE, watcher);
    pass(PATIENCE, watcher);

    Sent.assertWhole(Sent.blocks(kafka), edf);
    assertThat(files()).containsOnlyKeys("sent/RUN/a.edf");
    assertThat(files().get("sent/RUN/a.edf")).hasSameBinaryContentAs(edf);
  }

  @Test
  void recordingWaitsForItsCompanionsAndTakesThemAlong() throws IOException {
    Path header = TestData.format("brainvision/test.vhdr");
    Path bed = Files.createDirectory(folder.resolve("bed-1"));
    Files.copy(header, bed.resolve("test.vhdr"));
    Files.copy(header.resolveSibling("test.eeg"), bed.resolve("test.eeg"));
    pass(SETTLE.multipliedBy(2), watcher);
    assertThat(Sent.blocks(kafka)).isEmpty();

    Files.copy(header.resolveSibling("test.vmrk"), bed.resolve("test.vmrk"));
    pass(SETTLE, watcher);

    List<SampleBlock> blocks = Sent.blocks(kafka);
    Sent.assertWhole(blocks, header);
    assertThat(blocks.get(0).getRecording()).isEqualTo("bed-1/test.vhdr");
    assertThat(files())
        .containsOnlyKeys(
            "sent/RUN/bed-1/test.vhdr", "sent/RUN/bed-1/test.eeg", "sent/RUN/bed-1/test.vmrk");
  }

  @Test
  void mffFolderIsOneRecordingAndWaitsForItsLastFile() throws IOException {
    Path mff = TestData.vendor("egi/paused.mff");
    Path copy = Files.createDirectory(folder.resolve("a.mff"));
    List<Path> parts = FileNames.children(mff);
    for (Path part : parts) {
      pass(SETTLE.minusSeconds(1), watcher);
      assertThat(files().keySet()).allMatch(name -> name.startsWith("a.mff/"));
      Files.copy(part, copy.resolve(part.getFileName()));
    }
    pass(SETTLE, watcher);

    assertThat(Sent.blocks(kafka)).extracting(SampleBlock::getRecording).containsOnly("a.mff");
    assertThat(files().keySet())
        .hasSameSizeAs(parts)
        .allMatch(name -> name.startsWith("sent/RUN/a.mff/"));
  }

  @Test
  void nihonKohdenFilesGoTogether() throws IOException {
    for (String extension : List.of("21E", "EEG", "LOG", "PNT")) {
      Files.copy(
          TestData.vendor("nihon-kohden/MB0400FU." + extension), folder.resolve("a." + extension));
    }
    pass(PATIENCE, watcher);

    Sent.assertWhole(Sent.blocks(kafka), TestData.vendor("nihon-kohden/MB0400FU.EEG"));
    assertThat(files().keySet()).hasSize(4).allMatch(name -> name.startsWith("sent/RUN/a."));
  }

  @Test
  void refusedFileIsKeptWithTheReasonAndHoldsUpNoOther() throws IOException {
    Files.write(folder.resolve("a.edf"), Arrays.copyOf(Files.readAllBytes(edf), 99_999));
    Files.copy(edf, folder.resolve("b.edf"));
    Files.copy(edf, folder.resolve("c.edf.part"));

    pass(PATIENCE, watcher);

    Sent.assertWhole(Sent.blocks(kafka), edf);
    assertThat(files())
        .containsOnlyKeys(
            "refused/RUN/a.edf", "refused/RUN/reason.txt", "sent/RUN/b.edf", "c.edf.part");
    assertThat(files().get("refused/RUN/reason.txt")).content().contains("a.edf: truncated");
  }

  @Test
  void linkIsNotFollowed() throws IOException {
    Files.createSymbolicLink(
        folder.resolve("link.edf"), Files.copy(edf, folder.resolve(".hidden.edf")));

    pass(SETTLE, watcher);

    assertThat(Sent.blocks(kafka)).isEmpty();
    assertThat(files())
        .containsOnlyKeys(".hidden.edf", "refused/RUN/link.edf", "refused/RUN/reason.txt");
  }

  @Test
  void halfSentFileIsResumedByTheOtherCopyWithNoBlockLostOrRepeated() throws IOException {
    Files.copy(edf, folder.resolve("a.edf"));
    AtomicInteger steps = new AtomicInteger();
    try (DropFolder dying = watcher(() -> steps.incrementAndGet() > 8)) {
      pass(SETTLE, dying);
      pass(SETTLE, watcher);
      assertThat(Sent.blocks(kafka)).isNotEmpty().noneMatch(SampleBlock::getLast);
    }

    pass(SETTLE, watcher);

    Sent.assertWhole(Sent.blocks(kafka), edf);
    assertThat(files()).containsOnlyKeys("sent/RUN/a.edf");
  }

  private void expireSamples() {
    try (Admin admin = kafka.admin()) {
      String topic = kafka.topics().samples();
      List<Long> ends = Topics.ends(admin, topic);
      Map<TopicPartition, RecordsToDelete> all = new HashMap<>();
      for (int partition = 0; partition < ends.size(); partition++) {
        all.put(
            new TopicPartition(topic, partition),
            RecordsToDelete.beforeOffset(ends.get(partition)));
      }
      Clients.await(admin.deleteRecords(all).all());
    }
  }

  @Test
  void nothingIsSentAgainOnceItsSamplesHaveExpired() throws IOException {
    Files.copy(edf, folder.resolve("a.edf"));
    Path inTheWay = Files.createFile(folder.resolve("sent"));
    AtomicInteger steps = new AtomicInteger();
    try (DropFolder stopped = watcher(() -> steps.incrementAndGet() > 8)) {
      pass(SETTLE, stopped);
    }
    List<SampleBlock> blocks = new ArrayList<>(Sent.blocks(kafka));
    assertThat(blocks).isNotEmpty();
    expireSamples();
    pass(SETTLE, watcher);
    blocks.addAll(Sent.blocks(kafka));
    Sent.assertWhole(blocks, edf);

    expireSamples();
    pass(SETTLE, watcher);
    Files.delete(inTheWay);
    pass(SETTLE, watcher);

    assertThat(Sent.blocks(kafka)).isEmpty();
    assertThat(files()).containsOnlyKeys("sent/RUN/a.edf");
  }

  @Test
  void serviceKilledInMidFileLeavesARunThatItsSuccessorCompletes(@TempDir Path scratch)
      throws Exception {
    // Kafka throttles this client, so the file cannot be through before the kill.
    ClientQuotaEntity client =
        new ClientQuotaEntity(Map.of(ClientQuotaEntity.CLIENT_ID, "throttled"));
    try (Admin admin = kafka.admin()) {
      admin
          .alterClientQuotas(
              List.of(
                  new ClientQuotaAlteration(
                      client, List.of(new ClientQuotaAlteration.Op("producer_byte_rate", 5000.0)))))
          .all()
          .get();
    }
    Path config =
        Files.writeString(
            scratch.resolve("client.properties"),
            "client.id=throttled\nmax.in.flight.requests.per.connection=1");
    Files.copy(edf, folder.resolve("a.edf"));
    try (Program ingest =
        Program.eegflow(
            scratch,
            Map.of(),
            "serve",
            "ingest",
            "--kafka",
            kafka,
            "--kafka-config",
            config,
            "--kafka-timeout",
            "2m",
            "--drop",
            folder,
            "--drop-settle",
            "0")) {
      ingest.url();
      await().atMost(Program.PATIENCE).until(() -> !Sent.blocks(kafka).isEmpty());
    }
    assertThat(Sent.blocks(kafka)).noneMatch(SampleBlock::getLast);
    pass(SETTLE, watcher);
    List<SampleBlock> blocks = Sent.blocks(kafka);
    assertThat(blocks).filteredOn(block -> block.getFirstSample() == 0).hasSize(1);
    // The block that was on the wire at the kill may land twice; stages drop it by its index.
    Set<Long> seen = new HashSet<>();
    Sent.assertWhole(
        blocks.stream().filter(block -> seen.add(block.getFirstSample())).toList(), edf);
    assertThat(files()).containsOnlyKeys("sent/RUN/a.edf");
  }

  @Test
  void readingFlagsApplyToDroppedFiles() throws IOException {
    watcher.close();
    watcher =
        new DropFolder(
            new DropFolder.Watch(folder, SETTLE, PATIENCE, ReadOptions.NONE.with("rate", "250")),
            kafka,
            new SimpleMeterRegistry(),
            nanos::get,
            () -> false);
    Files.writeString(folder.resolve("bare.csv"), "C3,C4\n1,2\n3,4\n5,6\n");
    pass(SETTLE, watcher);
    assertThat(Sent.blocks(kafka)).extracting(SampleBlock::getRate).containsOnly(250.0);
  }

  @Test
  void fileThatWasSentButNotMovedIsNotSentAgain() throws IOException {
    Files.copy(edf, folder.resolve("a.edf"));
    Path obstacle = Files.createFile(folder.resolve("sent"));
    pass(SETTLE, watcher);
    assertThat(folder.resolve("a.edf")).exists();

    Files.delete(obstacle);
    pass(SETTLE, watcher);

    Sent.assertWhole(Sent.blocks(kafka), edf);
    assertThat(files()).containsOnlyKeys("sent/RUN/a.edf");
  }

  @Test
  void sameNameDroppedAgainIsANewRunAndOverwritesNothing() throws IOException {
    for (int i = 0; i < 2; i++) {
      Files.copy(edf, folder.resolve("a.edf"));
      pass(SETTLE, watcher);
    }

    assertThat(Sent.blocks(kafka).stream().map(SampleBlock::getRun).distinct())
        .hasSize(2)
        .allMatch(run -> Files.exists(folder.resolve("sent").resolve(run).resolve("a.edf")));
  }

  @Test
  void annotationsGoWithTheirRecordingAndASharedSummaryWithTheLast() throws IOException {
    for (String name : List.of("chb01_01.edf", "chb01_02.edf", "tuh.edf")) {
      Files.copy(edf, folder.resolve(name));
    }
    String entry = "File Name: chb01_0%d.edf\nNumber of Seizures in File: 0\n";
    Files.writeString(folder.resolve("chb01-summary.txt"), entry.formatted(1) + entry.formatted(2));
    Files.writeString(
        folder.resolve("tuh.csv_bi"),
        "channel,start_time,stop_time,label,confidence\nTERM,1,9,seiz,1\n");

    pass(SETTLE, watcher);

    Map<String, Path> files = files();
    assertThat(files).hasSize(5).allSatisfy((name, file) -> assertThat(name).startsWith("sent/"));
    assertThat(files.get("sent/RUN/tuh.csv_bi").resolveSibling("tuh.edf")).exists();
    assertThat(files.get("sent/RUN/chb01-summary.txt").resolveSibling("chb01_02.edf")).exists();
  }
}
