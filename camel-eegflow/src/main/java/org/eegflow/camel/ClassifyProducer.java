package org.eegflow.camel;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.camel.Exchange;
import org.apache.camel.support.DefaultProducer;
import org.eegflow.client.PredictionCsvWriter;
import org.eegflow.pipeline.Classification;
import org.eegflow.pipeline.TrainedModel;
import org.eegflow.schemas.Prediction;
import org.jspecify.annotations.Nullable;

/** Replaces a file by its predictions, which have the type of those that come from Kafka. */
final class ClassifyProducer extends DefaultProducer {
  private final EegflowEndpoint endpoint;
  private volatile @Nullable TrainedModel model;

  ClassifyProducer(EegflowEndpoint endpoint) {
    super(endpoint);
    this.endpoint = endpoint;
  }

  @Override
  protected void doStart() {
    Path file = Path.of(endpoint.required("model", endpoint.getModel()));
    model = TrainedModel.load(file).withWarnings(endpoint::warn);
  }

  @Override
  public void process(Exchange exchange) {
    TrainedModel started = Objects.requireNonNull(model);
    String id = started.id();
    List<Prediction> predictions = new ArrayList<>();
    started.classify(
        FileBodies.recordings(endpoint, exchange.getMessage()),
        each -> predictions.add(message(each, id)));
    exchange.getMessage().setBody(endpoint.isCsv() ? csv(predictions) : predictions);
  }

  private static String csv(List<Prediction> predictions) {
    StringWriter text = new StringWriter();
    predictions.forEach(new PredictionCsvWriter(text)::write);
    return text.toString();
  }

  private static Prediction message(Classification window, String model) {
    return Prediction.newBuilder()
        .setRecording(window.recording())
        .setSubject(window.subject().orElse(null))
        .setClassifier(window.classifier())
        .setModel(model)
        .setIndex(window.index())
        .setSegment(window.segment())
        .setStart(window.start())
        .setEnd(window.end())
        .setLabel(window.label().orElse(null))
        .setScore(window.score().isPresent() ? window.score().getAsDouble() : null)
        .setScores(window.scores())
        .setProblem(window.problem().orElse(null))
        .setArtifact(window.artifact().orElse(null))
        .setChannels(window.channels().isEmpty() ? null : window.channels())
        .setUnfamiliar(window.unfamiliar().orElse(null))
        .build();
  }
}
