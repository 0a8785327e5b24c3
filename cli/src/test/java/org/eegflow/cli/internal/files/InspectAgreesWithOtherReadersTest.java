package org.eegflow.cli.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.stream.Stream;
import org.eegflow.cli.internal.Cli;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Holds {@code inspect --json} against what MNE, edfio and pyxdf read from public recordings. */
class InspectAgreesWithOtherReadersTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TestFactory
  Stream<DynamicTest> everyRecording() throws IOException {
    JsonNode all = JSON.readTree(TestData.format("expected.json").toFile()).required("recordings");
    assertThat(all.size()).isGreaterThanOrEqualTo(68);
    return all.properties().stream()
        .map(
            one ->
                DynamicTest.dynamicTest(one.getKey(), () -> check(one.getKey(), one.getValue())));
  }

  private static void check(String file, JsonNode expected) throws IOException {
    Cli run = Cli.run("inspect", TestData.format(file), "--json");
    if (expected.path("expect").asText().startsWith("refuse")) {
      assertThat(run.exit()).isEqualTo(2);
      assertThat(run.err()).contains("ANT Neuro");
      return;
    }
    assertThat(run.exit()).as(run.err()).isZero();
    JsonNode actual = JSON.readTree(run.out());
    checkChannels(file, actual.required("channels"), expected);
    checkEvents(file, actual.required("events"), expected);
    JsonNode segments = expected.path("segments");
    for (int i = 0; i < segments.size(); i++) {
      assertThat(actual.required("segments")).as(file).hasSize(segments.size());
      JsonNode segment = actual.get("segments").get(i);
      assertClose(file, segment.get("start"), segments.get(i).get("onset"), 1e-6);
      assertClose(file, segment.get("duration"), segments.get(i).get("duration"), 1e-6);
    }
  }

  private static void checkChannels(String file, JsonNode channels, JsonNode expected) {
    JsonNode names = expected.required("channel_names");
    assertThat(channels).as(file).hasSize(names.size());
    for (int i = 0; i < names.size(); i++) {
      JsonNode channel = channels.get(i);
      if (!expected.path("names_are_made_up").asBoolean()) {
        assertThat(channel.get("name")).as(file).isEqualTo(names.get(i));
      }
      assertClose(file, channel.get("rate"), each(expected, "sampling_rate_hz", i), 1e-6);
      assertClose(file, channel.get("samples"), each(expected, "samples_per_channel", i), 0);
    }
    for (JsonNode eeg : expected.required("eeg")) {
      JsonNode channel = channels.get(eeg.get("index").asInt());
      String place = file + " " + channel.get("name");
      assertThat(channel.get("unit").asText())
          .as(place)
          .isEqualTo(eeg.get("unit").asText().equals("uV") ? "uV" : "");
      double largest = Math.max(Math.abs(eeg.get("mean").asDouble()), eeg.get("std").asDouble());
      for (JsonNode value : eeg.get("first5")) {
        largest = Math.max(largest, Math.abs(value.asDouble()));
      }
      assertThat(channel.get("first")).as(place).hasSize(eeg.get("first5").size());
      for (int i = 0; i < eeg.get("first5").size(); i++) {
        assertClose(place, channel.get("first").get(i), eeg.get("first5").get(i), 2e-6 * largest);
      }
      assertClose(place, channel.get("mean"), eeg.get("mean"), 2e-6 * largest);
      assertClose(place, channel.get("std"), eeg.get("std"), 2e-6 * largest);
    }
  }

  private static void checkEvents(String file, JsonNode events, JsonNode expected) {
    JsonNode source = expected.has("status_triggers") ? expected.get("status_triggers") : expected;
    assertThat(events).as(file).hasSize(source.required("event_count").asInt());
    // The clock correction of XDF depends a little on how the line is fitted.
    double tolerance = file.endsWith(".xdf") ? 1e-3 : 1e-6;
    for (JsonNode wanted : source.required("first_events")) {
      assertThat(events)
          .as("%s has %s", file, wanted)
          .anyMatch(
              event ->
                  event.get("text").equals(wanted.get("text"))
                      && distance(event, wanted, "onset") <= tolerance
                      && distance(event, wanted, "duration") <= 1e-6);
    }
  }

  private static double distance(JsonNode one, JsonNode other, String field) {
    return Math.abs(one.get(field).asDouble() - other.get(field).asDouble());
  }

  private static JsonNode each(JsonNode expected, String field, int channel) {
    JsonNode value = expected.required(field);
    return value.isArray() ? value.get(channel) : value;
  }

  private static void assertClose(String place, JsonNode actual, JsonNode wanted, double by) {
    assertThat(actual.isNumber()).as(place).isTrue();
    assertThat(actual.asDouble()).as(place).isCloseTo(wanted.asDouble(), within(by));
  }
}
