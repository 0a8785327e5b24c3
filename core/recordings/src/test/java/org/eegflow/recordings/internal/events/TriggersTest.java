package org.eegflow.recordings.internal.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.made.Contents;
import org.eegflow.recordings.internal.made.EdfFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TriggersTest {
  @TempDir Path folder;

  private Contents read(EdfFile file, int records, String... options) {
    return Contents.of(Contents.write(folder.resolve("a.edf"), file.bytes(records)), options);
  }

  /** Unwired high inputs; an idle level of all inputs high; and one of the low byte high. */
  @ParameterizedTest
  @CsvSource({"65280, 65281, 5", "65535, 65533, 1", "255, 3, 1"})
  void theReturnToBioSemisIdleLevelIsNoEvent(int idle, int code, int width) {
    EdfFile file =
        new EdfFile(true)
            .signal(
                "Status", "Boolean", 10, i -> 0x100000 | (i >= 10 && i % 10 < width ? code : idle));

    assertThat(read(file, 3).events())
        .containsExactly(new Event(1, 0, "" + code), new Event(2, 0, "" + code));
  }

  @Test
  void aCodeThatHoldsUntilTheNextIsAnEventEachTime() {
    EdfFile file = new EdfFile(true).signal("Status", "", 1, i -> i == 0 ? 0 : i == 9 ? 2 : 1);

    assertThat(read(file, 20).events()).map(Event::text).containsExactly("1", "2", "1");
  }

  @Test
  void bioSemisPauseStartsASegment() {
    EdfFile file =
        new EdfFile(true)
            .signal("C3", "uV", 20, i -> i)
            .signal("Status", "Boolean", 10, i -> i % 25 < 10 ? 0x110000 : 0x100000);

    Contents read = read(file, 4);

    assertThat(read.segments()).containsExactly(new Segment(0, 2.5), new Segment(2.5, 1.5));
    assertThat(read.samplesBySegment()).containsExactly(50, 30);
    assertThat(read.events()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "mV"})
  void anyChannelCanGiveTheTriggers(String unit) {
    // Codes from 0 to 255, spread over the whole digital range.
    EdfFile file =
        new EdfFile(false)
            .signal(
                "TRIG",
                unit,
                List.of("0", "255", "-32768", "32767"),
                10,
                i -> -32768 + (i / 2 == 5 ? 7 * 257 : 0));

    Contents read = read(file, 3, "event-column", "trig");

    assertThat(read.events()).containsExactly(new Event(1, 0, "7"));
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void aChannelThatIsAbsentOrHoldsASignalIsReported() {
    EdfFile file = new EdfFile(false).signal("C3", "uV", 100, i -> i % 7);

    assertThat(read(file, 3, "event-column", "Trigger").warned()).contains("no channel 'Trigger'");
    assertThatThrownBy(() -> read(file, 3, "event-column", "C3"))
        .hasMessageContaining("holds no trigger codes");
  }

  @Test
  void anAnnotationLinkedToSeveralChannelsIsOneEvent() {
    EdfFile file =
        new EdfFile(false)
            .signal("C3", "uV", 1, i -> 0)
            .annotations("EDF+C", "+0||;+0~1|seiz@@C3|;+0~1|seiz@@EEG C4|;+1|a@b|;");

    assertThat(read(file, 1).events())
        .containsExactly(
            new Event(0, 1, "seiz", Map.of("channel", "C3,EEG C4")), new Event(1, 0, "a@b"));
  }
}
