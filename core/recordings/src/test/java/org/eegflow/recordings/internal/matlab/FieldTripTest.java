package org.eegflow.recordings.internal.matlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.eegflow.recordings.internal.made.MatFiles.cell;
import static org.eegflow.recordings.internal.made.MatFiles.counting;
import static org.eegflow.recordings.internal.made.MatFiles.struct;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.internal.made.Contents;
import org.eegflow.recordings.internal.made.MatFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

class FieldTripTest {
  @TempDir Path folder;

  private Contents read(Struct variables, String... options) {
    return Contents.of(Contents.write(folder.resolve("a.mat"), MatFiles.bytes(variables)), options);
  }

  /** At 10 Hz, from -0.1 s. */
  private static Matrix time(int samples) {
    Matrix time = counting(1, samples);
    IntStream.range(0, samples).forEach(i -> time.setDouble(i, (i - 1) / 10.0));
    return time;
  }

  private static Struct raw() {
    return struct(
        "label", cell("C3", "C4"),
        "trial", cell(counting(2, 3), counting(2, 2)),
        "time", cell(time(3), time(2)),
        "trialinfo", counting(2, 2),
        "hdr", struct("label", cell("Fz", "C4", "C3"), "chanunit", cell("V", "mV", "uV")));
  }

  @Test
  void trialsAreSegmentsWithAnEventAtTimeZero() {
    Contents read = read(struct("data", raw()));

    assertThat(read.names()).containsExactly("C3", "C4");
    assertThat(read.rate()).isEqualTo(10);
    assertThat(read.samplesBySegment()).containsExactly(3, 2);
    assertThat(read.samples())
        .isDeepEqualTo(new float[][] {{0, 2, 4, 0, 2}, {1000, 3000, 5000, 1000, 3000}});
    assertThat(read.events())
        .containsExactly(
            new Event(0.1, 0, "0", Map.of("trialinfo2", "2")),
            new Event(0.4, 0, "1", Map.of("trialinfo2", "3")));
  }

  @Test
  void oneOfSeveralStructuresMustBeNamed() {
    Struct both =
        struct(
            "data",
            raw(),
            "erp",
            struct("label", cell("Cz", "Pz"), "avg", counting(2, 4), "time", time(4)));

    assertThatThrownBy(() -> read(both)).hasMessageContaining("--variable: data, erp");
    assertThat(read(both, "variable", "erp").samples()[1]).containsExactly(1, 3, 5, 7);
  }

  @Test
  void aTrialWithOtherChannelsIsRefused() {
    assertThatThrownBy(() -> read(struct("data", raw().set("label", cell("C3")))))
        .hasMessageContaining("trial 1");
  }
}
