package org.eegflow.methods.internal.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InfomaxTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-9, -0.3, 1, -4, 9, 20, -50, 800, -1e6})
  void scoreAndLossAreThoseOfTheLogisticDensityEvenForOutliers(double y) {
    double[] score = new double[1];
    double loss = Infomax.score(new double[] {y}, score, new double[3]);
    assertThat(score[0]).isCloseTo(Math.tanh(y / 2), within(2e-12));
    assertThat(loss).isCloseTo(Math.abs(y) + 2 * Math.log1p(Math.exp(-Math.abs(y))), within(2e-12));
  }
}
