package org.eegflow.cli.internal.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.xdf.XdfFormat;

/** The output of {@code inspect --json}. A number that does not exist is null. */
final class InspectJson {
  private InspectJson() {}

  static void write(Recording recording, PrintWriter out) throws IOException {
    List<ChannelSummary> summaries = ChannelSummary.of(recording, Long.MAX_VALUE);
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).useDefaultPrettyPrinter();
      json.writeStartObject();
      json.writeStringField("format", recording.format());
      writeNumber(json, "mains_frequency", recording.mainsFrequency().orElse(Double.NaN));
      json.writeStringField("reference", recording.reference().orElse(null));
      json.writeArrayFieldStart("channels");
      for (int i = 0; i < summaries.size(); i++) {
        writeChannel(json, recording.channels().get(i), summaries.get(i));
      }
      json.writeEndArray();
      json.writeArrayFieldStart("events");
      for (Event event : recording.events()) {
        writeEvent(json, event);
      }
      json.writeEndArray();
      json.writeArrayFieldStart("segments");
      for (Segment segment : recording.segments()) {
        json.writeStartObject();
        writeNumber(json, "start", segment.start());
        writeNumber(json, "duration", segment.duration());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeArrayFieldStart("warnings");
      for (String warning : recording.warnings()) {
        json.writeString(warning);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    out.println();
  }

  private static void writeChannel(JsonGenerator json, Channel channel, ChannelSummary summary)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("name", channel.name());
    json.writeStringField("unit", channel.unit());
    writeNumber(json, "rate", channel.rate());
    json.writeNumberField("samples", channel.samples());
    json.writeArrayFieldStart("first");
    for (float value : summary.first()) {
      if (Float.isFinite(value)) {
        json.writeNumber(value);
      } else {
        json.writeNull();
      }
    }
    json.writeEndArray();
    writeNumber(json, "mean", summary.mean());
    writeNumber(json, "std", summary.deviation());
    json.writeNumberField("missing", summary.missing());
    json.writeBooleanField("bad", channel.bad());
    json.writeStringField("type", channel.type().isEmpty() ? null : channel.type());
    json.writeEndObject();
  }

  private static void writeEvent(JsonGenerator json, Event event) throws IOException {
    Map<String, String> attributes = new TreeMap<>(event.attributes());
    double byClock = HeaderText.number(attributes.getOrDefault(XdfFormat.CLOCK_ONSET, ""));
    json.writeStartObject();
    if (Double.isNaN(byClock)) {
      writeNumber(json, "onset", event.onset());
    } else {
      attributes.remove(XdfFormat.CLOCK_ONSET);
      writeNumber(json, "onset", byClock);
      writeNumber(json, "sample_onset", event.onset());
    }
    writeNumber(json, "duration", event.duration());
    json.writeStringField("text", event.text());
    if (!attributes.isEmpty()) {
      json.writeObjectFieldStart("attributes");
      for (Map.Entry<String, String> attribute : attributes.entrySet()) {
        json.writeStringField(attribute.getKey(), attribute.getValue());
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private static void writeNumber(JsonGenerator json, String name, double value)
      throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(name, value);
    } else {
      json.writeNullField(name);
    }
  }
}
