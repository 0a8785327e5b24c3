package org.eegflow.pipeline.internal.evaluate;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.eegflow.pipeline.internal.episode.EventScore;

/** An evaluation as JSON. It is written without data binding, which is slow to start. */
public final class JsonSummary {
  private static final int VERSION = 1;

  private final JsonGenerator json;

  private JsonSummary(JsonGenerator json) {
    this.json = json;
  }

  public static String render(Evaluation evaluation) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.setPrettyPrinter(new DefaultPrettyPrinter());
      new JsonSummary(json).write(evaluation);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private void write(Evaluation evaluation) throws IOException {
    json.writeStartObject();
    json.writeNumberField("version", VERSION);
    json.writeStringField("split", evaluation.split().toString());
    json.writeBooleanField("per_subject", evaluation.perSubject());
    json.writeNumberField("seed", evaluation.seed());
    json.writeNumberField("folds", evaluation.folds());
    texts("classes", evaluation.classes());
    texts("warnings", evaluation.warnings());
    json.writeObjectFieldStart("classifiers");
    for (ClassifierResult result : evaluation.classifiers()) {
      json.writeObjectFieldStart(result.name());
      write(result);
      json.writeEndObject();
    }
    json.writeEndObject();
    json.writeObjectFieldStart("episodes");
    for (DetectorResult detector : evaluation.detectors()) {
      if (detector.scores() != null) {
        json.writeObjectFieldStart(detector.name());
        write(detector.scores());
        json.writeEndObject();
      }
    }
    json.writeEndObject();
    if (!evaluation.pairs().isEmpty()) {
      json.writeArrayFieldStart("pairs");
      for (Evaluation pair : evaluation.pairs()) {
        write(pair);
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private void write(ClassifierResult result) throws IOException {
    write(result.metrics());
    numbers("interval", result.interval().low(), result.interval().high());
    json.writeNumberField("interval_groups", result.interval().groups());
    json.writeStringField("interval_unit", result.interval().unit());
    number("p_against_best", result.pAgainstBest());
    json.writeArrayFieldStart("confusion");
    for (int[] row : result.confusion()) {
      json.writeArray(row, 0, row.length);
    }
    json.writeEndArray();
    json.writeFieldName("unsure");
    json.writeArray(result.unsure(), 0, result.unsure().length);
    json.writeNumberField("skipped", result.skippedWindows());
    counts("skipped_by_reason", result.skipped());
    json.writeNumberField("artifacts", result.artifacts());
    counts("chosen", result.chosen());
    json.writeNumberField("ms_per_window", result.millisPerWindow());
    json.writeObjectFieldStart("subjects");
    for (Map.Entry<String, Metrics> subject : result.subjects().entrySet()) {
      json.writeObjectFieldStart(subject.getKey());
      write(subject.getValue());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private void write(DetectorResult.Scores scores) throws IOException {
    EventScore score = scores.score();
    json.writeNumberField("total", score.total());
    json.writeNumberField("found", score.found());
    json.writeNumberField("false_alarms", score.falseAlarms());
    number("sensitivity", score.sensitivity());
    number("precision", score.precision());
    number("f1", score.f1());
    json.writeNumberField("false_alarms_per_day", score.falseAlarmsPerDay());
    number("median_delay", score.medianDelay());
    json.writeNumberField("hours", 24 * score.days());
    numbers("sensitivity_interval", scores.sensitivity().low(), scores.sensitivity().high());
    numbers(
        "false_alarms_per_day_interval",
        scores.falseAlarmsPerDay().low(),
        scores.falseAlarmsPerDay().high());
    numbers("thresholds", scores.thresholds().stream().mapToDouble(Double::doubleValue).toArray());
  }

  private void numbers(String name, double... values) throws IOException {
    json.writeFieldName(name);
    json.writeArray(values, 0, values.length);
  }

  private void write(Metrics metrics) throws IOException {
    json.writeNumberField("windows", metrics.windows());
    json.writeNumberField("accuracy", metrics.accuracy());
    json.writeNumberField("balanced_accuracy", metrics.balancedAccuracy());
    json.writeNumberField("kappa", metrics.kappa());
    number("auc", metrics.auc());
    json.writeNumberField("chance", metrics.chance());
  }

  private void number(String name, OptionalDouble value) throws IOException {
    if (value.isPresent()) {
      json.writeNumberField(name, value.getAsDouble());
    } else {
      json.writeNullField(name);
    }
  }

  private void texts(String name, List<String> texts) throws IOException {
    json.writeFieldName(name);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }

  private void counts(String name, Map<String, Integer> counts) throws IOException {
    json.writeObjectFieldStart(name);
    for (Map.Entry<String, Integer> count : counts.entrySet()) {
      json.writeNumberField(count.getKey(), count.getValue());
    }
    json.writeEndObject();
  }
}
