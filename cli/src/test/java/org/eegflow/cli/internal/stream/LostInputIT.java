package org.eegflow.cli.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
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
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;
import org.eegflow.broker.internal.EmbeddedBroker;
import org.eegflow.classifier.internal.ClassifierRoutes;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.StageGroups;
import org.eegflow.deployment.internal.release.Deployer;
import org.eegflow.feature.internal.FeatureRoutes;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.ingest.internal.window.WindowRoutes;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.delivery.StageTiming;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Floats;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records that a stage had read, or was about to, are gone from Kafka. A block lasts a second. */
@Tag("slow")
class LostInputIT {
  private static final String SAMPLES = TopicNames.DEFAULT.samples();
  private static final String WINDOWS = TopicNames.DEFAULT.output("windows", "sliding");
  private static final int RATE = SimulatedRecordings.RATE;
  private static final StageSettings RARELY_SAVED =
      new StageSettings(
          name -> true, new StageTiming(Duration.ofHours(1), Duration.ofHours(1)), null);
  private static final String PIPELINE =
      """
      windows:
        sliding:
          preprocess: [{type: fir, low: 4, high: 30, length: 2s}]
          cut: {type: sliding, length: 2s, step: 1s, labels: [left, right]}
      features:
        power: {from: sliding, type: band-power}
      classifiers:
        lda: {from: power, type: lda, smooth: 3}
      """;

  @TempDir Path folder;
  private EmbeddedBroker broker;
  private TestCluster cluster;
  private final Map<Path, Long> onDisk = new HashMap<>();

  @AfterEach
  void stop() {
    cluster.close();
    if (broker != null) {
      broker.close();
    }
  }

  private void deploy(TestCluster on) throws IOException {
    cluster = on;
    Deployer.deploy(cluster.kafka, SimulatedRecordings.model(folder, PIPELINE), "m");
  }

  private ServiceHost startWindows() {
    return cluster.start(List.of(new WindowRoutes(RARELY_SAVED)));
  }

  private ServiceHost startTheRest() {
    return cluster.start(
        List.of(new FeatureRoutes(RARELY_SAVED), new ClassifierRoutes(RARELY_SAVED)));
  }

  private DeployedStage windowStage() {
    return Catalog.read(cluster.kafka).stages().get(0);
  }

  private Map<TopicPartition, OffsetAndMetadata> offsets() {
    String group = windowStage().getGroup();
    return StageGroups.offsets(cluster.admin, List.of(group)).get(group);
  }

  /** Leaves the offsets as a kill would: without the checkpoint that stopping takes. */
  private void crash(ServiceHost windows) {
    Map<TopicPartition, OffsetAndMetadata> before = offsets();
    cluster.stop(windows);
    commit(before);
  }

  private void commit(Map<TopicPartition, OffsetAndMetadata> offsets) {
    Clients.await(cluster.admin.alterConsumerGroupOffsets(windowStage().getGroup(), offsets).all());
  }

  private void send(String bed, int from, int to) {
    List<SampleBlock> blocks = new ArrayList<>();
    for (int second = from; second < to; second++) {
      Random random = new Random(second);
      float[] samples = new float[4 * RATE];
      for (int i = 0; i < samples.length; i++) {
        samples[i] = (float) (10 * random.nextGaussian());
      }
      blocks.add(
          SampleBlock.newBuilder()
              .setRecording(bed)
              .setRun("1")
              .setChannels(List.of("C3", "Cz", "C4", "Pz"))
              .setRate(RATE)
              .setFirstSample((long) second * RATE)
              .setSamples(Floats.pack(samples))
              .setLast(second == 39)
              .build());
    }
    cluster.send(blocks);
  }

  private void sendAndDrain(int from, int to, String... beds) {
    Stream.of(beds).forEach(bed -> send(bed, from, to));
    cluster.drain();
  }

  private static int partition(String bed) {
    return Utils.toPositive(Utils.murmur2(bed.getBytes(StandardCharsets.UTF_8))) % 8;
  }

  /** Names that share no partition. */
  private static String[] beds() {
    Set<Integer> taken = new HashSet<>();
    return IntStream.range(0, 99)
        .mapToObj(n -> "bed" + n)
        .filter(bed -> taken.add(partition(bed)))
        .toArray(String[]::new);
  }

  private long end(String bed) {
    return Topics.ends(cluster.admin, SAMPLES).get(partition(bed));
  }

  private void expire(String bed) {
    TopicPartition partition = new TopicPartition(SAMPLES, partition(bed));
    Clients.await(
        cluster
            .admin
            .deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(end(bed))))
            .all());
  }

  private List<Prediction> predictions(String bed) {
    return cluster.predictions().stream().filter(each -> each.getRecording().equals(bed)).toList();
  }

  private List<String> reports(String bed) {
    return cluster.letters().stream()
        .filter(letter -> letter.getPartition() == partition(bed))
        .map(DeadLetter::getReason)
        .toList();
  }

  private void assertAnsweredAs(String bed, String undisturbed) {
    assertThat(predictions(bed))
        .hasSize(39)
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("recording", "clockMicros")
        .isEqualTo(predictions(undisturbed));
  }

  /** Windows start each second, but for those from one second up to another. */
  private void assertAnsweredOnceExcept(String bed, int from, int to) {
    List<Prediction> answers = predictions(bed);
    assertThat(answers)
        .extracting(each -> (int) each.getStart())
        .isEqualTo(IntStream.range(0, 39).filter(s -> s < from || s >= to).boxed().toList());
    assertThat(answers).extracting(Prediction::getIndex).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void aStopNeedsNoSamplesAgainAndACrashRepeatsNothingWithoutThem() throws IOException {
    deploy(new TestCluster());
    String[] beds = beds();
    String whole = beds[0];
    String stopped = beds[1];
    String crashed = beds[2];
    String unsaved = beds[3];
    startTheRest();
    ServiceHost windows = startWindows();
    sendAndDrain(0, 5, whole, stopped, crashed, unsaved);
    sendAndDrain(5, 20, whole, stopped, crashed, unsaved);
    TopicPartition ofCrashed = new TopicPartition(SAMPLES, partition(crashed));
    OffsetAndMetadata beforeStop = offsets().get(ofCrashed);
    cluster.stop(windows);
    TopicPartition ofUnsaved = new TopicPartition(SAMPLES, partition(unsaved));
    OffsetAndMetadata saved = offsets().get(ofUnsaved);
    String pastTheEnd = saved.metadata().replaceFirst("^(v1 \\d+ \\d+) \\d+", "$1 99999");
    commit(
        Map.of(
            ofCrashed,
            beforeStop,
            ofUnsaved,
            new OffsetAndMetadata(saved.offset(), saved.leaderEpoch(), pastTheEnd)));
    expire(stopped);
    expire(crashed);

    startWindows();
    sendAndDrain(15, 40, whole, stopped, crashed, unsaved);

    assertAnsweredAs(stopped, whole);
    assertThat(reports(stopped)).isEmpty();
    // The filter held back the window at 18 s, and the one at 19 s spans the break.
    assertAnsweredOnceExcept(crashed, 18, 20);
    assertThat(reports(crashed))
        .anyMatch(reason -> reason.contains("just before 2560") && reason.contains("number 18"));
    assertAnsweredOnceExcept(unsaved, 18, 20);
    assertThat(reports(unsaved))
        .anyMatch(reason -> reason.startsWith("the checkpoint of " + SAMPLES));
  }

  /** Notes how much of a partition will survive the power cut. */
  private void sync(String topic, String bed) throws IOException {
    Path log = folder.resolve("data/kafka/%s-%s/%020d.log".formatted(topic, partition(bed), 0));
    onDisk.put(log, Files.size(log));
  }

  private void cutThePower() throws IOException {
    int port = Integer.parseInt(broker.hosts().replaceFirst(".*:", ""));
    broker.close();
    for (Map.Entry<Path, Long> log : onDisk.entrySet()) {
      try (FileChannel file = FileChannel.open(log.getKey(), StandardOpenOption.WRITE)) {
        file.truncate(log.getValue());
      }
    }
    onDisk.clear();
    Files.delete(folder.resolve("data/kafka/.kafka_cleanshutdown"));
    Files.delete(folder.resolve("data/kafka/recovery-point-offset-checkpoint"));
    broker = EmbeddedBroker.start(port, folder.resolve("data"));
  }

  private static String lost(String bed, long from, long to) {
    return "Kafka lost offsets %s to %s of %s partition %s,"
        .formatted(from, to - 1, SAMPLES, partition(bed));
  }

  @Test
  void aLostTailIsReportedExactlyAndNothingRepeats() throws IOException {
    broker = EmbeddedBroker.start(0, folder.resolve("data"));
    deploy(new TestCluster(KafkaAccess.of(broker.hosts())));
    String[] beds = Arrays.copyOf(beds(), 7);
    String whole = beds[0];
    String resent = beds[1];
    String regrown = beds[2];
    String shorter = beds[3];
    String unread = beds[4];
    String unreadWindows = beds[5];
    String watched = beds[6];
    ServiceHost rest = startTheRest();
    ServiceHost windows = startWindows();
    sendAndDrain(0, 10, beds);
    long kept = end(resent);
    for (String bed : List.of(resent, regrown, shorter)) {
      sync(SAMPLES, bed);
    }
    sendAndDrain(10, 20, beds);
    cluster.stop(rest);
    sync(WINDOWS, unreadWindows);
    send(unreadWindows, 20, 25);
    cluster.drain(List.of(windowStage()));
    crash(windows);
    sync(SAMPLES, unread);
    send(unread, 20, 25);

    cutThePower();
    send(resent, 10, 40);
    send(regrown, 20, 40);
    send(unread, 25, 40);
    send(unreadWindows, 25, 40);
    startWindows();
    startTheRest();
    TestCluster.patiently().until(() -> !reports(shorter).isEmpty());
    sendAndDrain(20, 40, whole, shorter);

    assertAnsweredAs(resent, whole);
    assertThat(reports(resent))
        .singleElement()
        .asString()
        .startsWith(lost(resent, kept, kept + 10));
    for (String bed : List.of(regrown, shorter)) {
      assertAnsweredOnceExcept(bed, 18, 20);
      assertThat(reports(bed)).hasSize(2).first().asString().startsWith(lost(bed, kept, kept + 10));
    }
    assertAnsweredOnceExcept(unread, 19, 25);
    assertThat(reports(unread)).singleElement().asString().contains("samples 2560 to 3199");
    assertAnsweredOnceExcept(unreadWindows, 18, 23);
    assertThat(reports(unreadWindows))
        .anyMatch(reason -> reason.contains("windows 18 to 22 are missing from " + WINDOWS));

    // Now under running stages, and in the topic of windows too.
    sync(SAMPLES, watched);
    sync(WINDOWS, watched);
    sendAndDrain(20, 30, watched);
    cutThePower();
    send(watched, 20, 40);
    TestCluster.patiently().until(() -> predictions(watched).size() >= 39);
    assertAnsweredAs(watched, whole);
    assertThat(reports(watched))
        .hasSize(2)
        .anyMatch(reason -> reason.startsWith(lost(watched, kept + 10, kept + 20)));
  }
}
