package org.eegflow.host.internal.stage;

import org.eegflow.host.internal.testing.TestCluster;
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
import org.apache.kafka.common.TopicPartition;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.CatalogReader;
import org.eegflow.messaging.internal.client.GroupProgress;
import org.eegflow.messaging.internal.delivery.DeadLetters;
import org.eegflow.messaging.internal.delivery.StageTiming;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.internal.wire.Messages;
import org.eegflow.schemas.internal.wire.Schemas;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.DeadLetterKind;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Fragment;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.SampleBlock;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DeliveryIT {
  private static final int BEDS = 12;
  private static final byte[] STORED = {1};
  private static final StageSettings EAGER =
      new StageSettings(name -> true, new StageTiming(Duration.ofMinutes(1), Duration.ofMillis(1)), null);

  @AutoClose private final TestCluster ward = new TestCluster();
  private final CompletableFuture<Void> entered = new CompletableFuture<>();
  private final CompletableFuture<Void> released = new CompletableFuture<>();

  private ServiceHost start(StageSettings hosting) {
    return ward.start(CountingProcessor.part(hosting, (stage, block) -> {}));
  }

  private void hold() {
    entered.complete(null);
    released.orTimeout(3, TimeUnit.MINUTES).join();
  }

  private Map<String, List<Prediction>> answers(String stage) {
    return ward.read(Topics.windows(stage), Prediction.class).stream()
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
    CountingProcessor.deploy(ward.kafka, STORED, "a");
    int sent = 0;
    for (StageSettings hosting : List.of(StageSettings.ALL, EAGER, StageSettings.ALL, StageSettings.ALL)) {
      ward.send(blocks(BEDS, sent, sent + 20));
      sent += 20;
      ServiceHost host = start(hosting);
      ward.drain();
      if (hosting == EAGER) {
        patiently()
            .until(
                () ->
                    ward.read(Topics.CHECKPOINTS, Fragment.class).stream()
                        .anyMatch(piece -> piece.getIndex() > 0));
      }
      ward.stop(host);
    }
    assertEachBlockAnsweredOnceInOrder("a", sent);
  }

  @Test
  void aRecordThatAlwaysFailsIsSetAsideAloneAndCanBeSentAgainToItsStageOnly() {
    AtomicBoolean mended = new AtomicBoolean();
    CountingProcessor.deploy(ward.kafka, STORED, "a", "b");
    ward.send(blocks(BEDS, 0, 30));
    Map<String, Long> poison = Map.of("bed0", 0L, "bed1", 17L, "bed2", 29L);
    ward.start(
        CountingProcessor.part(
            StageSettings.ALL,
            (stage, block) -> {
              if (stage.equals("a")
                  && !mended.get()
                  && Long.valueOf(block.getFirstSample())
                      .equals(poison.get(block.getRecording()))) {
                throw new StackOverflowError("poison");
              }
            }));
    ward.drain();
    List<DeadLetter> letters = ward.letters();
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
    ward.sendRecords(
        letters.stream().map(letter -> DeadLetters.resend(letter).orElseThrow()).toList());
    ward.drain();
    assertThat(answers("a").values())
        .hasSize(BEDS)
        .allSatisfy(answers -> assertThat(answers).hasSize(30));
    assertEachBlockAnsweredOnceInOrder("b", 30);
  }

  @Test
  void aFailureThatPassesSetsNothingAside() {
    AtomicBoolean failed = new AtomicBoolean();
    CountingProcessor.deploy(ward.kafka, STORED, "a");
    ward.send(blocks(BEDS, 0, 30));
    ward.start(
        CountingProcessor.part(
            StageSettings.ALL,
            (stage, block) -> {
              if (block.getFirstSample() == 11 && !failed.getAndSet(true)) {
                throw new IllegalStateException("once");
              }
            }));
    ward.drain();
    assertThat(failed).isTrue();
    assertThat(ward.letters()).isEmpty();
    assertEachBlockAnsweredOnceInOrder("a", 30);
  }

  @Test
  void undecodableBytesAreKeptWithTheReasonAndALaterSchemaIsLookedUp() throws IOException {
    CountingProcessor.deploy(ward.kafka, STORED, "a");
    start(StageSettings.ALL);
    Schema later =
        new Schema.Parser()
            .parse(
                SampleBlock.getClassSchema()
                    .toString()
                    .replaceFirst(
                        "\"fields\":\\[", "$0{\"name\":\"cap\",\"type\":\"int\",\"default\":3},"));
    byte[] key = Schemas.hex(Schemas.fingerprint(later)).getBytes(UTF_8);
    ward.sendRecords(
        List.of(new ProducerRecord<>(Topics.SCHEMAS, key, later.toString().getBytes(UTF_8))));
    ward.send(blocks(BEDS, 0, 1));
    ward.sendRecords(
        List.of(TestCluster.sample("bed0", "junk".getBytes(UTF_8)), TestCluster.sample("bed0", null)));
    for (SampleBlock block : blocks(BEDS, 1, 2)) {
      GenericRecordBuilder record = new GenericRecordBuilder(later);
      block
          .getSchema()
          .getFields()
          .forEach(field -> record.set(field.name(), block.get(field.pos())));
      ByteBuffer bytes =
          new BinaryMessageEncoder<GenericRecord>(GenericData.get(), later).encode(record.build());
      ward.sendRecords(List.of(TestCluster.sample(block.getRecording(), Messages.bytes(bytes))));
    }
    ward.drain();
    assertEachBlockAnsweredOnceInOrder("a", 2);
    assertThat(ward.letters())
        .extracting(
            DeadLetter::getKind, DeadLetter::getValue, letter -> letter.getReason().substring(0, 8))
        .containsExactly(
            tuple(DeadLetterKind.UNDECODABLE, ByteBuffer.wrap("junk".getBytes(UTF_8)), "not Avro"),
            tuple(DeadLetterKind.UNDECODABLE, null, "the reco"));
  }

  @Test
  void aStuckStageCommitsNothingHoldsUpNoOtherAndStaysInItsGroup() {
    List<DeployedStage> stages = CountingProcessor.deploy(ward.kafka, STORED, "slow", "quick");
    String slow = stages.get(0).getGroup();
    ward.start(
        CountingProcessor.part(
            StageSettings.ALL,
            (stage, block) -> {
              if (stage.equals("slow")) {
                hold();
              }
            }));
    ward.send(blocks(BEDS, 0, 10));
    patiently().until(entered::isDone);
    String member = ward.members(slow).iterator().next().consumerId();
    ward.drain(stages.subList(1, 2));
    assertEachBlockAnsweredOnceInOrder("quick", 10);
    assertThat(GroupProgress.of(ward.admin, List.of(slow), Duration.ofMinutes(1)).get(slow).lag())
        .isGreaterThanOrEqualTo(BEDS * 10);

    released.complete(null);
    ward.drain();
    assertEachBlockAnsweredOnceInOrder("slow", 10);
    assertThat(ward.members(slow))
        .extracting(MemberDescription::consumerId)
        .containsExactly(member);
  }

  @Test
  void aCopyThatLostItsPartitionsInMidBatchCannotCommitIt() {
    String group = CountingProcessor.deploy(ward.kafka, STORED, "a").get(0).getGroup();
    ServiceHost zombie =
        ward.start(
            CountingProcessor.part(
                StageSettings.ALL,
                (stage, block) -> {
                  if (block.getFirstSample() == 5) {
                    hold();
                  }
                }));
    ward.send(blocks(BEDS, 0, 10));
    patiently().until(entered::isDone);
    Clients.await(
        ward.admin
            .removeMembersFromConsumerGroup(group, new RemoveMembersFromConsumerGroupOptions())
            .all());
    start(StageSettings.ALL);
    ward.drain();

    released.complete(null);
    patiently().until(() -> zombie.meters().get("eegflow.stage.restarts").counter().count() > 0);
    ward.send(blocks(BEDS, 10, 20));
    ward.drain();
    assertEachBlockAnsweredOnceInOrder("a", 20);
  }

  @Test
  void aSecondCopyTakesItsShareOfTheStagesThatItRuns() {
    List<DeployedStage> stages = CountingProcessor.deploy(ward.kafka, STORED, "a", "b");
    ServiceHost first = start(StageSettings.ALL);
    ward.send(blocks(BEDS, 0, 10));
    ward.drain();
    start(new StageSettings("a"::equals, StageTiming.DEFAULT, null));
    AtomicInteger sent = new AtomicInteger(10);
    patiently()
        .untilAsserted(
            () -> {
              ward.send(blocks(BEDS, sent.get(), sent.incrementAndGet()));
              assertThat(ward.members(stages.get(0).getGroup()))
                  .extracting(member -> member.assignment().topicPartitions().size())
                  .containsExactly(4, 4);
            });
    assertThat(ward.members(stages.get(1).getGroup())).hasSize(1);
    ward.stop(first);
    ward.send(blocks(BEDS, sent.get(), sent.incrementAndGet()));
    ward.drain(stages.subList(0, 1));
    assertEachBlockAnsweredOnceInOrder("a", sent.get());
  }

  @Test
  void recordsThatExpiredUnreadAreReportedAndTheStageGoesOn() {
    CountingProcessor.deploy(ward.kafka, STORED, "a");
    ward.send(blocks(1, 0, 10));
    List<Long> ends = Topics.ends(ward.admin, Topics.SAMPLES);
    int busiest = ends.indexOf(Collections.max(ends));
    TopicPartition partition = new TopicPartition(Topics.SAMPLES, busiest);
    Clients.await(
        ward.admin
            .deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(ends.get(busiest) - 3)))
            .all());
    start(StageSettings.ALL);
    ward.drain();
    assertThat(answers("a").get("bed0"))
        .extracting(Prediction::getStart)
        .containsExactly(7.0, 8.0, 9.0);
    assertThat(ward.letters())
        .extracting(DeadLetter::getKind, DeadLetter::getPartition)
        .containsExactly(tuple(DeadLetterKind.EXPIRED, busiest));
  }

  @Test
  void aStageLargerThanAnyMessageArrivesWhole() {
    byte[] large = new byte[Topics.MAX_MESSAGE_BYTES + (4 << 20)];
    new Random(1).nextBytes(large);
    CountingProcessor.deploy(ward.kafka, large, "a");
    try (CatalogReader reader = new CatalogReader(ward.kafka)) {
      String id = reader.refresh().stages().get(0).getId();
      assertThat(Arrays.mismatch(reader.stageBytes(id), large)).isEqualTo(-1);
    }
  }

  @Test
  void deployersThatRaceEachGetAGenerationOfTheirOwn() {
    CompletableFuture<?> other =
        CompletableFuture.runAsync(() -> CountingProcessor.deploy(ward.kafka, STORED, "a"));
    CountingProcessor.deploy(ward.kafka, STORED, "b");
    other.join();
    assertThat(Catalog.read(ward.kafka).history())
        .extracting(each -> each.getModel().getId())
        .containsExactlyInAnyOrder("a", "b");
  }
}
