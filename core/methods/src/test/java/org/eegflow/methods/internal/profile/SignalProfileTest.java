package org.eegflow.methods.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.eegflow.methods.SignalShape;
import org.eegflow.methods.State;
import org.junit.jupiter.api.Test;

/** On simulated signals: noise of 10 µV in each channel, and as much that all share. */
class SignalProfileTest {
  private static final int RATE = 200;
  private static final int SECONDS = 30;
  private static final List<String> CHANNELS = List.of("Fp1", "Fp2", "C3:M2", "C4", "O1");

  private final float[][] x = signal(1);
  private final SignalProfile profile = fit(Set.of());

  private interface Sample {
    double at(int channel, int index);
  }

  private static float[][] make(Sample sample) {
    float[][] samples = new float[CHANNELS.size()][SECONDS * RATE];
    for (int c = 0; c < samples.length; c++) {
      for (int i = 0; i < samples[c].length; i++) {
        samples[c][i] = (float) sample.at(c, i);
      }
    }
    return samples;
  }

  private static float[][] signal(long seed) {
    Random random = new Random(seed);
    double[] shared =
        IntStream.range(0, SECONDS * RATE).mapToDouble(i -> random.nextGaussian()).toArray();
    return make((c, i) -> 10 * (shared[i] + random.nextGaussian()));
  }

  private static double wave(double hertz, int index) {
    return Math.sin(2 * Math.PI * hertz * index / RATE);
  }

  /** Of windows of 2 s, one a second. */
  private static List<SignalStatistics> measure(List<String> channels, float[][] samples) {
    SignalMeter meter = new SignalMeter(new SignalShape(channels, RATE));
    meter.push(samples);
    return IntStream.range(0, SECONDS - 1)
        .mapToObj(s -> meter.statistics((long) s * RATE, (s + 2L) * RATE))
        .toList();
  }

  private static SignalProfile fit(Set<Removed> removed) {
    SignalProfile fitted = SignalProfile.fit(List.of(measure(CHANNELS, signal(0))), 1, removed);
    return SignalProfile.fromState(State.fromBytes(fitted.toState().toBytes()));
  }

  private static List<String> titles(SignalProfile of, Sample sample) {
    return measure(CHANNELS, make(sample)).stream()
        .flatMap(each -> Causes.split(of.compare(each)).stream())
        .map(Causes::title)
        .distinct()
        .toList();
  }

  @Test
  void measuresHaveTheValuesOfTheory() {
    SignalStatistics last = measure(CHANNELS, make((c, i) -> x[c][i] + 500)).get(SECONDS - 2);
    // White noise of variance 200 over 100 Hz has 2 µV²/Hz; half of it is shared.
    assertThat(last.get(ChannelMeasure.BETA, 0)).isCloseTo(10 * Math.log10(2), within(1.0));
    assertThat(last.get(ChannelMeasure.CORRELATION, 0)).isCloseTo(0.5, within(0.1));
    assertThat(last.get(ChannelMeasure.OFFSET, 0)).isCloseTo(500, within(1.5));
  }

  @Test
  void eachFaultGetsItsOwnCauseAndNoOther() {
    float[] other = signal(2)[0];
    assertThat(titles(profile, (c, i) -> c == 2 ? 7 : x[c][i]))
        .containsExactly("dead channel C3:M2");
    assertThat(titles(profile, (c, i) -> x[c][i] / (c == 4 ? 100 : 1)))
        .containsExactly("dead channel O1");
    assertThat(titles(profile, (c, i) -> x[c][i] * (c == 4 ? 500 : 1)))
        .containsExactly("noisy channel O1");
    assertThat(titles(profile, (c, i) -> x[c][i] * 1e-6)).containsExactly("scale");
    assertThat(titles(profile, (c, i) -> x[c][i] + 5000)).containsExactly("offset");
    assertThat(titles(profile, (c, i) -> x[c][i] + 30 * wave(60, i)))
        .containsExactly("mains at 60 Hz");
    assertThat(titles(profile, (c, i) -> x[c][i] + 3 * other[i])).containsExactly("reference");
    assertThat(
            titles(
                profile, (c, i) -> x[c][i] - (x[0][i] + x[1][i] + x[2][i] + x[3][i] + x[4][i]) / 5))
        .containsExactly("reference");
    assertThat(titles(profile, (c, i) -> x[c][i] + 300 * wave(38, i))).containsExactly("spectrum");
  }

  @Test
  void causesGiveTheFactorAndBothMainsFrequencies() {
    SignalStatistics faulty =
        measure(CHANNELS, make((c, i) -> 1000 * (x[c][i] + 30 * wave(60, i)))).get(10);
    assertThat(fit(Set.of(Removed.HUM_50, Removed.NOTCH_50)).compare(faulty))
        .contains("about 1,000 times larger", "mains at 60 Hz: hum where the model removes 50 Hz");
  }

  @Test
  void aNewSubjectBlinksAndARiseInAmplitudeAreFamiliar() {
    assertThat(titles(profile, (c, i) -> 2 * x[c][i])).isEmpty();
    assertThat(
            titles(
                profile,
                (c, i) ->
                    x[c][i] + (c < 2 && i % (3 * RATE) < RATE / 3 ? 200 * wave(1.5, i % RATE) : 0)))
        .isEmpty();
    assertThat(titles(profile, (c, i) -> x[c][i] * (i > 12 * RATE ? 15 : 1))).isEmpty();
    assertThat(titles(profile, (c, i) -> x[c][i] * (i > 12 * RATE ? 1000 : 1)))
        .containsExactly("scale");
  }

  @Test
  void whatTheFiltersRemoveIsNoFault() {
    float[] other = signal(2)[0];
    SignalProfile filtered = fit(Set.of(Removed.OFFSET, Removed.REFERENCE, Removed.HUM_50));
    assertThat(titles(filtered, (c, i) -> x[c][i] + 5000 + 30 * wave(50, i) + 2 * other[i]))
        .isEmpty();
  }

  @Test
  void aRareClassIsFamiliar() {
    Sample seizure = (c, i) -> 20 * x[c][i] + 3000 * wave(3, i);
    List<SignalStatistics> background = new ArrayList<>();
    Collections.nCopies(200, measure(CHANNELS, signal(0))).forEach(background::addAll);
    SignalProfile both =
        SignalProfile.fit(List.of(background, measure(CHANNELS, make(seizure))), 1, Set.of());
    assertThat(titles(profile, seizure)).contains("scale");
    assertThat(titles(both, seizure)).isEmpty();
  }

  @Test
  void channelsAreMatchedByNameAndMayBeAbsent() {
    float[][] flatFirst = {new float[SECONDS * RATE], x[0], x[3]};
    assertThat(measure(List.of("O1", "Fp1", "C4"), flatFirst))
        .allSatisfy(
            each ->
                assertThat(Causes.split(profile.compare(each)))
                    .map(Causes::title)
                    .containsExactly("dead channel O1"));
    assertThat(titles(profile, (c, i) -> c == 1 ? Double.NaN : x[c][i])).isEmpty();
  }

  @Test
  void dropoutsInEverySecondHideNoFault() {
    assertThat(titles(profile, (c, i) -> i % 100 < 4 ? Double.NaN : x[c][i])).isEmpty();
    assertThat(titles(profile, (c, i) -> i % 100 < 4 ? Double.NaN : 1000 * x[c][i]))
        .containsExactly("scale");
  }

  @Test
  void aWindowSeesNoLaterSampleWhateverTheBlocksAndCheckpoints() {
    Random random = new Random(3);
    SignalShape shape = new SignalShape(CHANNELS, RATE);
    SignalMeter whole = new SignalMeter(shape);
    whole.push(x);
    SignalMeter live = new SignalMeter(shape);
    for (int at = 0; at < x[0].length; ) {
      int from = at;
      int to = Math.min(x[0].length, at + 1 + random.nextInt(at < RATE ? 40 : 300));
      live.push(
          Arrays.stream(x).map(row -> Arrays.copyOfRange(row, from, to)).toArray(float[][]::new));
      assertThat(live.statistics(from, to)).isNotNull().isEqualTo(whole.statistics(from, to));
      live.dropBefore(to);
      State saved = State.fromBytes(live.save().toBytes());
      live = new SignalMeter(shape);
      live.restore(saved);
      at = to;
    }
    assertThat(live.save().toBytes().length).isLessThan(whole.save().toBytes().length / 2);
  }
}
