package org.eegflow.cli.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.eegflow.cli.internal.Cli;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Holds {@code inspect --json} against what MNE and Neo read from files of clinical systems. */
class InspectAgreesOnVendorFilesTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TestFactory
  Stream<DynamicTest> everyRecording() throws IOException {
    JsonNode all = JSON.readTree(TestData.vendor("expected.json").toFile());
    assertThat(all.size()).isGreaterThanOrEqualTo(8);
    return all.properties().stream()
        .map(
            one ->
                DynamicTest.dynamicTest(one.getKey(), () -> check(one.getKey(), one.getValue())));
  }

  @Test
  void nihonKohdenAgreesWithItsMakersExport() throws IOException {
    JsonNode own = inspect("nihon-kohden/MB0400FU.EEG");
    JsonNode export = inspect("nihon-kohden/MB0400FU.EDF");

    for (int i = 0; i < 25; i++) {
      for (String field : List.of("mean", "std")) {
        double expected = export.get("channels").get(i).get(field).asDouble();
        assertClose(
            own.get("channels").get(i).get(field), expected, 0.01 + 1e-4 * Math.abs(expected));
      }
    }
    // The export has this event at +1.140000.
    assertClose(own.at("/events/1/sample_onset"), 1.14, 1e-9);
  }

  private static JsonNode inspect(String file) throws IOException {
    Cli run = Cli.run("inspect", TestData.vendor(file), "--json");
    assertThat(run.exit()).as(run.err()).isZero();
    // The patients' names and the days of recording in these files.
    assertThat(run.out() + run.err())
        .doesNotContain("No_Name", "2014.12", "2018-07", "190403", "age_");
    return JSON.readTree(run.out());
  }

  private static void check(String file, JsonNode expected) throws IOException {
    JsonNode actual = inspect(file);
    assertThat(actual.get("channels")).hasSize(expected.get("channels").asInt());
    for (JsonNode channel : actual.get("channels")) {
      assertClose(channel.get("rate"), expected.get("rate").asDouble(), 0);
      assertClose(channel.get("samples"), expected.get("samples").asDouble(), 0);
    }
    for (int i = 0; i < expected.get("first_channels").size(); i++) {
      checkChannel(actual.get("channels").get(i), expected.get("first_channels").get(i));
    }
    assertThat(actual.get("events")).hasSize(expected.get("events").asInt());
    for (int i = 0; i < expected.get("first_events").size(); i++) {
      JsonNode event = expected.get("first_events").get(i);
      assertThat(actual.get("events").get(i).get("text")).isEqualTo(event.get(1));
      if (!event.get(0).isNull()) {
        assertClose(actual.get("events").get(i).get("onset"), event.get(0).asDouble(), 1e-4);
      }
    }
    for (int i = 0; i < expected.path("segments").size(); i++) {
      assertThat(actual.get("segments")).hasSameSizeAs(expected.get("segments"));
      assertClose(
          actual.get("segments").get(i).get("start"),
          expected.get("segments").get(i).asDouble(),
          1e-6);
    }
  }

  /** The expected values have six digits, and MNE shortens Persyst's names. */
  private static void checkChannel(JsonNode actual, JsonNode expected) {
    assertThat(actual.get("name").asText().replace("-Ref", ""))
        .isEqualToIgnoringCase(expected.get("name").asText());
    assertThat(actual.get("unit").asText()).isEqualTo("uV");
    for (int i = 0; i < 5; i++) {
      double value = expected.get("first5").get(i).asDouble();
      assertClose(actual.get("first").get(i), value, 1e-5 * Math.abs(value));
    }
    if (expected.has("std")) {
      assertClose(actual.get("std"), expected.get("std").asDouble(), 1e-3);
    }
  }

  private static void assertClose(JsonNode actual, double expected, double tolerance) {
    assertThat(actual.isNumber()).isTrue();
    assertThat(actual.asDouble()).isCloseTo(expected, within(tolerance));
  }
}
