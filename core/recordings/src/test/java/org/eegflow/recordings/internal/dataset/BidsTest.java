package org.eegflow.recordings.internal.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.internal.made.Contents;
import org.eegflow.recordings.internal.made.EdfFile;
import org.eegflow.recordings.internal.made.Texts;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BidsTest {
  private static final String FIRST = "sub-01/ses-a/eeg/sub-01_ses-a_task-rest_";
  private static final String SECOND = "sub-02/eeg/sub-02_task-move_";

  private final List<String> warnings = new ArrayList<>();
  @TempDir Path root;

  @BeforeEach
  void writeDataset() {
    byte[] edf =
        new EdfFile(false)
            .signal("C3", "", 8, i -> 2)
            .signal("C4", "uV", 8, i -> 3)
            .annotations("EDF+C", "+0||;+0.5|own|;")
            .bytes(1);
    for (String start : List.of(FIRST, SECOND, "derivatives/clean/" + SECOND)) {
      Contents.write(write(start + "eeg.edf", ""), edf);
    }
    write("dataset_description.json", "{}");
    write(
        "participants.tsv",
        "participant_id\tage\tgroup\nsub-01\t30\tcontrol\nsub-02\tn/a\tpatient\n");
  }

  private Path write(String name, String text) {
    return Texts.write(root.resolve(name), text);
  }

  private List<DatasetEntry> load(String input, String... options) {
    return Dataset.load(List.of(root.resolve(input)), Contents.options(options), warnings::add);
  }

  private Contents read(int index, String... options) {
    return Contents.of(load("", options).get(index));
  }

  @Test
  void subjectsComeFromNamesAndDerivativesStayOut() {
    assertThat(load("")).extracting(DatasetEntry::subject).containsExactly("sub-01", "sub-02");
    assertThat(warnings).isEmpty();
  }

  @Test
  void labelIsAColumnOfParticipantsOrAPartOfTheName() {
    assertThat(load("", "label-column", "Group"))
        .extracting(DatasetEntry::label)
        .containsExactly("control", "patient");
    assertThat(load("", "label-column", "task"))
        .extracting(DatasetEntry::label)
        .containsExactly("rest", "move");
    assertThatThrownBy(() -> load("", "label-column", "sex"))
        .hasMessageContaining("it has participant_id, age, group");
  }

  @Test
  void subjectWithNoLabelIsLeftOutAndReported() {
    assertThat(load("", "label-column", "age"))
        .extracting(DatasetEntry::label)
        .containsExactly("30");
    assertThat(warnings).singleElement().asString().contains("sub-02");
  }

  @Test
  void oneSubjectOrFileKeepsItsSubjectAndLabel() {
    for (String input : List.of("sub-01", FIRST + "eeg.edf")) {
      assertThat(load(input, "label-column", "group"))
          .extracting(DatasetEntry::subject, DatasetEntry::label)
          .containsExactly(tuple("sub-01", "control"));
    }
  }

  @Test
  void nearestEventsFileThatFitsReplacesTheRecordingsOwn() {
    write("task-rest_events.tsv", "onset\tduration\ttrial_type\n0.25\tn/a\tinherited\n");
    assertThat(read(0).events()).containsExactly(new Event(0.25, 0, "inherited"));
    assertThat(read(1).events()).extracting(Event::text).containsExactly("own");
    write(FIRST + "events.tsv", "onset\tduration\ttrial_type\tvalue\n0.75\t0.1\tn/a\t12\n");
    assertThat(read(0).events()).containsExactly(new Event(0.75, 0.1, "12"));
  }

  @Test
  void eventsFileWithNoRowsKeepsTheRecordingsOwn() {
    write(FIRST + "events.tsv", "onset\tduration\ttrial_type\n");
    assertThat(read(0).events()).extracting(Event::text).containsExactly("own");
  }

  @Test
  void optionPicksTheColumnThatNamesEvents() {
    write(
        FIRST + "events.tsv",
        "onset\tduration\ttrial_type\tvalue\tnote\n0.5\t\t\"stimulus\"\t21\t5\" screen\n");
    assertThat(read(0, "event-column", "value").events())
        .containsExactly(
            new Event(0.5, 0, "21", Map.of("trial_type", "stimulus", "note", "5\" screen")));
  }

  @Test
  void channelsFileMarksBadChannelsAndFillsInAMissingUnit() {
    write(FIRST + "channels.tsv", "name\tunits\tstatus\nC3\tmV\tgood\nc4\tµV\tbad\n");
    Contents read = read(0);
    assertThat(read.channels())
        .containsExactly(new Channel("C3", "uV", 8, 8), new Channel("C4", "uV", 8, 8, true));
    assertThat(read.samples()[0]).containsOnly(2000);
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void conflictWithTheChannelsFileIsReportedAndTheRecordingStands() {
    write(FIRST + "channels.tsv", "name\tunits\tstatus\nC4\tmV\tgood\nPz\tuV\tbad\n");
    Contents read = read(0);
    assertThat(read.samples()[1]).containsOnly(3);
    assertThat(read.warned())
        .contains("'C4': channels.tsv gives the unit 'mV'", "marks 'Pz' as bad");
  }

  @Test
  void filesThatWereNeverFetchedAreReported() throws IOException {
    Path link = root.resolve(SECOND + "eeg.edf");
    Files.delete(link);
    Files.createSymbolicLink(link, root.resolve("annex/missing"));
    assertThat(load("")).hasSize(1);
    assertThat(warnings).singleElement().asString().contains("1 of 2 files");
    assertThatThrownBy(() -> load("sub-02")).hasMessageContaining("links to nothing");
  }

  @Test
  void datasetWrittenByMneBidsIsRead() {
    List<DatasetEntry> entries =
        Dataset.load(
            List.of(TestData.format("bids/tiny_bids")),
            Contents.options("label-column", "sex"),
            warnings::add);
    assertThat(entries)
        .extracting(DatasetEntry::subject, DatasetEntry::label)
        .containsExactly(tuple("sub-01", "F"));
    assertThat(Contents.of(entries.get(0)).events())
        .extracting(Event::onset, Event::text)
        .containsExactly(tuple(0.0, "start_experiment"), tuple(0.2, "show_stimulus"));
  }
}
