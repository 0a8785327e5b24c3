package org.eegflow.recordings.internal.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.internal.made.Contents;
import org.eegflow.recordings.internal.made.EdfFile;
import org.eegflow.recordings.internal.made.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SleepStagesTest {
  @TempDir Path folder;

  private List<Double> durations(String table) {
    Path night =
        Contents.write(
            folder.resolve("a.edf"), new EdfFile(false).signal("C3", "uV", 1, i -> 0).bytes(300));
    Path events = Texts.write(folder.resolve("a.csv"), table.replace(';', '\n'));
    return Contents.of(night, "events", events.toString()).events().stream()
        .map(Event::duration)
        .toList();
  }

  @Test
  void aStageLastsOneEpochWhereEveryEpochIsListed() {
    assertThat(durations("onset,label;0,W;30,W;45,arousal;60,N1;120,R"))
        .containsExactly(30.0, 30.0, 0.0, 30.0, 30.0);
    assertThat(durations("onset,label;0,Stage 1;20,Stage 1;40,Stage 2"))
        .containsExactly(20.0, 20.0, 20.0);
  }

  @Test
  void aStageLastsUntilTheNextWhereOnlyChangesAreListed() {
    assertThat(durations("onset,label;0,Sleep stage W;90,Sleep stage ?;120,Sleep stage 2"))
        .containsExactly(90.0, 30.0, 180.0);
  }

  @Test
  void otherEventsAndStatedDurationsStay() {
    assertThat(durations("onset,label;0,S1;30,S2;60,R")).containsOnly(0.0);
    assertThat(durations("onset,label;0,N1;2.5,N2")).containsOnly(0.0);
    assertThat(durations("onset,duration,label;0,10,N1;30,10,N2")).containsOnly(10.0);
  }
}
