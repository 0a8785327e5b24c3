package org.eegflow.camel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.camel.CamelContext;
import org.apache.camel.CatalogCamelContext;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.main.Main;
import org.apache.camel.spi.PropertyConfigurerGetter;
import org.apache.camel.spi.UriParam;
import org.apache.camel.util.json.JsonObject;
import org.apache.camel.util.json.Jsoner;
import org.eegflow.client.PredictionCsvWriter;
import org.eegflow.pipeline.Study;
import org.eegflow.pipeline.TrainedModel;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.schemas.Prediction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plain Camel applications that need no broker, on simulated recordings. */
class ClassifyTest {
  @TempDir static Path folder;
  private static Path model;
  private static Path loud;

  @BeforeAll
  static void train() throws IOException {
    loud = simulate(Files.createDirectory(folder.resolve("in")).resolve("loud.csv"), 20);
    simulate(folder.resolve("quiet.csv"), 1);
    Path dataset =
        Files.writeString(
            folder.resolve("dataset.csv"),
            "path,label,rate\nin/loud.csv,loud,128\nquiet.csv,quiet,128\n");
    Path pipeline =
        Files.writeString(
            folder.resolve("pipeline.yaml"),
            """
            windows: {second: {cut: {type: sliding, length: 1s}}}
            features: {power: {type: band-power, bands: [8-13], log: true}}
            classifiers: {lda: {type: lda}}
            """);
    model = folder.resolve("m.model");
    Study.of(pipeline, dataset).train().save(model);
  }

  private static Path simulate(Path file, double amplitude) throws IOException {
    Random noise = new Random(1);
    StringBuilder text = new StringBuilder("C3 (uV),C4 (uV)\n");
    for (int i = 0; i < 10 * 128; i++) {
      text.append(amplitude * noise.nextGaussian() + "," + noise.nextGaussian() + "\n");
    }
    return Files.writeString(file, text);
  }

  @Test
  void aYamlRouteTurnsAFileIntoTheCsvOfPredict() throws Exception {
    Path routes =
        Files.writeString(
            folder.resolve("routes.yaml"),
            """
            - from:
                uri: file:%s/in?noop=true&initialDelay=0
                steps:
                  - to:
                      uri: eegflow:classify
                      parameters: {model: "%s", rate: 128, csv: true}
                  - to: file:%1$s/out?tempPrefix=.
            """
                .formatted(folder, model));
    StringWriter expected = new StringWriter();
    TrainedModel.load(model)
        .classify(
            Dataset.load(List.of(loud), ReadOptions.NONE.with("rate", "128"), warning -> {}),
            new PredictionCsvWriter(expected)::write);
    Path out = folder.resolve("out/loud.csv");

    Main camel = new Main();
    camel.configure().withRoutesIncludePattern("file:" + routes);
    camel.start();
    try {
      await().atMost(Duration.ofMinutes(1)).until(() -> Files.exists(out));
    } finally {
      camel.stop();
    }

    assertThat(Files.readString(out)).isEqualTo(expected.toString()).hasLineCount(11);
  }

  @Test
  void givesPredictionsUnderTheNameInTheHeader() throws Exception {
    try (CamelContext camel = new DefaultCamelContext()) {
      camel.start();
      List<?> body =
          camel
              .createProducerTemplate()
              .requestBodyAndHeaders(
                  "eegflow:classify?rate=128&subject=s1&model=" + model,
                  loud,
                  Map.of(EegflowHeaders.RECORDING, "bed-4"),
                  List.class);

      assertThat(body)
          .hasSize(10)
          .map(Prediction.class::cast)
          .extracting(p -> List.of(p.getRecording(), p.getSubject(), p.getLabel(), p.getModel()))
          .containsOnly(List.of("bed-4", "s1", "loud", TrainedModel.load(model).id()));
    }
  }

  @Test
  void namesWhatIsWrongWithAnEndpointOrABody() throws Exception {
    String classify = "eegflow:classify?model=" + model;
    try (CamelContext camel = new DefaultCamelContext()) {
      camel.start();
      ProducerTemplate send = camel.createProducerTemplate();
      Map.of(
              "eegflow:guess",
              "choose predictions, samples or classify",
              "eegflow:classify",
              "needs the option model",
              "eegflow:samples",
              "needs the option kafka",
              "eegflow:predictions",
              "belongs in from",
              "eegflow:classify?model=absent",
              "absent: no such file",
              classify + "&group=g",
              "has no option group",
              classify + "&modle=m",
              "Unknown parameters",
              classify + "&rate=100",
              "the model takes 128 Hz")
          .forEach(
              (uri, cause) ->
                  assertThatThrownBy(() -> send.sendBody(uri, loud))
                      .hasStackTraceContaining(cause));
      assertThatThrownBy(() -> send.sendBody(classify, loud.toString()))
          .hasStackTraceContaining("must be a local file");
    }
  }

  /** Fails when an option has changed; the pom says how to generate the files again. */
  @Test
  void theGeneratedFilesDeclareEveryOption() throws Exception {
    try (CamelContext camel = new DefaultCamelContext()) {
      String json = ((CatalogCamelContext) camel).getComponentParameterJsonSchema("eegflow");
      Map<String, JsonObject> declared =
          ((JsonObject) Jsoner.deserialize(json)).getMap("properties");
      var configurer =
          (PropertyConfigurerGetter) camel.getComponent("eegflow").getEndpointPropertyConfigurer();

      assertThat(declared).containsKeys("operation", "model");
      for (Field field : EegflowEndpoint.class.getDeclaredFields()) {
        UriParam option = field.getAnnotation(UriParam.class);
        if (option != null) {
          assertThat(declared.get(field.getName()).getString("description"))
              .isEqualTo(option.description());
          assertThat(configurer.getOptionType(field.getName(), false)).isEqualTo(field.getType());
        }
      }
    }
  }
}
