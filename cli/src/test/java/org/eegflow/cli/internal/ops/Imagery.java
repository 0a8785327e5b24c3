package org.eegflow.cli.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eegflow.cli.internal.Cli;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.csv.PredictionCsv;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.schemas.Prediction;
import org.eegflow.testing.internal.TestData;

/** A real recording, and a small model with a filter, both kinds of cut, and smoothing. */
final class Imagery {
  private static final String PIPELINE =
      """
      windows:
        sliding:
          channels: [C3, Cz, C4]
          preprocess: [{type: butterworth, low: 4, high: 40}]
          cut: {type: sliding, length: 2s, step: 1s, labels: {T1: left, T2: right}}
        cued:
          channels: [C3, Cz, C4]
          cut: {type: events, labels: {T1: left, T2: right}, start: 0s, end: 2s}
      features:
        running-power: {from: sliding, type: band-power}
        cued-power: {from: cued, type: band-power}
      classifiers:
        running: {from: running-power, type: lda, smooth: 3}
        on-cue: {from: cued-power, type: lda}
      """;

  private Imagery() {}

  static Path recording() {
    return TestData.data("eegmmidb/S001/S001R04.edf");
  }

  static Path train(Path folder) throws IOException {
    return train(folder, "S001R08");
  }

  static Path train(Path folder, String run) throws IOException {
    Path pipeline = Files.writeString(folder.resolve("imagery.yaml"), PIPELINE);
    Path model = folder.resolve("imagery.model");
    Cli.output("train", pipeline, TestData.data("eegmmidb/S001/" + run + ".edf"), "--out", model);
    return model;
  }

  /** The rows of {@code predict}, sorted and without the header. */
  static List<String> predict(Path model, Path input, String name) {
    return rows(Cli.output("predict", model, input, "--name", name));
  }

  static List<String> rows(String csv) {
    return csv.lines().skip(1).sorted().toList();
  }

  /** Waits for as many predictions as expected, and asserts that they are the same. */
  static void assertStreamed(KafkaAccess kafka, String recording, List<String> expected) {
    assertThat(expected).isNotEmpty();
    StringWriter text = new StringWriter();
    PredictionCsv csv = new PredictionCsv(text);
    try (Subscription predictions = Subscription.fromStart(kafka, kafka.topics().predictions())) {
      await()
          .atMost(Program.PATIENCE)
          .pollInSameThread()
          .until(
              () -> {
                predictions.readToEnd(
                    Prediction.class,
                    each ->
                        Optional.of(each)
                            .filter(its -> its.getRecording().equals(recording))
                            .ifPresent(csv::write));
                return rows(text.toString()).size() >= expected.size();
              });
    }
    assertThat(rows(text.toString())).isEqualTo(expected);
  }
}
