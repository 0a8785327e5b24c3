package org.eegflow.cli.internal.ops;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.eegflow.cli.internal.Console;
import org.eegflow.cli.internal.files.InputOptions;
import org.eegflow.ingest.internal.source.Replay;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.catalog.Catalog;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.messaging.internal.wire.PredictionCsv;
import org.eegflow.pipeline.internal.window.BlockReader;
import org.eegflow.recordings.DatasetEntry;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description = {
      "Send recordings to eeg.samples, as devices would.",
      "Each replay is a new run, which does not collide with an earlier one."
    })
final class ReplayCommand implements Callable<Integer> {
  @Mixin Console console;
  @Mixin KafkaOptions kafka;
  @Mixin InputOptions input;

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
    entries.forEach(entry -> BlockReader.open(entry, 1).close());
    KafkaAccess cluster = kafka.access();
    Topics.ensure(cluster);
    if (Catalog.read(cluster).active().isEmpty()) {
      console.warn("no model is deployed; 'eegflow deploy --from-start' can classify these later");
    }
    Shutdown.listen();
    Replay replay = new Replay(cluster, times).until(Shutdown::requested);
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
