package org.eegflow.ingest.internal.window;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.Deployments;
import org.eegflow.deployment.internal.catalog.StageContext;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.messaging.internal.delivery.Batch;
import org.eegflow.messaging.internal.delivery.Input;
import org.eegflow.messaging.internal.delivery.Output;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.methods.State;
import org.eegflow.methods.Value;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.pipeline.internal.model.StageInfo;
import org.eegflow.pipeline.internal.model.SubjectFilter;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.ModelInfo;
import org.eegflow.schemas.RunEnd;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.SampleWindow;
import org.eegflow.schemas.StageKind;
import org.eegflow.schemas.internal.wire.Floats;
import org.eegflow.schemas.internal.wire.Messages;

/** One window stage on one partition, fed by hand, with no broker. Channel A at 100 Hz. */
final class WindowHarness implements Deployments {
  final List<SampleWindow> windows = new ArrayList<>();
  final List<DeadLetter> letters = new ArrayList<>();
  final List<RunEnd> ends = new ArrayList<>();

  private final Catalog catalog;
  private final StageContext context;
  private final PartitionProcessor.Factory factory;
  private PartitionProcessor processor;
  private long now;

  /** The stage of the deployment with this generation, among some deployments. */
  WindowHarness(Stage stage, long generation, Deployment... deployments) {
    catalog = new Catalog(List.of(deployments));
    context = new StageContext(catalog.find(generation).orElseThrow().getStages().get(0), "", this);
    factory = new WindowRoutes(StageSettings.ALL).load(context, stage.toBytes());
    processor = factory.open(0, new byte[0], now);
  }

  WindowHarness(Stage stage) {
    this(stage, 1, deployment(1, 0));
  }

  /** Takes descriptions such as {@code "sliding length=1s step=0.5s"}. */
  static Stage stage(String cut, String... filters) {
    Value.Fields settings =
        new Value.Fields(
            Map.of(
                "cut",
                method(cut),
                "preprocess",
                new Value.Items(Stream.of(filters).map(WindowHarness::method).toList(), 0)),
            0);
    State definition =
        State.builder()
            .put("settings", settings.toState())
            .putTexts("channels", List.of("A"))
            .put("rate", 100.0)
            .build();
    return Stage.of(StageInfo.Kind.WINDOWS, "w", "cut", "", SubjectFilter.EVERYONE, definition);
  }

  private static Value method(String description) {
    return new Value.Fields(
        Stream.of(("type=" + description).split(" "))
            .map(pair -> pair.split("="))
            .collect(Collectors.toMap(pair -> pair[0], pair -> Value.of(pair[1]))),
        0);
  }

  /** A general model with a window stage of its own, which takes over at an offset. */
  static Deployment deployment(long generation, long offset) {
    DeployedStage stage =
        new DeployedStage(
            StageKind.WINDOWS,
            "w",
            "cut",
            "id",
            "group" + generation,
            null,
            "in",
            "out",
            List.of(),
            generation,
            List.of(offset),
            List.of(0L));
    return Deployment.newBuilder()
        .setGeneration(generation)
        .setModel(new ModelInfo("id", "m", List.of(), List.of()))
        .setStages(List.of(stage))
        .setSwitchOffsets(List.of(offset))
        .setAtMillis(0)
        .build();
  }

  static SampleBlock.Builder block(int from, int to) {
    float[] samples = new float[to - from];
    for (int i = from; i < to; i++) {
      samples[i - from] = (float) (20 * Math.sin(i * 0.7) + i % 7);
    }
    return SampleBlock.newBuilder()
        .setRecording("bed")
        .setRun("1")
        .setChannels(List.of("A"))
        .setRate(100)
        .setFirstSample(from)
        .setSamples(Floats.pack(samples));
  }

  void feed(SampleBlock.Builder... blocks) {
    Stream.of(blocks).forEach(block -> feed(0, block));
  }

  void feed(long offset, SampleBlock.Builder block) {
    SampleBlock message = block.build();
    Input input =
        new Input(new ConsumerRecord<>("in", 0, offset, null, Messages.encode(message)), message);
    Output output = new Output(StageContext.spec(context.stage(), ""), 0, offset, false);
    ((WindowProcessor) processor).cutWindows(new Batch(processor, List.of(input), output, ++now));
    collect(output);
  }

  /** Every run heard so far has been quiet for too long. */
  void fallSilent() {
    Output output = new Output(StageContext.spec(context.stage(), ""), 0, 0, false);
    processor.closeSilent(++now, output);
    collect(output);
  }

  void restart() {
    restart(processor.save());
  }

  /** Goes on from a checkpoint that was taken elsewhere. */
  void restart(byte[] saved) {
    processor = factory.open(0, saved, now);
  }

  PartitionProcessor processor() {
    return processor;
  }

  List<Double> starts() {
    return windows.stream().map(window -> window.getHeader().getStart()).toList();
  }

  private void collect(Output output) {
    letters.addAll(output.letters());
    for (ProducerRecord<byte[], byte[]> record : output.records()) {
      Object message = Messages.decode(record.value());
      if (message instanceof SampleWindow window) {
        windows.add(window);
      } else {
        ends.add((RunEnd) message);
      }
    }
  }

  @Override
  public Catalog current() {
    return catalog;
  }

  @Override
  public Catalog refresh() {
    return catalog;
  }

  @Override
  public byte[] stageBytes(String id) {
    throw new UnsupportedOperationException();
  }
}
