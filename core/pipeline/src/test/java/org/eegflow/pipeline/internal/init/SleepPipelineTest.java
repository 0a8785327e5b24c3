package org.eegflow.pipeline.internal.init;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SleepPipelineTest {
  @ParameterizedTest
  @CsvSource({
    "Sleep stage W, W",
    "Wake, W",
    "SLEEP-S0, W",
    "Sleep stage N1, N1",
    "Stage 2 sleep, N2",
    "NREM 2, N2",
    "Sleep stage 4, N3",
    "SWS, N3",
    "Stage/S3, N3",
    "REM sleep, R",
    "sleep_stage_r, R",
    "NREM, NREM",
    "Light sleep, Light sleep",
    "MT,"
  })
  void stagesGetTheNamesOfTheAasm(String text, String stage) {
    assertThat(SleepPipeline.stage(text)).isEqualTo(Optional.ofNullable(stage));
  }
}
