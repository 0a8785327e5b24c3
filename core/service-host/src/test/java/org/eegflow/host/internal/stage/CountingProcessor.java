package org.eegflow.host.internal.stage;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.camel.model.RouteDefinition;
import org.eegflow.deployment.internal.catalog.StageContext;
import org.eegflow.deployment.internal.release.Deployer;
import org.eegflow.deployment.internal.release.Release;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.delivery.Batch;
import org.eegflow.messaging.internal.delivery.Input;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.messaging.internal.delivery.RunStates;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.ModelInfo;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Floats;

/**
 * A kind of stage that the product does not know, for testing delivery. It answers each block with
 * the number of blocks that its recording has had, so a block that is lost or counted twice shows
 * in every later answer.
 */
final class CountingProcessor implements PartitionProcessor {
  static final String KIND = "counts";

  /** So large that a checkpoint needs several records. */
  private static final int STATE_BYTES = 300_000;

  private final String name;
  private final BiConsumer<String, SampleBlock> before;
  private final RunStates<Long> counts;

  private CountingProcessor(String name, BiConsumer<String, SampleBlock> before, byte[] saved) {
    this.name = name;
    this.before = before;
    counts =
        new RunStates<>(
            saved,
            (key, bytes) -> ByteBuffer.wrap(bytes).getLong(),
            count -> ByteBuffer.allocate(STATE_BYTES).putLong(count).array());
  }

  /** Calls a hook with the stage's name after counting each block, and before answering it. */
  static List<ServiceRoutes> routes(StageSettings settings, BiConsumer<String, SampleBlock> hook) {
    return List.of(
        new StageRoutes<CountingProcessor>(KIND, CountingProcessor.class, settings) {
          @Override
          protected PartitionProcessor.Factory load(StageContext context, byte[] stored) {
            return (partition, saved, now) ->
                new CountingProcessor(context.stage().getName(), hook, saved);
          }

          @Override
          protected void defineSteps(RouteDefinition samples) {
            samples.process(step(CountingProcessor::count));
          }
        });
  }

  static List<DeployedStage> deploy(KafkaAccess kafka, byte[] stored, String... names) {
    List<Release.Part> parts =
        Stream.of(names)
            .map(
                name ->
                    new Release.Part(
                        KIND,
                        name,
                        "count",
                        "id-" + name,
                        "",
                        TopicNames.DEFAULT.output(KIND, name),
                        List.of(),
                        () -> stored))
            .toList();
    try (Deployer deployer = new Deployer(kafka)) {
      Release release =
          new Release(
              new ModelInfo(String.join("", names), "counting", List.of(), List.of()), parts);
      return deployer.deploy(release, null, false, Duration.ZERO).orElseThrow().getStages();
    }
  }

  /** Blocks with these numbers for each of so many recordings. */
  static List<SampleBlock> blocks(int recordings, int from, int to) {
    List<SampleBlock> blocks = new ArrayList<>();
    for (int number = from; number < to; number++) {
      for (int bed = 0; bed < recordings; bed++) {
        blocks.add(
            SampleBlock.newBuilder()
                .setRecording("bed" + bed)
                .setChannels(List.of("A"))
                .setRate(1)
                .setFirstSample(number)
                .setSamples(Floats.pack(new float[1]))
                .build());
      }
    }
    return blocks;
  }

  @Override
  public void validate(SpecificRecord message) {}

  private void count(Batch batch) {
    for (Input input : batch.inputs()) {
      if (input.message() instanceof SampleBlock block) {
        long count = counts.all().merge(new RunStates.Key(block.getRecording(), ""), 1L, Long::sum);
        before.accept(name, block);
        batch
            .output()
            .send(
                block.getRecording(),
                Prediction.newBuilder()
                    .setRecording(block.getRecording())
                    .setClassifier(name)
                    .setIndex(count - 1)
                    .setStart((double) block.getFirstSample())
                    .setEnd(0)
                    .build());
      }
    }
  }

  @Override
  public int openRuns() {
    return counts.all().size();
  }

  @Override
  public byte[] save() {
    return counts.save();
  }
}
