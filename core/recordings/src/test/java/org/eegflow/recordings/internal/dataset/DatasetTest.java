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
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.FileNames;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.made.Contents;
import org.eegflow.recordings.internal.made.EdfFile;
import org.eegflow.recordings.internal.made.MatFiles;
import org.eegflow.recordings.internal.made.Texts;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatasetTest {
  private final List<String> warnings = new ArrayList<>();
  @TempDir Path folder;

  @BeforeEach
  void writeRecordings() {
    for (String name : List.of("rest/a.txt", "rest/b.txt", "task/a.txt")) {
      write(name, Texts.rows(1000, i -> i % 7 + ".5 2.5"));
    }
  }

  private Path write(String name, String text) {
    return Texts.write(folder.resolve(name), text);
  }

  private List<DatasetEntry> load(Path input, String... options) {
    return Dataset.load(List.of(input), Contents.options(options), warnings::add);
  }

  private List<DatasetEntry> table(String text, String... options) {
    return load(write("table.csv", text), options);
  }

  private Contents withEvents(String events) {
    write("events.csv", events);
    return Contents.of(table("path,rate,events\nrest/a.txt,10,events.csv\n").get(0));
  }

  @Test
  void rowSetsHowItsFileIsReadAndGoesBeforeTheFlags() {
    List<DatasetEntry> entries =
        table(
            "path,name,rate,channels,unit,split\nrest/a.txt,first,128 Hz,C3 C4,mV,Train\nrest/b.txt,,,,,test\n",
            "rate",
            "50");
    assertThat(entries)
        .extracting(DatasetEntry::name, DatasetEntry::split)
        .containsExactly(tuple("first", "train"), tuple("rest/b.txt", "test"));
    Contents first = Contents.of(entries.get(0));
    assertThat(first.names()).containsExactly("C3", "C4");
    assertThat(first.rate()).isEqualTo(128);
    assertThat(first.samples()[1]).containsOnly(2500);
    assertThat(Contents.of(entries.get(1)).rate()).isEqualTo(50);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "path\\nrest/c.txt|line 2: no such file: rest/c.txt",
        "path,label\\n,x|line 2: the path is empty",
        "path,start,end\\nrest/a.txt,2,1|line 2: start must be",
        "path,split\\nrest/a.txt,dev|split must be train or test, not 'dev'",
        "path,rate\\nrest/a.txt,#REF!|not '#REF!'",
        "path,label\\nrest/a.txt,x,y|line 2 has 3 cells",
        "path,label\\nrest/a.txt,\"x\\nrest/b.txt,y|line 2: a quote is never closed",
        "path,label,Label\\nrest/a.txt,x,y|two columns named 'label'",
        "path,label|lists no recording"
      })
  void faultyTableNamesLineAndCause(String text, String message) {
    assertThatThrownBy(() -> table(text.replace("\\n", "\n")))
        .isInstanceOf(RecordingException.class)
        .hasMessageContaining("table.csv")
        .hasMessageContaining(message);
  }

  @Test
  void pathFromAnotherComputerIsFoundBelowTheTable() {
    assertThat(table("path\nC:\\Users\\x\\study\\Rest\\A.TXT\n").get(0).path())
        .isEqualTo(folder.resolve("rest/a.txt"));
    assertThat(warnings).singleElement().asString().contains("is read as the table's folder");
  }

  @Test
  void slipsAndWordsForNothingMakeNoNewClass() {
    assertThat(
            table(
                "path,label,start,end\nrest/a.txt,rest,0,1\nrest/a.txt,rest,1,2\nrest/b.txt,Rest.,0,1\ntask/a.txt,NA,0,1\n"))
        .extracting(DatasetEntry::label)
        .containsExactly("rest", "rest", "rest", null);
    assertThat(warnings).hasSize(2).anyMatch(text -> text.endsWith("'NA' is read as empty"));
  }

  @Test
  void misspeltColumnIsReportedAndAnOptionPicksAnotherLabel() {
    assertThat(
            table("path,subject_id,group\nrest/a.txt,s1,=1+1\n", "label-column", "Group")
                .get(0)
                .label())
        .isEqualTo("=1+1");
    assertThat(warnings).singleElement().asString().contains("did you mean 'subject'");
  }

  @Test
  void partsOfOneFileGetNamesOfTheirOwnAndOverlapIsReported() {
    assertThat(table("path,start,end\nrest/a.txt,0,2\nrest/a.txt,1,3\n"))
        .extracting(DatasetEntry::name)
        .containsExactly("rest/a.txt", "rest/a.txt#2");
    assertThat(warnings).singleElement().asString().contains("listed more than once");
  }

  @Test
  void rowMayNameAFolder() {
    assertThat(table("path,label\nrest,calm\n"))
        .extracting(DatasetEntry::name, DatasetEntry::label)
        .containsExactly(tuple("rest/a.txt", "calm"), tuple("rest/b.txt", "calm"));
  }

  @Test
  void folderGivesItsRecordingsOnceAndSaysWhatItLeavesOut() throws IOException {
    write("README.txt", "Recorded in 2024.\nAsk at the lab.\n");
    write("rest/events.csv", "onset,duration\n1,2\n");
    write("rest/.hidden", "1\n2\n");
    Contents.write(folder.resolve("task/c.set"), MatFiles.bytes(MatFiles.eeglab("c.fdt")));
    Contents.write(folder.resolve("task/c.fdt"), MatFiles.floats(20));
    Files.createSymbolicLink(folder.resolve("task/loop"), folder);
    assertThat(load(folder, "folders", "label"))
        .extracting(entry -> FileNames.name(entry.path()), DatasetEntry::label)
        .containsExactly(
            tuple("a.txt", "rest"),
            tuple("b.txt", "rest"),
            tuple("a.txt", "task"),
            tuple("c.set", "task"));
    assertThat(warnings).singleElement().asString().endsWith("README.txt, rest/events.csv");
  }

  @Test
  void folderWithADatasetTableStandsForThatTable() {
    write("Dataset.csv", "path,label\ntask/a.txt,x\n");
    assertThat(load(folder)).extracting(DatasetEntry::name).containsExactly("task/a.txt");
  }

  @Test
  void foldersNestedPastTheLimitAreRefused() throws IOException {
    Files.createDirectories(folder.resolve("d/".repeat(Limits.NESTING + 1)));
    assertThatThrownBy(() -> load(folder)).hasMessageContaining("nested folders");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "onset,duration,trial_type\n61.5,2,go\n",
        "Start Time,End Time,Label\n61.5,63.5,go\n",
        "onset (ms),duration (ms),event\n61500,2000,go\n",
        "onset,duration,event\nms,s,-\n61500,2,go\n",
        "onset,duration,event\n61.5 s,2000ms,go\n",
        "sample,duration (samples),type\n615,20,go\n",
        "onset,duration,stage\n00:01:01.5,0:00:02,go\n",
        "onset,duration,description\n1970-01-01 00:01:01.500,2.0,go\n",
        "# MNE-Annotations\n# onset, duration, description\n61.5,2.0,go\n"
      })
  void eventTablesOfManyToolsGiveTheSameEvent(String events) {
    assertThat(withEvents(events).events()).containsExactly(new Event(61.5, 2, "go"));
  }

  @Test
  void eventsInTheWrongUnitOrWithNoOnsetAreReported() {
    Contents read = withEvents("onset,label,side\n61500,go,left\nn/a,go,right\n");
    assertThat(read.events()).containsExactly(new Event(61_500, 0, "go", Map.of("side", "left")));
    assertThat(read.warned()).contains("1 of 2 events have no onset", "'onset (ms)'");
  }

  @Test
  void annotationOnlyEdfGivesTheEvents() {
    Contents.write(
        folder.resolve("stages.edf"),
        new EdfFile(false)
            .annotations("EDF+C", "+0||;+30~30|Sleep stage 2|;")
            .recordSeconds("0")
            .bytes(1));
    assertThat(Contents.of(table("path,rate,events\nrest/a.txt,10,stages.edf\n").get(0)).events())
        .containsExactly(new Event(30, 30, "Sleep stage 2"));
  }

  @Test
  void wideHeaderOverShortRowsCostsNoMemoryForTheEmptyCells() {
    assertThat(
            withEvents("onset,label" + ",".repeat(16_000) + "\n" + Texts.rows(30_000, i -> "1,go"))
                .events())
        .hasSize(30_000);
  }
}
