package org.eegflow.cli.internal.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eegflow.cli.internal.compatibility.Frozen.assertSameRows;
import static org.eegflow.cli.internal.compatibility.Frozen.file;
import static org.eegflow.cli.internal.compatibility.Frozen.rows;
import static org.eegflow.cli.internal.compatibility.Frozen.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eegflow.cli.internal.Cli;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.Recordings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A model file that holds every method, and an archive, as the first release wrote them. */
class FrozenModelTest {
  private static final Path ARCHIVE = file("archive/bed4.avro");

  @Test
  void aModelOfTheFirstReleasePredictsWhatItDidThen() throws IOException {
    assertSameRows(
        rows(Cli.output("predict", file("v1.model"), file("dataset.csv"))), rows(text("v1.csv")));
  }

  @Test
  void anArchiveGivesThePredictionsOfTheRecordingThatItSaved() throws IOException {
    assertSameRows(
        rows(Cli.output("predict", file("v1.model"), file("archive/dataset.csv"))),
        rows(text("v1.csv")));
  }

  @Test
  void anArchiveKeepsItsChannelsSegmentsAndEvents() {
    assertThat(Cli.output("inspect", ARCHIVE))
        .contains("4 channels, 38 s", "C3", "Pz", "1 missing");
    try (Recording saved = Recordings.open(ARCHIVE);
        Recording source = Recordings.open(file("bed4.csv"))) {
      assertThat(saved.segments()).hasSize(2).isEqualTo(source.segments());
      assertThat(saved.events())
          .hasSize(10)
          .startsWith(new Event(0, 4, "left"))
          .endsWith(new Event(36, 4, "right"));
    }
  }

  @Test
  void anArchiveKeepsItsPredictions(@TempDir Path folder) throws IOException {
    Path copy = Files.copy(ARCHIVE, folder.resolve("bed4.avro"));
    Cli.output("archive", "--export", copy, "--out", folder);

    List<String> labelled =
        rows(text("newer.csv")).stream()
            .map(row -> row.split(",", -1))
            .filter(cells -> !cells[4].isEmpty())
            .map(cells -> cells[4])
            .toList();
    try (Recording exported = Recordings.open(folder.resolve("bed4.edf"))) {
      assertThat(exported.events())
          .extracting(Event::text)
          .filteredOn(text -> text.matches("newer: (left|right) .*"))
          .extracting(text -> text.split(" ")[1])
          .isNotEmpty()
          .isEqualTo(labelled);
    }
  }
}
