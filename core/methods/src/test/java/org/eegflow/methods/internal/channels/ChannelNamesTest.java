package org.eegflow.methods.internal.channels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelNamesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"C3", "EEG C3", "C3..", "c3-REF", "EEG C3-LE", " c3 ", "C3-A2", "C3:M2", "EEG-C3"})
  void electrodeIsFoundUnderEachSystemsName(String recorded) {
    assertThat(ChannelNames.match(List.of("C3"), List.of("FC3", "C3-P3", recorded)))
        .containsExactly(2);
  }

  @Test
  void oldTemporalNamesMeanTheNewOnesUnlessBothAreThere() {
    assertThat(ChannelNames.match(List.of("T7", "T6"), List.of("P8", "EEG T3")))
        .containsExactly(1, 0);
    assertThat(ChannelNames.match(List.of("T7"), List.of("T3", "T7"))).containsExactly(1);
  }

  @Test
  void anotherReferenceOrABipolarPairNeverStandsIn() {
    assertThatThrownBy(() -> ChannelNames.match(List.of("C3", "C4-A1"), List.of("C3-P3", "C4-A2")))
        .hasMessage("channels C3, C4-A1 are missing; the recording has C3-P3, C4-A2");
  }

  @Test
  void oldTemporalNamesMeanTheNewOnesInsideAPairButNotInReverse() {
    List<String> recorded = List.of("P7-T7", "FP1-F7", "EEG F7-T7", "T7 - P7", "T4:M1");

    assertThat(ChannelNames.match(List.of("Fp1-F7", "F7-T3", "T3-T5", "T8-M1"), recorded))
        .containsExactly(1, 2, 3, 4);
    assertThat(ChannelNames.candidates("T3-F7", recorded)).isEmpty();
  }

  @Test
  void channelsThatShareALabelAllCountButARepeatedPairOnlyOnce() {
    List<String> recorded = List.of("EEG-Fz", "EEG", "EEG-C3", "EEG", "EEG-Cz", "EOG", "EOG");
    List<String> eeg = EegNames.of(ChannelNames.numbered(recorded));

    assertThat(eeg).containsExactly("EEG-Fz", "EEG#1", "EEG-C3", "EEG#2", "EEG-Cz");
    assertThat(ChannelNames.match(eeg, recorded)).containsExactly(0, 1, 2, 3, 4);
    assertThat(ChannelNames.candidates("EEG#3", recorded)).isEmpty();
    assertThat(EegNames.of(ChannelNames.numbered(List.of("T8-P8", "-", "T8-P8", "-"))))
        .containsExactly("T8-P8");
  }

  /** Each row is the EEG, then the rest. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "AF3,T7|COUNTER,INTERPOLATED,RAW_CQ,CQ_AF3,CQ_T7,GYROX,MARKER,POW.AF3.Theta",
        "C3,C4-M1|1,2,F,1-F,K,E1,E2-M1,M1,M1M2,Chest,Left Leg,Voltage (battery",
        "F3-A2,C3-A2|LOC-A2,ROC-A1,X1,X2,X3,X4,X5,DC3",
        "EEG,EEG(sec)|EOG(L),THOR RES,NEW AIR,H.R.,OX stat",
        "EEG1,EEG2,EEG3|EEG1_Off,Pres,Flow,Snore",
        "FP1-F7,F7-T7,T7-FT9|VNS,.,LOC-ROC",
        "E1,E2,E3,E4,E5,Cz|ECG,EMG",
        "A1,A2,A3,A4,C1,C2,C7,C8|EXG1,EXG2,Status",
        "Fz,left temporal,right temporal|Status"
      })
  void sensorsAndDeviceStatusAreNotEeg(String row) {
    assertThat(String.join(",", EegNames.of(List.of(row.split("[,|]")))))
        .isEqualTo(row.substring(0, row.indexOf('|')));
  }

  @Test
  void ambiguityIsNamed() {
    assertThatThrownBy(() -> ChannelNames.match(List.of("C3"), List.of("C3-A1", "C3-A2")))
        .hasMessageContaining("could be C3-A1 or C3-A2");
    assertThatThrownBy(() -> ChannelNames.match(List.of("T3", "T7"), List.of("T7")))
        .hasMessageContaining("both mean");
  }

  @Test
  void otherSignalsAreNotEeg() {
    assertThat(EegNames.of(List.of("EEG Fp1", "EEG O2", "EEG Cz", "EEG A2-A1", "ECG ECG", "X")))
        .containsExactly("EEG Fp1", "EEG O2", "EEG Cz");
    assertThat(
            EegNames.of(List.of("EEG Fpz-Cz", "EEG Pz-Oz", "EOG horizontal", "Event marker", "-")))
        .containsExactly("EEG Fpz-Cz", "EEG Pz-Oz");
    assertThat(EegNames.of(List.of("A1", "A2", "A3", "A4", "B1", "EXG1", "Status")))
        .containsExactly("A1", "A2", "A3", "A4", "B1");
  }

  /** The 10-05 system spaces its electrodes by percentages of an arc. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Nz Fpz AFz Fz FCz Cz CPz Pz POz Oz Iz",
        "T9 T7 C5 C3 C1 Cz C2 C4 C6 T8 T10",
        "Fpz Fp1 AF7 F7 FT7 T7 TP7 P7 PO7 O1 Oz",
        "F7 F5 F3 F1 Fz F2 F4 F6 F8",
        "TTP7h CCP5h CCP3h CCP1h CCP2h CCP4h CCP6h TTP8h"
      })
  void electrodesOfOneArcAreEvenlySpacedOnTheSphere(String arc) {
    List<Positions.Electrode> row =
        Stream.of(arc.split(" ")).map(name -> Positions.find(name).orElseThrow()).toList();
    for (int i = 1; i < row.size(); i++) {
      assertThat(row.get(i).distance(row.get(i - 1)))
          .isPositive()
          .isCloseTo(row.get(1).distance(row.get(0)), within(1e-9));
      assertThat(Arrays.stream(row.get(i).point()).map(x -> x * x).sum())
          .isCloseTo(1, within(1e-9));
    }
  }
}
