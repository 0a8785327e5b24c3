package org.eegflow.host.internal.stage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.eegflow.host.internal.stage.CountingProcessor.blocks;
import static org.eegflow.host.internal.testing.TestCluster.patiently;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.CatalogReader;
import org.eegflow.deployment.internal.catalog.StageKinds;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.messaging.internal.client.GroupProgress;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.delivery.DeadLetters;
import org.eegflow.messaging.internal.delivery.StageTiming;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.DeadLetterKind;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.Fragment;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Messages;
import org.eegflow.schemas.internal.wire.Schemas;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class DeliveryIT {
  private static final int BEDS = 12;
  private static final byte[] STORED = {1};
  private static final StageSettings EAGER =
      new StageSettings(
          name -> true, new StageTiming(Duration.ofMinutes(1), Duration.ofMillis(1)), null);

  @AutoClose private final TestCluster cluster = new TestCluster();
  private final CompletableFuture<Void> entered = new CompletableFuture<>();
  private final CompletableFuture<Void> released = new CompletableFuture<>();

  private ServiceHost start(StageSettings settings) {
    return cluster.start(CountingProcessor.routes(settings, (stage, block) -> {}));
  }

  private void hold() {
    entered.complete(null);
    released.orTimeout(3, TimeUnit.MINUTES).join();
  }

  private Map<String, List<Prediction>> answers(String stage) {
    return cluster
        .read(TopicNames.DEFAULT.output(CountingProcessor.KIND, stage), Prediction.class)
        .stream()
        .collect(Collectors.groupingBy(Prediction::getRecording));
  }

  private void assertEachBlockAnsweredOnceInOrder(String stage, int blocks) {
    List<Long> numbers = LongStream.range(0, blocks).boxed().toList();
    assertThat(answers(stage))
        .hasSize(BEDS)
        .allSatisfy(
            (bed, answers) -> {
              assertThat(answers)
                  .as(bed)
                  .extracting(answer -> (long) answer.getStart())
                  .isEqualTo(numbers);
              assertThat(answers).as(bed).extracting(Prediction::getIndex).isEqualTo(numbers);
            });
  }

  @Test
  void stateAndOffsetsSurviveRestartsWithAndWithoutACheckpoint() {
    CountingProcessor.deploy(cluster.kafka, STORED, "a");
    int sent = 0;
    for (StageSettings settings :
        List.of(StageSettings.ALL, EAGER, StageSettings.ALL, StageSettings.ALL)) {
      cluster.send(blocks(BEDS, sent, sent + 20));
      sent += 20;
      ServiceHost host = start(settings);
      cluster.drain();
      if (settings == EAGER) {
        patiently()
            .until(
                () ->
                    cluster.read(TopicNames.DEFAULT.checkpoints(), Fragment.class).stream()
                        .anyMatch(piece -> piece.getIndex() > 0));
      }
      cluster.stop(host);
    }
    assertEachBlockAnsweredOnceInOrder("a", sent);
  }

  @Test
  void aRecordThatAlwaysFailsIsSetAsideAloneAndCanBeSentAgainToItsStageOnly() {
    AtomicBoolean mended = new AtomicBoolean();
    CountingProcessor.deploy(cluster.kafka, STORED, "a", "b");
    cluster.send(blocks(BEDS, 0, 30));
    Map<String, Long> poison = Map.of("bed0", 0L, "bed1", 17L, "bed2", 29L);
    cluster.start(
        CountingProcessor.routes(
            StageSettings.ALL,
            (stage, block) -> {
              if (stage.equals("a")
                  && !mended.get()
                  && Long.valueOf(block.getFirstSample())
                      .equals(poison.get(block.getRecording()))) {
                throw new StackOverflowError("poison");
              }
            }));
    cluster.drain();
    List<DeadLetter> letters = cluster.letters();
    assertThat(letters)
        .extracting(DeadLetter::getRecording)
        .containsExactlyInAnyOrderElementsOf(poison.keySet());
    assertThat(letters).allSatisfy(letter -> assertThat(letter.getReason()).contains("poison"));
    answers("a")
        .forEach(
            (bed, answers) -> {
              List<Long> kept =
                  LongStream.range(0, 30).boxed().filter(n -> !n.equals(poison.get(bed))).toList();
              assertThat(answers).extracting(answer -> (long) answer.getStart()).isEqualTo(kept);
              assertThat(answers.get(kept.size() - 1).getIndex()).isEqualTo(kept.size() - 1);
            });

    mended.set(true);
    cluster.sendRecords(
        letters.stream().map(letter -> DeadLetters.resend(letter).orElseThrow()).toList());
    cluster.drain();
    assertThat(answers("a").values())
        .hasSize(BEDS)
        .allSatisfy(answers -> assertThat(answers).hasSize(30));
    assertEachBlockAnsweredOnceInOrder("b", 30);
  }

  @Test
  void aStageOfALaterKindIsHiddenFromTheFirstReleaseAndKnownToThisOne() {
    CountingProcessor.deploy(cluster.kafka, STORED, "a");
    assertThat(cluster.read(TopicNames.DEFAULT.models(), Deployment.class))
        .singleElement()
        .satisfies(stored -> assertThat(stored.getStages()).isEmpty());
    assertThat(Catalog.read(cluster.kafka).stages())
        .extracting(StageKinds::of)
        .containsExactly("counts");
  }

  @Test
  void tooSmallAHeapOrALostBrokerBlamesNoRecord() {
    AtomicInteger failures = new AtomicInteger();
    CountingProcessor.deploy(cluster.kafka, STORED, "a");
    cluster.send(blocks(BEDS, 0, 3));
    cluster.start(
        CountingProcessor.routes(
            StageSettings.ALL,
            (stage, block) -> {
              if (block.getRecording().equals("bed0") && failures.incrementAndGet() <= 4) {
                if (failures.get() <= 2) {
                  throw new OutOfMemoryError("simulated");
                }
                throw new KafkaException("simulated", new IOException());
              }
            }));
    cluster.drain();
    assertThat(cluster.letters()).isEmpty();
    assertEachBlockAnsweredOnceInOrder("a", 3);
  }

  @Test
  void aFailureThatPassesSetsNothingAside() {
    AtomicBoolean failed = new AtomicBoolean();
    CountingProcessor.deploy(cluster.kafka, STORED, "a");
    cluster.send(blocks(BEDS, 0, 30));
    cluster.start(
        CountingProcessor.routes(
            StageSettings.ALL,
            (stage, block) -> {
              if (block.getFirstSample() == 11 && !failed.getAndSet(true)) {
                throw new IllegalStateException("once");
              }
            }));
    cluster.drain();
    assertThat(failed).isTrue();
    assertThat(cluster.letters()).isEmpty();
    assertEachBlockAnsweredOnceInOrder("a", 30);
  }

  @Test
  void undecodableBytesAreKeptWithTheReasonAndALaterSchemaIsLookedUp() throws IOException {
    CountingProcessor.deploy(cluster.kafka, STORED, "a");
    start(StageSettings.ALL);
    Schema later =
        new Schema.Parser()
            .parse(
                SampleBlock.getClassSchema()
                    .toString()
                    .replaceFirst(
                        "\"fields\":\\[", "$0{\"name\":\"cap\",\"type\":\"int\",\"default\":3},"));
    byte[] key = Schemas.hex(Schemas.fingerprint(later)).getBytes(UTF_8);
    cluster.sendRecords(
        List.of(
            new ProducerRecord<>(
                TopicNames.DEFAULT.schemas(), key, later.toString().getBytes(UTF_8))));
    cluster.send(blocks(BEDS, 0, 1));
    cluster.sendRecords(
        List.of(
            TestCluster.sample("bed0", "junk".getBytes(UTF_8)), TestCluster.sample("bed0", null)));
    for (SampleBlock block : blocks(BEDS, 1, 2)) {
      GenericRecordBuilder record = new GenericRecordBuilder(later);
      block
          .getSchema()
          .getFields()
          .forEach(field -> record.set(field.name(), block.get(field.pos())));
      ByteBuffer bytes =
          new BinaryMessageEncoder<GenericRecord>(GenericData.get(), later).encode(record.build());
      cluster.sendRecords(List.of(TestCluster.sample(block.getRecording(), Messages.bytes(bytes))));
    }
    cluster.drain();
    assertEachBlockAnsweredOnceInOrder("a", 2);
    assertThat(cluster.letters())
        .extracting(
            DeadLetter::getKind, DeadLetter::getValue, letter -> letter.getReason().substring(0, 8))
        .containsExactly(
            tuple(DeadLetterKind.UNDECODABLE, ByteBuffer.wrap("junk".getBytes(UTF_8)), "not Avro"),
            tuple(DeadLetterKind.UNDECODABLE, null, "the reco"));
  }

  @Test
  void aStuckStageCommitsNothingHoldsUpNoOtherAndStaysInItsGroup() {
    List<DeployedStage> stages = CountingProcessor.deploy(cluster.kafka, STORED, "slow", "quick");
    String slow = stages.get(0).getGroup();
    cluster.start(
        CountingProcessor.routes(
            StageSettings.ALL,
            (stage, block) -> {
              if (stage.equals("slow")) {
                hold();
              }
            }));
    cluster.send(blocks(BEDS, 0, 10));
    patiently().until(entered::isDone);
    String member = cluster.members(slow).iterator().next().consumerId();
    cluster.drain(stages.subList(1, 2));
    assertEachBlockAnsweredOnceInOrder("quick", 10);
    assertThat(
            GroupProgress.of(cluster.admin, List.of(slow), Duration.ofMinutes(1)).get(slow).lag())
        .isGreaterThanOrEqualTo(BEDS * 10);

    released.complete(null);
    cluster.drain();
    assertEachBlockAnsweredOnceInOrder("slow", 10);
    assertThat(cluster.members(slow))
        .extracting(MemberDescription::consumerId)
        .containsExactly(member);
  }

  @Test
  void aCopyThatLostItsPartitionsInMidBatchCannotCommitIt() {
    String group = CountingProcessor.deploy(cluster.kafka, STORED, "a").get(0).getGroup();
    ServiceHost zombie =
        cluster.start(
            CountingProcessor.routes(
                StageSettings.ALL,
                (stage, block) -> {
                  if (block.getFirstSample() == 5) {
                    hold();
                  }
                }));
    cluster.send(blocks(BEDS, 0, 10));
    patiently().until(entered::isDone);
    Clients.await(
        cluster
            .admin
            .removeMembersFromConsumerGroup(group, new RemoveMembersFromConsumerGroupOptions())
            .all());
    start(StageSettings.ALL);
    cluster.drain();

    released.complete(null);
    patiently().until(() -> zombie.meters().get("eegflow.stage.restarts").counter().count() > 0);
    cluster.send(blocks(BEDS, 10, 20));
    cluster.drain();
    assertEachBlockAnsweredOnceInOrder("a", 20);
  }

  @Test
  void aSecondCopyTakesItsShareOfTheStagesThatItRuns() {
    List<DeployedStage> stages = CountingProcessor.deploy(cluster.kafka, STORED, "a", "b");
    ServiceHost first = start(StageSettings.ALL);
    cluster.send(blocks(BEDS, 0, 10));
    cluster.drain();
    start(new StageSettings("a"::equals, StageTiming.DEFAULT, null));
    AtomicInteger sent = new AtomicInteger(10);
    patiently()
        .untilAsserted(
            () -> {
              cluster.send(blocks(BEDS, sent.get(), sent.incrementAndGet()));
              assertThat(cluster.members(stages.get(0).getGroup()))
                  .extracting(member -> member.assignment().topicPartitions().size())
                  .containsExactly(4, 4);
            });
    assertThat(cluster.members(stages.get(1).getGroup())).hasSize(1);
    cluster.stop(first);
    cluster.send(blocks(BEDS, sent.get(), sent.incrementAndGet()));
    cluster.drain(stages.subList(0, 1));
    assertEachBlockAnsweredOnceInOrder("a", sent.get());
  }

  @Test
  void recordsThatExpiredUnreadAreReportedAndTheStageGoesOn() {
    CountingProcessor.deploy(cluster.kafka, STORED, "a");
    cluster.send(blocks(1, 0, 10));
    List<Long> ends = Topics.ends(cluster.admin, TopicNames.DEFAULT.samples());
    int busiest = ends.indexOf(Collections.max(ends));
    TopicPartition partition = new TopicPartition(TopicNames.DEFAULT.samples(), busiest);
    Clients.await(
        cluster
            .admin
            .deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(ends.get(busiest) - 3)))
            .all());
    start(StageSettings.ALL);
    cluster.drain();
    assertThat(answers("a").get("bed0"))
        .extracting(Prediction::getStart)
        .containsExactly(7.0, 8.0, 9.0);
    assertThat(cluster.letters())
        .extracting(DeadLetter::getKind, DeadLetter::getPartition)
        .containsExactly(tuple(DeadLetterKind.EXPIRED, busiest));
  }

  @Test
  void aStageLargerThanAnyMessageArrivesWhole() {
    byte[] large = new byte[Topics.MAX_MESSAGE_BYTES + (4 << 20)];
    new Random(1).nextBytes(large);
    CountingProcessor.deploy(cluster.kafka, large, "a");
    try (CatalogReader reader = new CatalogReader(cluster.kafka)) {
      String id = reader.refresh().stages().get(0).getId();
      assertThat(Arrays.mismatch(reader.stageBytes(id), large)).isEqualTo(-1);
    }
  }

  @Test
  void deployersThatRaceEachGetAGenerationOfTheirOwn() {
    CompletableFuture<?> other =
        CompletableFuture.runAsync(() -> CountingProcessor.deploy(cluster.kafka, STORED, "a"));
    CountingProcessor.deploy(cluster.kafka, STORED, "b");
    other.join();
    assertThat(Catalog.read(cluster.kafka).history())
        .extracting(each -> each.getModel().getId())
        .containsExactlyInAnyOrder("a", "b");
  }
}
