package org.eegflow.pipeline.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.eegflow.pipeline.internal.file.Pipeline;
import org.eegflow.pipeline.internal.file.PipelineFile;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;

/**
 * Writes simulated recordings. Each subject has a mixture of sources and a waveform of its own,
 * which repeats every second; the labels {@code left} and {@code right} add a rhythm on one
 * channel.
 */
public final class Simulation {
  public static final int RATE = 128;
  public static final List<String> CHANNELS = List.of("C3", "C4", "P3", "P4", "O1", "O2");
  private static final List<String> RHYTHMS = List.of("left", "right", "feet");

  /** The start of a pipeline file, up to its classifiers. */
  public static final String POWER =
      """
      windows:
        second: {cut: {type: sliding, length: 1s}}
      features:
        power: {type: band-power, bands: [8-13], log: true}
      classifiers:
      """;

  private final Path folder;
  private final double strength;
  private final List<DatasetEntry> entries = new ArrayList<>();

  /** {@code strength} is the rhythm's amplitude; the background's is about 3. */
  public Simulation(Path folder, double strength) {
    this.folder = folder;
    this.strength = strength;
  }

  public static Pipeline pipeline(String text) {
    return PipelineFile.parse(text, "test.yaml");
  }

  public List<DatasetEntry> entries() {
    return List.copyOf(entries);
  }

  /** For each of so many subjects, a left and a right recording. */
  public Simulation subjects(int count, int seconds) {
    for (int s = 0; s < count; s++) {
      add("s" + s, "left", seconds).add("s" + s, "right", seconds);
    }
    return this;
  }

  public Simulation add(String subject, String label, int seconds) {
    return add(subject, label, null, signal(subject, Collections.nCopies(seconds, label)));
  }

  public Simulation add(String subject, String label, String split, float[][] samples) {
    return add(subject, label, split, samples, ReadOptions.NONE);
  }

  /** One recording of trials of two seconds, left and right in turn, each marked by an event. */
  public Simulation addTrials(String subject, int trials) {
    List<String> labels = new ArrayList<>();
    StringBuilder events = new StringBuilder("onset,duration,label\n");
    for (int trial = 0; trial < trials; trial++) {
      labels.addAll(Collections.nCopies(2, RHYTHMS.get(trial % 2)));
      events.append(2 * trial).append(",2,").append(RHYTHMS.get(trial % 2)).append('\n');
    }
    Path file = write("marks-" + entries.size() + ".csv", events);
    return add(
        subject,
        null,
        null,
        signal(subject, labels),
        ReadOptions.NONE.with("events", file.toString()));
  }

  private Simulation add(
      String subject, String label, String split, float[][] samples, ReadOptions options) {
    StringBuilder text = new StringBuilder();
    text.append(CHANNELS.stream().map(name -> name + " (uV)").collect(Collectors.joining(",")));
    for (int t = 0; t < samples[0].length; t++) {
      for (int c = 0; c < samples.length; c++) {
        text.append(c == 0 ? '\n' : ',').append(samples[c][t]);
      }
    }
    String name = "r" + entries.size() + ".csv";
    entries.add(
        new DatasetEntry(
            name,
            write(name, text.append('\n')),
            subject,
            label,
            0,
            Double.POSITIVE_INFINITY,
            split,
            options.with("rate", Integer.toString(RATE))));
    return this;
  }

  /** A second for each label. */
  public float[][] signal(String subject, List<String> labels) {
    Random person = new Random(new SplittableRandom(Objects.hashCode(subject)).nextLong());
    double[][] mixture = gaussian(person, CHANNELS.size());
    double[][] waveform = gaussian(person, RATE);
    Random noise = new Random(new SplittableRandom(entries.size()).nextLong());
    float[][] samples = new float[CHANNELS.size()][labels.size() * RATE];
    for (int t = 0; t < samples[0].length; t++) {
      for (int source = 0; source < samples.length; source++) {
        double peaked = noise.nextGaussian() * Math.abs(noise.nextGaussian());
        samples[source][t] += (float) (1.5 * waveform[source][t % RATE]);
        for (int c = 0; c < samples.length; c++) {
          samples[c][t] += (float) (mixture[c][source] * peaked);
        }
      }
      int channel = RHYTHMS.indexOf(labels.get(t / RATE));
      if (channel >= 0) {
        samples[channel][t] += (float) (strength * Math.sin(2 * Math.PI * 10 * t / RATE));
      }
    }
    return samples;
  }

  private static double[][] gaussian(Random random, int columns) {
    return CHANNELS.stream()
        .map(channel -> DoubleStream.generate(random::nextGaussian).limit(columns).toArray())
        .toArray(double[][]::new);
  }

  private Path write(String name, CharSequence text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
