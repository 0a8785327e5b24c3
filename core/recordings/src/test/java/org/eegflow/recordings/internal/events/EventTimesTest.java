package org.eegflow.recordings.internal.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.internal.made.BrainVisionFiles;
import org.eegflow.recordings.internal.made.Contents;
import org.eegflow.recordings.internal.made.EdfFile;
import org.eegflow.recordings.internal.made.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventTimesTest {
  @TempDir Path folder;

  /** Two hours from 23:00 on New Year's Day 2020. */
  private Path night() {
    return Contents.write(
        folder.resolve("night.edf"),
        new EdfFile(false).start("01.01.2023.00.00").signal("C3", "uV", 1, i -> 0).bytes(7200));
  }

  private Contents withTable(Path recording, String table) {
    return Contents.of(
        recording,
        "events",
        Texts.write(folder.resolve("events.txt"), table.replace('/', '\n')).toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "onset,duration,description/2020-01-01 23:00:02.500,5,a/2020-01-02 00:30:00,5,b",
        "onset,duration,description/2020-01-01T23:00:02.5+01:00,5,a/2020-01-02T00:30:00+01:00,5,b",
        "onset,duration,description/1970-01-01 00:00:02.500,5,a/1970-01-01 01:30:00,5,b",
        "onset,duration,description/1999-07-07 23:00:02.500,5,a/1999-07-08 00:30:00,5,b",
        "start,end,label/23:00:02.5,23:00:07.5,a/00:30:00,00:30:05,b",
        "start,end,label/0:00:02.5,0:00:07.5,a/1:30:00,1:30:05,b",
        "time;duration;event/11:00:02.5 PM;5;a/12:30:00 AM;5;b",
        "Date,Time,Duration,Annotation/01.01.20,23.00.02.5,5,a/02.01.20,00.30.00,5,b",
        "Date, Recording onset, Duration, Annotation/01.01.20, 2.5, 5, a/02.01.20, 5400, 5, b"
      })
  void clockTimesCountFromTheRecordingsStart(String table) {
    assertThat(withTable(night(), table).events())
        .containsExactly(new Event(2.5, 5, "a"), new Event(5400, 5, "b"));
  }

  @Test
  void polymansOnsetGoesBeforeItsTimeOfDay() {
    assertThat(
            withTable(
                    night(),
                    "Date, Time, Recording onset, Duration, Annotation, Linked channel/01.01.20, 23.10.00, 30, 30, Sleep stage W, ")
                .events())
        .singleElement()
        .returns(30.0, Event::onset);
  }

  @Test
  void clockTimesThatCannotBePlacedAreReported() {
    String table = "onset,label/1999-07-07 23:00:02,a";
    Path text = Texts.write(folder.resolve("a.csv"), "# fs = 1\nC3,C4\n1,2\n3,4\n");

    assertThat(withTable(night(), table).warned())
        .contains("dates are not the recording's")
        .doesNotContain("2020");
    assertThat(withTable(night(), "onset,label/2020-01-01 20:00:00,a").warned())
        .contains("before the recording starts");
    assertThatThrownBy(() -> withTable(night(), table + "/soon,b"))
        .hasMessageContaining("line 3: 'soon'");
    assertThatThrownBy(() -> withTable(night(), "id,onset,label/1,2,a/Total,2,"))
        .hasMessageContaining("line 3: this is a row of totals");
    assertThatThrownBy(() -> withTable(text, table)).hasMessageContaining("start is unknown");
  }

  @Test
  void brainVisionStartsAtItsFirstMarker() {
    Path header =
        BrainVisionFiles.write(
            folder, "DataFormat=BINARY|[Binary Infos]|BinaryFormat=INT_16", new byte[4000]);

    assertThat(withTable(header, "onset,label/2024-03-02 10:20:31.25,a").events())
        .containsExactly(new Event(1.25, 0, "a"));
  }

  @ParameterizedTest
  @CsvSource({
    "01.01.2023.01.00, 70, false",
    "02.01.2000.00.00, 3610, false",
    "01.01.2022.59.55, 5, false",
    "01.01.8523.01.00, 70, true",
    "01.01.8500.00.00, 10, true"
  })
  void anAnnotationFileCountsFromItsOwnStart(String start, double onset, boolean warns) {
    EdfFile scoring =
        new EdfFile(false).start(start).recordSeconds("0").annotations("EDF+C", "+0||;+10~30|W|;");

    Contents read =
        Contents.of(
            night(),
            "events",
            Contents.write(folder.resolve("h.edf"), scoring.bytes(1)).toString());

    assertThat(read.events()).containsExactly(new Event(onset, 30, "W"));
    assertThat(read.warned().contains("belong together")).isEqualTo(warns);
  }

  @Test
  void sampleNumbersCountAtTheRateOfTheEeg() {
    EdfFile mixed =
        new EdfFile(false)
            .signal("SaO2", "%", 1, i -> 0)
            .signal("EMG1", "uV", 8, i -> 0)
            .signal("EMG2", "uV", 8, i -> 0)
            .signal("C3-M2", "uV", 4, i -> 0);

    Contents read =
        withTable(Contents.write(folder.resolve("a.edf"), mixed.bytes(9)), "sample,label/8,a");

    assertThat(read.events()).containsExactly(new Event(2, 0, "a"));
    assertThat(read.warned()).contains("counted at 4 Hz");
  }

  @Test
  void numbersInAColumnOfStagesLastAnEpoch() {
    assertThat(withTable(night(), "onset,stage/0,0/30,2").events())
        .containsExactly(new Event(0, 30, "0"), new Event(30, 30, "2"));
  }
}
