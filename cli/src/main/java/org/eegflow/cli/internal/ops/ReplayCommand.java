package org.eegflow.cli.internal.ops;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.eegflow.cli.internal.files.ClockOption;
import org.eegflow.cli.internal.files.InputOptions;
import org.eegflow.client.internal.Replay;
import org.eegflow.deployment.internal.admission.Admission;
import org.eegflow.host.internal.command.Console;
import org.eegflow.host.internal.command.Shutdown;
import org.eegflow.host.internal.options.KafkaOptions;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.csv.PredictionCsv;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.pipeline.internal.window.BlockReader;
import org.eegflow.pipeline.internal.window.Source;
import org.eegflow.recordings.DatasetEntry;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code eegflow replay}. */
@Command(
    name = "replay",
    sortOptions = false,
    header = "Sends recordings to Kafka, as devices would.",
    description =
        "They go to eeg.samples, many at once. Each sending is a new run, which does not collide with an earlier one.",
    footer = "%nExample:%n  eegflow replay night.edf --kafka localhost:9092 --speed 10")
final class ReplayCommand implements Callable<Integer> {
  @Mixin Console console;
  @Mixin KafkaOptions kafka;
  @Mixin InputOptions input;
  @Mixin ClockOption clock;

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "Recordings, folders or dataset tables.")
  List<Path> inputs;

  @Option(
      names = "--speed",
      paramLabel = "X|max",
      defaultValue = "1",
      description = "A multiple of real time, or max (default: ${DEFAULT-VALUE}).")
  String speed;

  @Option(
      names = "--at-once",
      paramLabel = "N",
      description =
          "How many recordings play together (default: "
              + Replay.AT_ONCE_PACED
              + ", or "
              + Replay.AT_ONCE_UNPACED
              + " at max speed).")
  @Nullable Integer atOnce;

  @Override
  public Integer call() {
    double times = speed();
    if (atOnce != null && atOnce < 1) {
      throw new UsageException("--at-once must be at least 1");
    }
    List<DatasetEntry> entries = input.load(inputs, console);
    // A bad file at the end of the list should be named before the first is sent.
    List<Source> sources = entries.stream().map(ReplayCommand::source).toList();
    entries.forEach(clock::of);
    KafkaAccess cluster = kafka.access();
    Topics.ensureForSending(cluster);
    // They are sent all the same, as a device's would be: a later model may take them.
    Admission.warnOfUnanswered(cluster, sources, console::warn);
    Shutdown.listen();
    Replay replay = new Replay(cluster, times).startTimes(clock::of).until(Shutdown::requested);
    if (atOnce != null) {
      replay.atOnce(atOnce);
    }
    for (Replay.Sent sent : replay.send(entries, console)) {
      console.say(
          "Sent %s s of %s as run %s"
              .formatted(
                  PredictionCsv.number(sent.samples() / sent.rate()),
                  sent.recording(),
                  sent.run()));
    }
    if (Shutdown.requested()) {
      console.say("Stopped before the end");
      return 1;
    }
    return 0;
  }

  private static Source source(DatasetEntry entry) {
    try (BlockReader reader = BlockReader.open(entry, 1)) {
      return reader.source();
    }
  }

  private double speed() {
    if (speed.equalsIgnoreCase("max")) {
      return Double.POSITIVE_INFINITY;
    }
    double times = speed.matches("\\d*\\.?\\d+x?") ? Double.parseDouble(speed.replace("x", "")) : 0;
    if (times == 0) {
      throw new UsageException("--speed must be a number above 0, or max; not '" + speed + "'");
    }
    return times;
  }
}
