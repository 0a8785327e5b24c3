package org.eegflow.camel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.camel.CamelContext;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.main.Main;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eegflow.broker.internal.EmbeddedBroker;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Floats;
import org.eegflow.schemas.internal.wire.Messages;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plain Camel applications, in Java and in YAML, against a real broker. */
class KafkaRoutesIT {
  private static EmbeddedBroker broker;
  private static KafkaAccess kafka;

  @BeforeAll
  static void start() {
    broker = EmbeddedBroker.start(0, null);
    kafka = KafkaAccess.of(broker.hosts());
    Topics.ensure(kafka);
  }

  @AfterAll
  static void stop() {
    broker.close();
  }

  private static void predict(String... labels) {
    try (KafkaProducer<byte[], byte[]> producer = Clients.producer(kafka)) {
      for (String label : labels) {
        Prediction.Builder prediction =
            Prediction.newBuilder().setRecording("bed").setClassifier("knn").setStart(0).setEnd(1);
        byte[] value = Messages.encode(prediction.setLabel(label).build());
        producer.send(new ProducerRecord<>("eeg.predictions", 0, null, value));
      }
    }
  }

  private static List<SampleBlock> blocks(String recording) {
    List<SampleBlock> blocks = new ArrayList<>();
    try (Subscription samples = Subscription.fromStart(kafka, "eeg.samples")) {
      samples.readToEnd(SampleBlock.class, blocks::add);
    }
    return blocks.stream().filter(block -> block.getRecording().equals(recording)).toList();
  }

  private static void until(Callable<Boolean> done) {
    await().atMost(Duration.ofMinutes(1)).until(done);
  }

  @Test
  void aFailedExchangeIsDeliveredAgainAlsoAfterARestart() throws Exception {
    List<String> tried = new CopyOnWriteArrayList<>();
    List<String> taken = new CopyOnWriteArrayList<>();
    AtomicBoolean down = new AtomicBoolean(true);
    try (CamelContext camel = new DefaultCamelContext()) {
      RouteBuilder.addRoutes(
          camel,
          routes ->
              routes
                  .from("eegflow:predictions?group=java&retryDelay=50ms&kafka=" + broker.hosts())
                  .routeId("export")
                  .errorHandler(routes.noErrorHandler())
                  .process(
                      exchange -> {
                        String label = exchange.getMessage().getBody(Prediction.class).getLabel();
                        tried.add(label);
                        if (label.equals("b") && down.get()) {
                          throw new IllegalStateException("the receiver is down");
                        }
                        taken.add(label);
                      }));
      camel.start();
      predict("a", "b", "c");
      until(() -> Collections.frequency(tried, "b") >= 2);
      camel.getRouteController().stopRoute("export");
      assertThat(taken).containsExactly("a");

      down.set(false);
      predict("d");
      camel.getRouteController().startRoute("export");
      until(() -> taken.contains("d"));
    }

    assertThat(taken).containsExactly("a", "b", "c", "d");
  }

  @Test
  void sendsBlocksAndEndsOpenRecordingsWhenItStops() throws Exception {
    try (CamelContext camel = new DefaultCamelContext()) {
      camel.getComponent("eegflow", EegflowComponent.class).setKafka(broker.hosts());
      RouteBuilder.addRoutes(
          camel,
          routes ->
              routes.from("direct:in").to("eegflow:samples?recording=one&channels=C3,C4&rate=250"));
      camel.start();
      ProducerTemplate send = camel.createProducerTemplate();
      float[][] block = {{1, 2}, {3, 4}};
      send.sendBody("direct:in", block);
      assertThat(blocks("one")).hasSize(1);
      send.sendBodyAndHeaders(
          "direct:in", block, Map.of(EegflowHeaders.RECORDING, "two", EegflowHeaders.LAST, true));
      assertThat(blocks("two")).extracting(SampleBlock::getLast).containsExactly(false, true);
      assertThatThrownBy(() -> send.sendBody("direct:in", new float[3][2]))
          .hasStackTraceContaining("3 channels, not 2");
      send.sendBody("direct:in", block);
      send.sendBodyAndHeader("direct:in", block, EegflowHeaders.FIRST_SAMPLE, 100);
    }

    List<SampleBlock> blocks = blocks("one");
    assertThat(blocks).extracting(SampleBlock::getFirstSample).containsExactly(0L, 2L, 100L, 102L);
    assertThat(blocks.get(0).getChannels()).containsExactly("C3", "C4");
    assertThat(blocks.get(3).getLast()).isTrue();
  }

  @Test
  void yamlRoutesSendFilesAndConsumePredictions(@TempDir Path folder) throws Exception {
    Path in = Files.createDirectory(folder.resolve("in"));
    Files.writeString(in.resolve("a.csv"), "C3 (uV),C4 (uV)\n1,4\n2,5\n3,7\n");
    Path routes =
        Files.writeString(
            folder.resolve("routes.yaml"),
            """
            - from:
                uri: file:%s/in?initialDelay=0
                steps:
                  - to: eegflow:samples?recording=dropped&rate=100
            - from:
                uri: eegflow:predictions
                parameters: {start: now}
                steps:
                  - setBody:
                      simple: "${header.CamelEegflowRecording} ${header.CamelEegflowLabel}"
                  - to: file:%1$s?fileName=out.txt&tempPrefix=.
            """
                .formatted(folder));

    Main camel = new Main();
    camel.addInitialProperty("camel.component.eegflow.kafka", broker.hosts());
    camel.configure().withRoutesIncludePattern("file:" + routes);
    camel.start();
    try {
      predict("seizure");
      until(() -> Files.exists(folder.resolve("out.txt")));
      until(() -> Files.exists(in.resolve(".camel/a.csv")));
    } finally {
      camel.stop();
    }

    assertThat(folder.resolve("out.txt")).hasContent("bed seizure");
    assertThat(Floats.unpack(blocks("dropped").get(0).getSamples()))
        .containsExactly(1, 2, 3, 4, 5, 7);
  }

  @Test
  void thePrefixChoosesTheTopics() throws Exception {
    try (CamelContext camel = new DefaultCamelContext()) {
      camel.start();
      camel
          .createProducerTemplate()
          .sendBody(
              "eegflow:samples?prefix=study&recording=apart&channels=C3&rate=100&kafka="
                  + broker.hosts(),
              new float[][] {{1, 2}});
    }
    List<SampleBlock> sent = new ArrayList<>();
    try (Subscription samples =
        Subscription.fromStart(kafka.withPrefix("study"), "study.samples")) {
      samples.readToEnd(SampleBlock.class, sent::add);
    }
    assertThat(sent).extracting(SampleBlock::getRecording).containsOnly("apart");
    assertThat(blocks("apart")).isEmpty();
  }
}
