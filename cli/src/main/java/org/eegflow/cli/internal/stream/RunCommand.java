package org.eegflow.cli.internal.stream;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.eegflow.broker.internal.EmbeddedBroker;
import org.eegflow.cli.internal.files.InputOptions;
import org.eegflow.cli.internal.study.EpisodeText;
import org.eegflow.deployment.internal.release.Releases;
import org.eegflow.host.internal.command.Console;
import org.eegflow.host.internal.command.Shutdown;
import org.eegflow.host.internal.options.KafkaOptions;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.pipeline.internal.model.StageInfo;
import org.eegflow.pipeline.internal.predict.WindowFeed;
import org.eegflow.recordings.DatasetEntry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code eegflow run}. */
@Command(
    name = "run",
    sortOptions = false,
    header = "Classifies recordings through Kafka and the services.",
    description =
        "Prints the rows of 'predict', in the order in which the classifiers answer. It starts a broker of its own, unless --kafka names a cluster; models deployed there are not disturbed.",
    footer = "%nExample:%n  eegflow run tasks.model night.edf > predictions.csv")
final class RunCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "MODEL", description = "A file that 'train' wrote.")
  Path file;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "INPUT",
      description = "Recordings, folders or dataset tables.")
  List<Path> inputs;

  @Option(names = "--episodes", description = "Print the rows of 'episodes' instead.")
  boolean episodes;

  @Option(
      names = "--json",
      description =
          "A JSON object a line, as from 'tail --json': all class scores, problem, unfamiliar and more.")
  boolean json;

  @Mixin KafkaOptions kafka;
  @Mixin InputOptions input;
  @Mixin Console console;

  @Override
  public Integer call() {
    Model model = Releases.read(file);
    List<DatasetEntry> entries = input.load(inputs, console);
    // Bad input is named before a broker starts or a row is printed.
    new WindowFeed(Releases.windows(model), Progress.SILENT).check(entries);
    if (episodes && model.stages(StageInfo.Kind.EPISODES).isEmpty()) {
      console.warn(EpisodeText.NO_DETECTOR);
    }
    Optional<KafkaAccess> cluster = kafka.find();
    Shutdown.listen();
    if (cluster.isPresent()) {
      PrivateRun run = new PrivateRun(cluster.get(), model, episodes, json, console);
      try {
        return run.classify(entries) ? 0 : 1;
      } finally {
        run.deleteGroups();
      }
    }
    try (EmbeddedBroker broker = EmbeddedBroker.start(0, null)) {
      return new PrivateRun(kafka.embedded(broker.hosts()), model, episodes, json, console)
              .classify(entries)
          ? 0
          : 1;
    }
  }
}
