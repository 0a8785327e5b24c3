package org.eegflow.dashboard.internal.watch;

import static org.assertj.core.api.Assertions.assertThat;

import org.eegflow.dashboard.internal.watch.PipelineStatus.Flow;
import org.junit.jupiter.api.Test;

class StageMeterTest {
  private final StageMeter meter = new StageMeter(0);

  @Test
  void rateLeavesOutTheJumpToAGroupsFirstOffsets() {
    meter.read(0, 0, 0, true);
    meter.read(1000, 90_000, 0, true);
    meter.read(3000, 90_050, 0, true);
    assertThat(meter.rate()).isEqualTo(25);
    assertThat(meter.flow()).isEqualTo(Flow.RUNNING);
  }

  @Test
  void stageIsStalledOnlyWhileWorkWaits() {
    meter.read(0, 10, 0, true);
    meter.read(60_000, 10, 0, true);
    assertThat(meter.flow()).isEqualTo(Flow.IDLE);
    meter.read(61_000, 10, 5, true);
    assertThat(meter.flow()).isEqualTo(Flow.RUNNING);
    meter.read(80_000, 10, 5, true);
    assertThat(meter.flow()).isEqualTo(Flow.STALLED);
    meter.read(81_000, 11, 500, true);
    assertThat(meter.flow()).isEqualTo(Flow.RUNNING);
  }

  @Test
  void rebalanceIsNotMistakenForAMissingService() {
    meter.read(5000, 10, 0, false);
    assertThat(meter.flow()).isEqualTo(Flow.IDLE);
    meter.read(20_000, 10, 0, false);
    assertThat(meter.flow()).isEqualTo(Flow.UNHOSTED);
  }
}
