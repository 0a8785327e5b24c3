package org.eegflow.recordings.internal.sidecar;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.Recordings;
import org.eegflow.recordings.internal.made.Contents;
import org.eegflow.recordings.internal.made.EdfFile;
import org.eegflow.recordings.internal.made.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonSidecarTest {
  @TempDir Path folder;

  private Path recording() {
    Path file = Texts.write(folder.resolve("sub-01/eeg/sub-01_task-a_eeg.edf"), "");
    return Contents.write(file, new EdfFile(false).signal("EEG061", "", 10, i -> 2).bytes(3));
  }

  private void write(String name, String text) {
    Texts.write(folder.resolve(name), text.replace('\'', '"'));
  }

  @Test
  void eachKeyComesFromTheNearestSidecarThatHasIt() {
    write("task-a_eeg.json", "{'PowerLineFrequency': 50, 'EEGReference': 'Cz', 'Units': 'mV'}");
    write("task-b_eeg.json", "{'EEGReference': 'nose'}");
    write("sub-01/eeg/sub-01_task-a_eeg.json", "\ufeff{'PowerLineFrequency': '60 Hz',}");
    write("task-a_channels.tsv", "name\ttype\nEEG061\theog\n");

    try (Recording read = Recordings.open(recording())) {
      assertThat(read.mainsFrequency()).hasValue(60);
      assertThat(read.reference()).contains("Cz");
      assertThat(read.channels().get(0).type()).isEqualTo("HEOG");
      assertThat(Contents.of(read, new int[] {0}).samples()[0]).containsOnly(2000);
      assertThat(read.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'PowerLineFrequency': 5000}|PowerLineFrequency is '5000'",
        "{'PowerLineFrequency': 50|not valid JSON at line 1",
        "[50]|no JSON object",
        "{'PowerLineFrequency': 'n/a', 'SamplingFrequency': 250}|250 Hz, is not used"
      })
  void aFaultySidecarCostsAWarning(String json, String warning) {
    write("task-a_eeg.json", json);

    try (Recording read = Recordings.open(recording(), Contents.options("unit", "uV"))) {
      assertThat(read.mainsFrequency()).isEmpty();
      assertThat(read.warnings()).singleElement().asString().contains(warning);
    }
  }

  @Test
  void eventsJsonGivesTheUnitOfTimes() {
    write("task-a_events.json", "{'onset': {'Units': 'ms'}, 'duration': {'Units': 's'}}");
    write("task-a_events.tsv", "onset\tduration\ttrial_type\n1500\t1\ta\n");

    assertThat(Contents.of(recording()).events()).containsExactly(new Event(1.5, 1, "a"));
  }
}
