package org.eegflow.benchmarks.internal.unfamiliar;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A fault that is added to a real recording, in µV, and the title of the cause that names it. */
enum SimulatedFault {
  UNIT("scale 1,000 or 1,000,000 times off"),
  GAIN("scale 10 times off"),
  FLAT_CHANNEL("one channel flat"),
  QUIET_CHANNEL("one channel with only 0.5 µV of noise"),
  OTHER_MAINS("20 µV of hum at the other mains frequency"),
  AVERAGE_REFERENCE("average reference"),
  ELECTRODE_REFERENCE("one of the model's electrodes as the reference"),
  UNREAD_REFERENCE("an electrode that the model does not read as the reference"),
  ACTIVE_REFERENCE("another subject's channel, tripled, added to every channel");

  final String description;

  SimulatedFault(String description) {
    this.description = description;
  }

  /**
   * A sound recording and what faults are made of.
   *
   * @param unread a channel of the same recording that the model does not read
   * @param foreign a channel of another subject
   */
  record Material(
      List<String> channels,
      double rate,
      int mains,
      float[][] samples,
      float[] unread,
      float[] foreign) {}

  /** The changed samples; a cause names the fault if it starts with one of the titles. */
  record Injected(float[][] samples, List<String> titles) {}

  private interface Change {
    double of(int channel, int sample);
  }

  Injected inject(Material sound, Random random) {
    float[][] x = sound.samples();
    int chosen = random.nextInt(x.length);
    String dead = "dead channel " + sound.channels().get(chosen) + ":";
    int sign = random.nextBoolean() ? 1 : -1;
    double unit = Math.pow(1000, sign * (1 + random.nextInt(2)));
    int hum = 110 - sound.mains();
    return switch (this) {
      case UNIT -> changed(x, (c, i) -> x[c][i] * unit, "scale");
      case GAIN -> changed(x, (c, i) -> sign > 0 ? x[c][i] * 10.0 : x[c][i] / 10.0, "scale");
      case FLAT_CHANNEL -> changed(x, (c, i) -> c == chosen ? x[c][0] : x[c][i], dead);
      case QUIET_CHANNEL ->
          changed(x, (c, i) -> c == chosen ? random.nextGaussian(0, 0.5) : x[c][i], dead);
      case OTHER_MAINS ->
          changed(
              x,
              (c, i) -> x[c][i] + 20 * Math.sin(2 * Math.PI * hum * i / sound.rate()),
              "mains at " + hum);
      case AVERAGE_REFERENCE -> {
        double[] mean = new double[x[0].length];
        Arrays.setAll(mean, i -> Arrays.stream(x).mapToDouble(row -> row[i]).sum() / x.length);
        yield changed(x, (c, i) -> x[c][i] - mean[i], "reference");
      }
      case ELECTRODE_REFERENCE -> changed(x, (c, i) -> x[c][i] - x[chosen][i], "reference", dead);
      case UNREAD_REFERENCE -> changed(x, (c, i) -> x[c][i] - sound.unread()[i], "reference");
      case ACTIVE_REFERENCE ->
          changed(
              x, (c, i) -> x[c][i] + 3 * sound.foreign()[i % sound.foreign().length], "reference");
    };
  }

  private static Injected changed(float[][] sound, Change change, String... titles) {
    float[][] samples = new float[sound.length][sound[0].length];
    for (int c = 0; c < samples.length; c++) {
      for (int i = 0; i < samples[c].length; i++) {
        samples[c][i] = (float) change.of(c, i);
      }
    }
    return new Injected(samples, List.of(titles));
  }
}
