package org.eegflow.cli.internal.demo;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.internal.edf.EdfWriter;

/** Writes an EDF+ file in which a simulated person does each task in turn, in shuffled rounds. */
final class SimulatedRecording {
  private static final int TASK_SECONDS = 10;
  private static final double RANGE_MICROVOLTS = 500;

  private SimulatedRecording() {}

  static DatasetEntry write(Path folder, String name, int person, int rounds) {
    Path file = folder.resolve(name + ".edf");
    SimulatedSubject subject = new SimulatedSubject(person);
    List<EdfWriter.Signal> signals =
        SimulatedSubject.CHANNELS.stream()
            .map(
                channel ->
                    new EdfWriter.Signal(
                        channel, Channel.MICROVOLTS, -RANGE_MICROVOLTS, RANGE_MICROVOLTS))
            .toList();
    List<SimulatedSubject.Task> tasks = Arrays.asList(SimulatedSubject.Task.values());
    Random order = new Random(person);
    int onset = 0;
    try (EdfWriter writer = EdfWriter.create(file, signals, SimulatedSubject.RATE)) {
      for (int round = 0; round < rounds; round++) {
        Collections.shuffle(tasks, order);
        for (SimulatedSubject.Task task : tasks) {
          writer.event(new Event(onset, TASK_SECONDS, task.label()));
          writer.write(subject.perform(task, TASK_SECONDS));
          onset += TASK_SECONDS;
        }
      }
    }
    return new DatasetEntry(
        name,
        file,
        "simulated-person-" + person,
        null,
        0,
        Double.POSITIVE_INFINITY,
        null,
        ReadOptions.NONE);
  }
}
