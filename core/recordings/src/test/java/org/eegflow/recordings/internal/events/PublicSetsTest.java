package org.eegflow.recordings.internal.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.internal.made.Contents;
import org.eegflow.recordings.internal.made.EdfFile;
import org.eegflow.recordings.internal.made.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublicSetsTest {
  private static final String SUMMARY =
      """
      Data Sampling Rate: 256 Hz
      Channels in EDF Files:
      Channel 1: FP1-F7

      File Name: chb17a_01.edf
      File Start Time: 24:21:32
      Number of Seizures in File: 2
      Seizure 1 Start Time:  10 seconds
      Seizure 1 End Time: 25 seconds
      Seizure 2 Start Time: 60 seconds
      Seizure 2 End Time: 61 seconds

      File Name: chb17b_02.edf
      Number of Seizures in File: 0

      File Name: chb17b_03.edf
      Number of Seizures in File: 2
      Seizure Start Time: 5 seconds
      Seizure End Time: 6 seconds
      """;
  private static final String NSRR =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <PSGAnnotation><EpochLength>30</EpochLength><ScoredEvents>
      <ScoredEvent><EventType/><EventConcept>Recording Start Time</EventConcept><Start>0</Start>
      <Duration>90</Duration><ClockTime>00.00.00 22.00.00</ClockTime></ScoredEvent>
      <ScoredEvent><EventType>Respiratory|Respiratory</EventType><EventConcept>Hypopnea|Hypopnea</EventConcept>
      <Start>40.5</Start><Duration>12</Duration><SignalLocation>Flow</SignalLocation></ScoredEvent>
      <ScoredEvent><EventConcept>Stage 2 sleep|2</EventConcept><Start>0.0</Start><Duration>90.0</Duration></ScoredEvent>
      </ScoredEvents></PSGAnnotation>
      """;

  @TempDir Path folder;

  private Path edf(String name) {
    Path file = Texts.write(folder.resolve(name), "");
    return Contents.write(file, new EdfFile(false).signal("C3", "uV", 1, i -> 0).bytes(90));
  }

  private Path write(String name, String text) {
    return Texts.write(folder.resolve(name), text);
  }

  @Test
  void aChbSummaryGivesEachFileItsOwnSeizures() {
    write("chb17-summary.txt", SUMMARY);

    assertThat(Contents.of(edf("chb17a_01.edf")).events())
        .containsExactly(new Event(10, 15, "seizure"), new Event(60, 1, "seizure"));
    assertThat(Contents.of(edf("chb17b_02.edf")).events()).isEmpty();
    assertThat(Contents.of(edf("chb17b_04.edf")).warned()).contains("does not list chb17b_04.edf");
    assertThatThrownBy(() -> Contents.of(edf("chb17b_03.edf")))
        .hasMessageContainingAll("line 16", "does not fit");
  }

  @Test
  void aSummaryGoesWithTheLastRecordingThatNeedsIt() throws IOException {
    Path summary = write("chb17-summary.txt", SUMMARY);
    Path first = edf("chb17a_01.edf");
    Path last = edf("chb17b_02.edf");

    assertThat(AnnotationFiles.summaryOfOnly(first)).isEmpty();
    Files.delete(first);
    assertThat(AnnotationFiles.summaryOfOnly(last)).contains(summary);
  }

  @Test
  void tuhAnnotationsAreFoundAndAreNoRecordings() {
    String head =
        "# version = csv_v1.0.0\n# duration = 90.00 secs\n#\nchannel,start_time,stop_time,label,confidence\n";
    Path recording = edf("a_s001_t000.edf");
    write("a_s001_t000.csv_bi", head + "TERM,10.5000,20.0000,seiz,1.0000\n");
    Path byChannel =
        write("a_s001_t000.csv", head + "FP1-F7,10.5,20.0,cpsz,1.0\nF7-T3,10.5,20.0,cpsz,1.0\n");

    assertThat(Dataset.load(List.of(folder), ReadOptions.NONE, unused -> {}))
        .map(DatasetEntry::path)
        .containsExactly(recording);
    assertThat(Contents.of(recording).events())
        .containsExactly(
            new Event(10.5, 9.5, "seiz", Map.of("channel", "TERM", "confidence", "1")));
    assertThat(Contents.of(recording, "events", byChannel.toString()).events())
        .containsExactly(
            new Event(10.5, 9.5, "cpsz", Map.of("channel", "FP1-F7,F7-T3", "confidence", "1")));
  }

  @Test
  void szCoreEventsKeepTheirDateToThemselves() {
    write(
        "sub-01/eeg/sub-01_run-00_events.tsv",
        "onset\tduration\teventType\tconfidence\tchannels\tdateTime\trecordingDuration\n12.00\t40.00\tsz_foc_ia\tn/a\tn/a\t2016-11-06 13:43:04\t90.00\n");

    assertThat(Contents.of(edf("sub-01/eeg/sub-01_run-00_eeg.edf")).events())
        .containsExactly(new Event(12, 40, "sz_foc_ia"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "edfs/visit1/a-nsrr.xml",
        "edfs/visit1/a.edf.XML",
        "annotations-events-nsrr/visit1/a-nsrr.xml"
      })
  void nsrrScoringIsFoundBesideTheRecordingOrInItsOwnTree(String place) {
    write(place, NSRR);

    assertThat(Contents.of(edf("edfs/visit1/a.edf")).events())
        .containsExactly(
            new Event(0, 90, "Stage 2 sleep"),
            new Event(40.5, 12, "Hypopnea", Map.of("type", "Respiratory", "channel", "Flow")));
  }

  @Test
  void profusionListsAStageForEachEpoch() {
    write(
        "a-profusion.xml",
        "<CMPStudyConfig><EpochLength>30</EpochLength><ScoredEvents><ScoredEvent><Name>Arousal</Name><Start>7</Start><Duration>3</Duration></ScoredEvent></ScoredEvents><SleepStages><SleepStage>0</SleepStage><SleepStage>0</SleepStage><SleepStage>5</SleepStage></SleepStages></CMPStudyConfig>");

    assertThat(Contents.of(edf("a.edf")).events())
        .containsExactly(
            new Event(0, 60, "Wake"), new Event(7, 3, "Arousal"), new Event(60, 30, "REM sleep"));
  }

  @Test
  void damagedXmlIsRefusedWithItsLine() {
    write("a-nsrr.xml", NSRR.substring(0, 300));
    write("b-nsrr.xml", NSRR.replace("40.5", "soon"));

    assertThatThrownBy(() -> Contents.of(edf("a.edf")))
        .hasMessageContainingAll("a-nsrr.xml", "line", "cut short");
    assertThatThrownBy(() -> Contents.of(edf("b.edf")))
        .hasMessageContaining("line 6: Start must be seconds");
  }
}
