package org.eegflow.cli.internal.demo;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.eegflow.methods.internal.channels.Positions;

/**
 * Simulated EEG of one person: a 1/f background that neighbouring channels share, rhythms that wax
 * and wane with the task, and blinks. People differ in their rhythms' frequency and strength.
 */
final class SimulatedSubject {
  static final int RATE = 250;
  static final List<String> CHANNELS =
      List.of("Fp1", "Fp2", "Fz", "C3", "Cz", "C4", "P3", "P4", "O1", "O2");

  /** Low-passed noises with corner frequencies a factor of four apart sum to a 1/f spectrum. */
  private static final double[] CORNERS_HZ = {0.4, 1.6, 6.4, 25.6};

  private static final double BACKGROUND_MICROVOLTS = 4;
  private static final double BLINK_SECONDS = 0.3;
  private static final double BLINKS_A_SECOND = 0.2;

  private final Random random;
  private final List<Rhythm> rhythms;
  private final double[][] background = new double[CHANNELS.size()][CORNERS_HZ.length];
  private final double[][] spread =
      CHANNELS.stream().map(name -> field(name, 0.45)).toArray(double[][]::new);
  private final double[] blinkField = field("Fpz", 0.4);
  private double blinkPhase = 1;

  /** What the person is doing, and each rhythm's amplitude then as a share of its usual one. */
  enum Task {
    REST(1.2, 1, 1, 0.8),
    ARITHMETIC(0.7, 1, 1, 1.5),
    LEFT_HAND(1, 1, 0.5, 0.9),
    RIGHT_HAND(1, 0.5, 1, 0.9);

    private final double alpha;
    private final double leftMotor;
    private final double rightMotor;
    private final double theta;

    Task(double alpha, double leftMotor, double rightMotor, double theta) {
      this.alpha = alpha;
      this.leftMotor = leftMotor;
      this.rightMotor = rightMotor;
      this.theta = theta;
    }

    String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  SimulatedSubject(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    double alpha = 9.3 + 1.6 * random.nextDouble();
    rhythms =
        List.of(
            new Rhythm("Oz", alpha, 16, task -> task.alpha),
            new Rhythm("C3", alpha + 1, 9, task -> task.leftMotor),
            new Rhythm("C3", 2 * alpha + 2, 4, task -> task.leftMotor),
            new Rhythm("C4", alpha + 1, 9, task -> task.rightMotor),
            new Rhythm("C4", 2 * alpha + 2, 4, task -> task.rightMotor),
            new Rhythm("Fz", alpha - 4, 6, task -> task.theta));
  }

  /** The next seconds, {@code [channel][sample]} in µV. */
  float[][] perform(Task task, int seconds) {
    float[][] samples = new float[CHANNELS.size()][seconds * RATE];
    for (int t = 0; t < seconds * RATE; t++) {
      for (int source = 0; source < background.length; source++) {
        add(samples, t, spread[source], nextBackground(background[source]));
      }
      for (Rhythm rhythm : rhythms) {
        add(samples, t, rhythm.field, rhythm.next(task));
      }
      add(samples, t, blinkField, nextBlink());
    }
    return samples;
  }

  private double nextBackground(double[] decays) {
    double sum = 0;
    for (int i = 0; i < decays.length; i++) {
      double kept = 1 / (1 + 2 * Math.PI * CORNERS_HZ[i] / RATE);
      decays[i] = kept * decays[i] + Math.sqrt(1 - kept * kept) * random.nextGaussian();
      sum += decays[i];
    }
    return BACKGROUND_MICROVOLTS * sum;
  }

  private double nextBlink() {
    if (blinkPhase >= 1) {
      if (random.nextDouble() >= BLINKS_A_SECOND / RATE) {
        return 0;
      }
      blinkPhase = 0;
    }
    blinkPhase += 1 / (BLINK_SECONDS * RATE);
    return 60 * (1 - Math.cos(2 * Math.PI * blinkPhase));
  }

  private static void add(float[][] samples, int t, double[] field, double value) {
    for (int c = 0; c < field.length; c++) {
      samples[c][t] += (float) (field[c] * value);
    }
  }

  /** How strongly a source under an electrode shows on each channel. */
  private static double[] field(String electrode, double width) {
    Positions.Electrode centre = Positions.find(electrode).orElseThrow();
    return CHANNELS.stream()
        .mapToDouble(name -> Positions.find(name).orElseThrow().distance(centre) / width)
        .map(distance -> Math.exp(-distance * distance / 2))
        .toArray();
  }

  /** Noise through a resonator about 2 Hz wide. */
  private final class Rhythm {
    private static final double DAMPING = 1 - 2 * Math.PI / RATE;

    private final double[] field;
    private final double feedback;
    private final double drive;
    private final ToDoubleFunction<Task> gain;
    private double last;
    private double beforeLast;

    Rhythm(String electrode, double hertz, double microvolts, ToDoubleFunction<Task> gain) {
      double angle = 2 * Math.PI * hertz / RATE;
      field = field(electrode, 0.55);
      feedback = 2 * DAMPING * Math.cos(angle);
      drive =
          microvolts
              * (0.85 + 0.3 * random.nextDouble())
              * Math.sin(angle)
              * Math.sqrt(2 * (1 - DAMPING * DAMPING));
      this.gain = gain;
    }

    double next(Task task) {
      double value =
          feedback * last
              - DAMPING * DAMPING * beforeLast
              + drive * gain.applyAsDouble(task) * random.nextGaussian();
      beforeLast = last;
      last = value;
      return value;
    }
  }
}
